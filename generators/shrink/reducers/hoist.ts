import type { Stmt } from "../../../spec/syntax/tree.ts";
import { type AnyNode, childrenOf } from "../../../spec/syntax/walk.ts";
import { chunksOf, editList, merge, remove, replace } from "../edit.ts";
import {
  blocksUnder,
  expressionsOf,
  is,
  isExpression,
  isLiteral,
  isOpaque,
  isStatement,
  nodesOf,
  nodesOfType,
  printOf,
  valuesOf,
} from "../nodes.ts";
import type { Reducer } from "../reducer.ts";
import { COARSE } from "./delete.ts";

/** How far down to look for what can stand in for an expression. Deeper ones come up in later rounds. */
const REACH = 3;
const MAX_EXPOSED = 24;

/** A branch in place of its `if` or `switch`. */
export const hoistBlocks: Reducer = {
  name: "hoist-blocks",
  *edits(tree) {
    for (const node of nodesOf(tree)) {
      if (!is(node, "if") && !is(node, "switch")) continue;
      const cases = is(node, "switch") ? node.cases : [];
      for (const block of [...cases, node].flatMap(blocksUnder)) yield new Map([[node, block]]);
      if (!is(node, "switch")) continue;
      for (const { value, body } of cases) {
        const condition = { type: "binary", at: 0, operator: "==", left: node.subject, right: value } as const;
        const branch: Stmt = { type: "if", at: 0, condition, consequent: body, alternate: node.fallback };
        yield replace(node, branch);
      }
    }
  },
};

/** One turn in place of a loop, or two, or a range that starts later. */
export const unrollLoops: Reducer = {
  name: "unroll-loops",
  *edits(tree, known) {
    for (const loop of nodesOf(tree)) {
      if (!is(loop, "for") && !is(loop, "while")) continue;
      const jumps = nodesOf(loop).filter((node) => is(node, "break") || is(node, "continue"));
      const body = editList(loop.body, remove(jumps));
      const counter: Stmt[] = is(loop, "for") ? [{ type: "let", at: 0, name: loop.name, value: loop.from }] : [];
      if (is(loop, "for")) {
        const use = nodesOfType(loop, "variable").findLast((node) => node.name === loop.name && known().has(node));
        const last = use && known().get(use);
        if (last && "value" in last) {
          const value = { type: "literal", at: 0, value: last } as const;
          const lastTurn: Stmt = { type: "let", at: 0, name: loop.name, value };
          yield new Map([[loop, [lastTurn, ...body]]]);
        }
      }
      yield new Map([[loop, body]]);
      if (counter.length > 0) yield new Map([[loop, [...counter, ...body]]]);
      yield new Map([[loop, [...counter, ...body, ...body]]]);
      if (is(loop, "while")) {
        const branch: Stmt = { type: "if", at: 0, condition: loop.condition, consequent: body };
        yield replace(loop, branch);
      }
    }
  },
};

function* descendants(node: AnyNode, depth: number): Generator<AnyNode> {
  for (const child of childrenOf(node)) {
    if (depth > 1) yield* descendants(child, depth - 1);
    if (isExpression(child)) yield child;
  }
}

/** An operand in place of its operation. */
export const hoistOperands: Reducer = {
  name: "hoist-operands",
  *edits(tree) {
    for (const node of valuesOf(tree)) for (const inner of descendants(node, REACH)) yield replace(node, inner);
  },
};

export const dropOpaque: Reducer = {
  name: "drop-opaque",
  *edits(tree) {
    const edits = nodesOf(tree)
      .filter(isOpaque)
      .map((node) => replace(node, node.operand));
    for (const chunk of chunksOf(edits, COARSE / 2)) yield merge(chunk);
  },
};

/** The expressions of a statement that are worth seeing, the innermost first. */
export function exposable(statement: AnyNode): AnyNode[] {
  const inner = expressionsOf(statement).filter((node) => !isLiteral(node));
  if (is(statement, "assign") && statement.operator) {
    const combined = {
      type: "binary",
      at: 0,
      operator: statement.operator,
      left: statement.target,
      right: statement.value,
    };
    inner.unshift(combined);
  }
  return inner.slice(0, MAX_EXPOSED).reverse();
}

/** Prints a value where it is made, so that whatever carried it to the output can go. */
export const printEarly: Reducer = {
  name: "print-early",
  *edits(tree) {
    for (const statement of nodesOf(tree).filter(isStatement)) {
      for (const value of exposable(statement)) yield replace(statement, printOf(value));
      if (is(statement, "let") || is(statement, "assign") || is(statement, "return")) {
        const bare = { type: "expression", at: 0, value: statement.value };
        if (bare.value) yield replace(statement, bare);
      }
    }
  },
};
