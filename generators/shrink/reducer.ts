import type { AnyType } from "../../language/syntax/tree.ts";
import type { AnyNode } from "../../language/syntax/walk.ts";
import type { Value } from "../../language/values/value.ts";
import type { Edit } from "./edit.ts";

/** What only running or checking the program can tell. */
export interface Knowledge {
  /** The value that each expression last had. */
  readonly values: ReadonlyMap<AnyNode, Value>;
  /** The types that a structural program coerces to. */
  readonly types: readonly AnyType[];
  /** The statement that was running when the failure showed. */
  readonly last?: AnyNode | undefined;
}

export const NO_KNOWLEDGE: Knowledge = { values: new Map(), types: [] };

/** It costs a run, so it is found out on demand. */
export type Known = () => Knowledge;

export type Edits = Iterable<Edit>;

/**
 * One way to make a program smaller. It proposes edits, the boldest first. An edit need not keep the program valid
 * or its meaning, nor be smaller: the size order and the test of the failure decide.
 */
export interface Reducer {
  (tree: AnyNode, known: Known): Edits;
  /** Mends what an edit broke. */
  repair?<Root extends AnyNode>(edited: Root, original: Root): Root;
}
