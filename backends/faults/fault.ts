/** A bug planted on purpose, to measure whether the harness would find it. */
export interface FaultInfo {
  readonly id: string;
  /** A profile under which it shows. */
  readonly profile: string;
  /** The backends that it is planted in. */
  readonly backends: readonly string[];
  readonly summary: string;
  /** It needs a loop, join, call, effect or many live values, so no cell of the matrix shows it. */
  readonly needsShape: boolean;
  /** A program that shows it, for the tests. The fault itself never looks at this. */
  readonly example: string;
}
