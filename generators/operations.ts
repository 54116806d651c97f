import type { Block, PlainNode } from "../language/syntax/tree.ts";
import { visitChildren } from "../language/syntax/walk.ts";

const CONDITIONS = ["if", "while", "for", "case"];
const COUNTED = new Set([...CONDITIONS, "binary", "logical", "unary", "update", "cast", "type-test", "index", "call"]);

function operationsAt(node: PlainNode): number {
  if (node.type === "interpolation") return node.holes.length;
  if (node.type === "builtin") return Number(node.name === "str" || node.name === "bool");
  return Number(node.type === "assign" ? node.operator !== undefined : COUNTED.has(node.type));
}

/** How many operators, casts, calls and conditions are written in a block. */
export function operationsIn(block: Block): number {
  let count = 0;
  const add = (node: PlainNode): void => {
    if (node.type === "variable" || node.type === "literal" || node.type === "integer") return;
    count += operationsAt(node);
    visitChildren(node, add);
  };
  for (const statement of block) add(statement);
  return count;
}
