import type { FunctionDeclaration, Tree } from "./syntax/tree.ts";
import type { AnyNode } from "./syntax/walk.ts";

// A dialect may have several spellings of a template. A program asks for the second with `fn spelling2() { }`, which
// does nothing. So the choice holds wherever the program goes, and the shrinker drops it unless the bug needs it.

const MARK = /^spelling([2-9])$/;

export const MOST_SPELLINGS = 9;

export const spellingMark = (spelling: number): FunctionDeclaration => ({
  type: "fn",
  at: 0,
  name: `spelling${spelling}`,
  params: [],
  body: [],
});

function askedBy(node: AnyNode): number | undefined {
  const digit = node.type === "fn" && node.body.length === 0 && !node.result && MARK.exec(node.name)?.[1];
  return digit ? Number(digit) : undefined;
}

export const isSpellingMark = (node: AnyNode): boolean => askedBy(node) !== undefined;

/** Counts from 1, which is the plain spelling. */
export const spellingOf = ({ body }: Tree): number => body.map(askedBy).find(Boolean) ?? 1;
