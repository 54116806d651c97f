import type { AnyNode } from "../../spec/syntax/walk.ts";
import type { Value } from "../../spec/values/value.ts";
import type { Edit } from "./edit.ts";

/** The value that each expression last had. Only whoever runs the program can tell. */
export type KnownValues = () => ReadonlyMap<AnyNode, Value>;

/**
 * One way to make a program smaller. It proposes edits, the boldest first. An edit need not keep the program valid
 * or its meaning, nor be smaller: the size order and the test of the failure decide.
 */
export interface Reducer {
  readonly name: string;
  edits(tree: AnyNode, known: KnownValues): Iterable<Edit>;
  /** Mends what an edit broke. */
  repair?<Root extends AnyNode>(edited: Root, original: Root): Root;
}
