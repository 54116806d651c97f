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
  "array",
  "many-variables",
] as const;

/** Classes of literal. Operations may still produce such values. */
export const LITERALS = ["nan", "infinity", "negative-zero", "min-integer", "non-ascii"] as const;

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
