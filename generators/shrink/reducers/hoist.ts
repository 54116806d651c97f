import { expressionFor } from "../../../language/probes/spell.ts";
import { make } from "../../../language/syntax/build.ts";
import type { AnyBlock, AnyExpr } from "../../../language/syntax/tree.ts";
import {
  type AnyNode,
  blocksUnder,
  childrenOf,
  expressionsOf,
  is,
  isExpression,
  isJump,
  isLiteral,
  isOpaque,
  nodesOf,
  nodesOfType,
  statementsOf,
  unwrapped,
  usedBy,
} from "../../../language/syntax/walk.ts";
import { chunksOf, editList, merge, remove, replace } from "../edit.ts";
import { valuesOf } from "../nodes.ts";
import type { Edits, Known } from "../reducer.ts";
import { COARSE } from "./delete.ts";

/** How far down to look for what can stand in for an expression. Deeper ones come up in later rounds. */
const REACH = 3;
const MAX_EXPOSED = 24;

/** A branch in place of its `if` or `switch`, and an `if` in place of a `switch`. */
export function* hoistBlocks(tree: AnyNode): Edits {
  for (const statement of statementsOf(tree)) {
    const cases = is(statement, "switch") ? statement.cases : [];
    const holders = [...cases, statement, ...expressionsOf(statement)].filter((node) => !is(node, "for"));
    for (const block of holders.flatMap(blocksUnder)) yield new Map([[statement, block]]);
    if (!is(statement, "switch")) continue;
    for (const { value, body } of cases)
      yield replace(statement, ifOf(tree, equality(statement.subject, value), body, statement.fallback));
  }
}

const equality = (left: AnyExpr, right: AnyExpr): AnyExpr => make("binary", { operator: "==", left, right });

function ifOf(tree: AnyNode, condition: AnyExpr, consequent: AnyBlock, alternate?: AnyBlock): AnyNode {
  const branch = make("if", { condition, consequent, alternate });
  return is(tree, "program") && tree.structural ? make("expression", { value: branch }) : branch;
}

/** One turn in place of a loop (the last that ran, or the first), or two. */
export function* unrollLoops(tree: AnyNode, known: Known): Edits {
  for (const statement of statementsOf(tree)) {
    const loop = unwrapped(statement);
    if (!is(loop, "for") && !is(loop, "while")) continue;
    const jumps = statementsOf(loop).filter((node) => /^(?:break|continue)$/.test(unwrapped(node).type));
    const body = editList(loop.body, remove(jumps));
    const turns: AnyBlock[] = [body];
    if (is(loop, "for")) {
      const use = nodesOfType(loop, "variable").findLast((node) => node.name === loop.name && known().values.has(node));
      const last = use && known().values.get(use);
      for (const value of last ? [expressionFor(last), loop.from] : [loop.from])
        turns.push([make("let", { name: loop.name, value }), ...body]);
    }
    const first = turns.at(-1) as AnyBlock;
    const silent = first.filter((node) => !is(node, "print"));
    for (const block of [...turns, [...silent, ...body], [...first, ...body]]) yield new Map([[statement, block]]);
    if (is(loop, "while")) yield replace(statement, ifOf(tree, loop.condition, body));
  }
}

/** A `for` in place of a `while` that steps its own counter. */
export function* countLoops(tree: AnyNode): Edits {
  for (const loop of nodesOfType(tree, "while")) {
    const { condition } = loop;
    if (!is(condition, "binary") || !is(condition.left, "variable")) continue;
    const { name } = condition.left;
    const steps = loop.body.filter((statement) => {
      const step = unwrapped(statement);
      return (is(step, "assign") || is(step, "update")) && usedBy(step.target) === name;
    });
    const start = nodesOfType(tree, "let").find((declaration) => declaration.name === name);
    const body = editList(loop.body, remove(steps));
    if (start) yield replace(loop, make("for", { name, from: start.value, to: condition.right, body }));
  }
}

function* descendants(node: AnyNode, depth: number): Generator<AnyNode> {
  const statements = new Set(blocksUnder(node).flat());
  for (const child of childrenOf(node)) {
    if (depth > 1) yield* descendants(child, depth - 1);
    // In a `deref` method, a bare `self` would be coerced by that very method.
    if (isExpression(child) && !statements.has(child) && usedBy(child) !== "self") yield child;
  }
}

/** An operand in place of its operation. */
export function* hoistOperands(tree: AnyNode): Edits {
  for (const node of valuesOf(tree)) for (const inner of descendants(node, REACH)) yield replace(node, inner);
}

export function* dropOpaque(tree: AnyNode): Edits {
  const edits = nodesOf(tree)
    .filter(isOpaque)
    .map((node) => replace(node, node.operand));
  for (const chunk of chunksOf(edits, COARSE / 2)) yield merge(chunk);
}

/** The expressions of a statement that are worth seeing, the innermost first. */
function exposable(statement: AnyNode): AnyExpr[] {
  const inner = expressionsOf(statement).filter((node) => !isLiteral(node) && !isJump(node));
  if (is(statement, "assign") && statement.operator)
    inner.unshift(make("binary", { operator: statement.operator, left: statement.target, right: statement.value }));
  if (is(statement, "switch"))
    for (const { value } of statement.cases) inner.unshift(equality(statement.subject, value));
  return inner.slice(0, MAX_EXPOSED).reverse();
}

/** Prints a value where it is made, so that whatever carried it to the output can go. */
export function* printEarly(tree: AnyNode): Edits {
  for (const statement of statementsOf(tree)) {
    for (const value of exposable(statement)) yield replace(statement, make("print", { value }));
    if ((is(statement, "let") || is(statement, "assign") || is(statement, "return")) && statement.value)
      yield replace(statement, make("expression", { value: statement.value }));
  }
}
