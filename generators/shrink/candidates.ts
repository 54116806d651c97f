import type { AnyNode } from "../../language/syntax/walk.ts";
import { applyEdit } from "./edit.ts";
import { type Known, NO_KNOWLEDGE, type Reducer } from "./reducer.ts";
import { STAGES } from "./reducers.ts";
import { isSmaller, sizeOf } from "./size.ts";

/** Which reducer of a list, and which of its edits. */
export interface Place {
  readonly reducer: number;
  readonly edit: number;
}

export const START: Place = { reducer: 0, edit: 0 };

export interface Candidate<Root extends AnyNode = AnyNode> {
  readonly tree: Root;
  readonly place: Place;
}

/** Trees one step smaller than this one, the boldest first. Some are invalid or endless: the caller must check. */
export function* candidates<Root extends AnyNode>(
  original: Root,
  reducers: readonly Reducer[] = STAGES.flat(),
  known: Known = () => NO_KNOWLEDGE,
  from = START,
): Generator<Candidate<Root>> {
  const size = sizeOf(original);
  for (const [i, reducer] of reducers.entries()) {
    if (i < from.reducer) continue;
    let count = 0;
    for (const edit of reducer(original, known)) {
      const place = { reducer: i, edit: count++ };
      if (i === from.reducer && place.edit < from.edit) continue;
      const edited = applyEdit(original, edit);
      const tree = reducer.repair?.(edited, original) ?? edited;
      if (isSmaller(sizeOf(tree), size)) yield { tree, place };
    }
  }
}
