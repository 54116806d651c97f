import type { Position } from "../../../language/syntax/source.ts";
import type { Word } from "../runtime/word.ts";
import type { Frame } from "./allocate.ts";

export interface Routine extends Frame {
  readonly name: string;
  /** Addresses count instructions. */
  readonly entry: number;
}

/** A compiled program. It starts at address 0. */
export interface Unit {
  readonly code: readonly number[];
  readonly constants: readonly Word[];
  /** The source position of the instruction at each address, or -1. */
  readonly positions: readonly Position[];
  readonly routines: readonly Routine[];
}
