import { block, braces } from "./spelling.ts";

/** Where a program gives a value its type. */
export const SITES = [
  "let",
  "static",
  "const",
  "assign",
  "argument",
  "struct-field",
  "union-field",
  "enum-field",
  "default-field",
  "result",
  "return",
  "yield",
  "as",
] as const;

/** The expressions that choose among branches. Under a site they pass its type on, and elsewhere they take a LUB. */
const CHOICES = ["if", "match", "loop", "while", "for"] as const;

/** The expressions that pass a site's type on to their parts. */
export const PROPAGATORS = [
  "array-list",
  "array-repeat",
  "comprehension",
  "comprehension-yield",
  "tuple",
  "parentheses",
  "block",
  ...CHOICES,
] as const;

/** Where a least upper bound is taken. */
export const JOINS = [
  "lub-if",
  "lub-match",
  "lub-loop",
  "lub-while",
  "lub-for",
  "lub-array",
  "lub-closure",
  "lub-function",
] as const;

export type Site = (typeof SITES)[number];
export type Choice = (typeof CHOICES)[number];
export type Propagator = (typeof PROPAGATORS)[number];
export type Join = (typeof JOINS)[number];
export type Where = Site | Propagator | Join;

/** Statements that leave with the branch that the i32 `selector` counts to, if it is not the last. */
export function exits(jump: "break" | "return", selector: string, branches: readonly string[]): string[] {
  return branches.slice(0, -1).map((branch, i) => `if ${selector} == ${i} ${block(`${jump} ${branch}`)}`);
}

/** An expression whose value is the branch that `selector` counts to. There are at least two. */
export function choice(kind: Choice, selector: string, branches: readonly string[]): string {
  const last = branches.length - 1;
  const otherwise = branches[last] as string;
  switch (kind) {
    case "if":
      return branches.map((branch, i) => (i < last ? `if ${selector} == ${i} ` : "") + block(branch)).join(" else ");
    case "match":
      return `match ${selector} ${braces(
        branches.map((branch, i) => `${i < last ? i : "_"} => ${branch}`),
        ", ",
      )}`;
    case "loop":
      return `loop ${block(...exits("break", selector, branches), `break ${otherwise}`)}`;
    case "while": {
      const body = [...exits("break", selector, branches.slice(0, -1)), `break ${branches[last - 1]}`];
      return `while ${selector} < ${last} ${block(...body)} else ${block(otherwise)}`;
    }
    case "for":
      return `for _ in 0..2 ${block(...exits("break", selector, branches))} else ${block(otherwise)}`;
  }
}
