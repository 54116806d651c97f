import type { PrimitiveName } from "../../../language/primitives.ts";
import type { Operation } from "../../../language/profiles/profile.ts";
import type { I32 } from "../low/scalars.ts";
import type { Operand } from "./tags.ts";

export interface Site {
  /** The position for errors and notices. Only a primitive whose signature says it fails or applies rules has one. */
  readonly at: I32;
  /** Applies one of the profile's operations, as a container does to its items. */
  apply(operation: Operation, ...operands: Operand[]): Operand;
}

/**
 * Builds the body of a primitive. It gets its operands, each in the shape that `shapeOf` gives for the signature's
 * kinds, and then the `Site`. It returns its result, unless it has used `give` on every path.
 */
export type Definition = (a: never, b: never, c: never) => unknown;

export type Definitions = Partial<Record<PrimitiveName, Definition>>;
