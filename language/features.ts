import type { Operation } from "./profiles/profile.ts";
import type { Kind } from "./values/kinds.ts";

export const CONSTRUCTS = [
  "function",
  "recursion",
  "while",
  "for",
  "nested-loop",
  "break",
  "continue",
  "switch",
  "logic",
  "compound-assignment",
  "shadowing",
  "interpolation",
  "type-test",
  "bool-call",
  "bridge",
  "array",
  "many-variables",
] as const;

/** Classes of literal. Operations may still produce such values. */
export const LITERALS = ["nan", "infinity", "negative-zero", "min-integer", "non-ascii"] as const;

/** The constructs of the structural checker that the generator can leave out. */
export const STRUCTURAL_CONSTRUCTS = [
  ...["char", "string", "never", "closure", "marker", "coerce-unsized", "union", "default-field"],
  ...["pointer", "many-pointer", "sentinel-pointer", "pointer-member"],
  ...["static", "const", "as", "match", "yield", "comprehension", "loop-else", "inferred-result"],
];

/**
 * Something that a target may be unable to express. A target lists those it lacks, and the generator leaves them
 * out. `structural:` names a construct of the structural checker, such as `structural:yield`.
 */
export type Feature =
  | `op:${Operation}`
  | `kind:${Kind}`
  | `rule:${string}`
  | `construct:${(typeof CONSTRUCTS)[number]}`
  | `literal:${(typeof LITERALS)[number]}`
  | `structural:${string}`;
