import type { AnyBlock } from "../language/syntax/tree.ts";
import { type AnyNode, visitChildren } from "../language/syntax/walk.ts";

const OPERATORS = ["binary", "logical", "unary", "update", "cast", "type-test", "index", "borrow", "deref"];
const CONDITIONS = ["if", "while", "for", "case", "arm"];
const COUNTED = new Set([...OPERATORS, ...CONDITIONS, "call", "method-call"]);

function operationsAt(node: AnyNode): number {
  if (node.type === "interpolation") return node.holes.length;
  if (node.type === "builtin") return Number(node.name === "str" || node.name === "bool");
  return Number(node.type === "assign" ? node.operator !== undefined : COUNTED.has(node.type));
}

/** How many operators, casts, calls and conditions are written in a block. */
export function operationsIn(block: AnyBlock): number {
  let count = 0;
  const add = (node: AnyNode): void => {
    if (node.type === "variable" || node.type === "literal" || node.type === "integer") return;
    count += operationsAt(node);
    visitChildren(node, add);
  };
  for (const statement of block) add(statement);
  return count;
}
