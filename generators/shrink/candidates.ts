import type { AnyNode } from "../../language/syntax/walk.ts";
import { applyEdit, type Edit } from "./edit.ts";
import { NO_KNOWLEDGE, type Reducer } from "./reducer.ts";
import { STAGES } from "./reducers.ts";
import { isSmaller, type Size, sizeOf } from "./size.ts";

/** The edited tree, unless it is no smaller than `size`. */
export function candidate<Root extends AnyNode>(
  tree: Root,
  size: Size,
  reducer: Reducer,
  edit: Edit,
): Root | undefined {
  const edited = applyEdit(tree, edit);
  const repaired = reducer.repair?.(edited, tree) ?? edited;
  return isSmaller(sizeOf(repaired), size) ? repaired : undefined;
}

/** Trees one step smaller than this one, the boldest first. Some are invalid or endless: the caller must check. */
export function* candidates<Root extends AnyNode>(tree: Root): Generator<Root> {
  const size = sizeOf(tree);
  for (const reducer of STAGES.flat()) {
    for (const edit of reducer.edits(tree, () => NO_KNOWLEDGE)) {
      const smaller = candidate(tree, size, reducer, edit);
      if (smaller) yield smaller;
    }
  }
}
