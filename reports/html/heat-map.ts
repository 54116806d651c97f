/** One square: an operation on one kind or two, or a pairing of site and coercion. */
export interface Square {
  readonly grid: string;
  readonly row: string;
  /** Empty for an operation with one operand. */
  readonly column: string;
  readonly rules: readonly string[];
  /** The kinds that it can give. None, if it is an error. */
  readonly results: readonly string[];
  /** How often the run reached it. */
  readonly hits: number;
  /** The ids of the findings that it decides. */
  readonly findings: readonly string[];
  readonly examples: readonly (readonly [source: string, outcome: string])[];
}

export interface HeatMap {
  readonly profile: string;
  readonly squares: readonly Square[];
}
