import type { Feature } from "../language/features.ts";

/** What the generator knows by construction, which is the second opinion on the checker. */
export type Label =
  /** Neither rejected nor ending in a TypeError. */
  | { readonly typing: "well" }
  /** Has one violation: a static profile rejects it, and a dynamic one reaches it. `line` is where, if known. */
  | { readonly typing: "ill"; readonly line?: number };

export interface Generated {
  readonly source: string;
  readonly label: Label;
  /** What the generator put in, for statistics: a strategy's name, or a pairing such as `argument:deref`. */
  readonly tags: readonly string[];
}

export interface GenerateOptions {
  /** What the chosen targets cannot express. */
  readonly without?: readonly Feature[];
  /** The most spellings that a chosen target has for one template. Half of the programs ask for the plain one. */
  readonly spellings?: number;
  /** Only well-typed or only ill-typed programs, in place of the usual mix. */
  readonly typing?: "well" | "ill";
}
