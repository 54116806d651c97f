import { expressionFor } from "../../../language/probes/spell.ts";
import { bareInteger } from "../../../language/syntax/build.ts";
import { printConstant } from "../../../language/syntax/print-expression.ts";
import type { AnyNode } from "../../../language/syntax/walk.ts";
import { is, isLiteral, nodesOf } from "../../../language/syntax/walk.ts";
import { holds } from "../../../language/values/kinds.ts";
import { bool, type Constant, float, int, isEmpty, isFloat, string } from "../../../language/values/value.ts";
import { chunksOf, replace } from "../edit.ts";
import { valuesOf } from "../nodes.ts";
import type { Edits } from "../reducer.ts";

/** Small numbers, then the edges at which a reader expects trouble. */
const PLAIN_INTEGERS = [0n, 1n, 2n, 3n, -1n, -2n, 32n, 64n].concat(
  [31n, 32n, 53n, 63n, 64n].flatMap((bits) => [2n ** bits - 1n, 2n ** bits, 2n ** bits + 1n, -(2n ** bits)]),
);
const PLAIN_FLOATS = [0, 1, 2, 0.5, 1.5, -0, -1, -0.5, -1.5, 2 ** 31, 2 ** 32, 2 ** 63, 2 ** 64, 1e30];
const PLAIN_STRINGS = ["", "0", "1", "a", "b", "1a"];
const PLAIN: readonly unknown[] = [...PLAIN_INTEGERS, ...PLAIN_FLOATS, ...PLAIN_STRINGS, false];

function costOf(text: string, value: unknown): number {
  const rank = PLAIN.findIndex((plain) => Object.is(plain, value));
  return (text.length + 1) * (PLAIN.length + 1) + (rank < 0 ? PLAIN.length : rank);
}

/** Shorter is simpler, and then plainer. It is 0 for a node that spells no value. */
export function literalCost(node: AnyNode): number {
  if (is(node, "literal")) return costOf(printConstant(node.value), "value" in node.value && node.value.value);
  if (is(node, "interpolation")) return node.texts.join("").length;
  if (!is(node, "integer")) return 0;
  return costOf(`${node.negative ? "-" : ""}${node.magnitude}`, node.negative ? -node.magnitude : node.magnitude);
}

const integersNear = (value: bigint): bigint[] => [...PLAIN_INTEGERS, -value, value / 1000n, value / 10n];

function* simplerConstants(constant: Constant): Generator<Constant> {
  if (isEmpty(constant)) return;
  if (constant.kind === "bool") yield bool(false);
  else if (isFloat(constant)) {
    const { value } = constant;
    const rounded = [1, 2, 4, 8].map((digits) => Number(value.toPrecision(digits)));
    yield* [...PLAIN_FLOATS, -value, Math.trunc(value), ...rounded].map((near) => float(constant.kind, near));
  } else if (constant.kind === "string") {
    yield* PLAIN_STRINGS.map(string);
    const { value } = constant;
    for (const chunk of chunksOf([...Array(value.length).keys()], 32))
      yield string(value.slice(0, chunk[0]) + value.slice((chunk.at(-1) as number) + 1));
  } else
    for (const value of integersNear(constant.value)) if (holds(constant.kind, value)) yield int(constant.kind, value);
}

function* simplerLiterals(node: AnyNode): Generator<AnyNode> {
  if (is(node, "integer")) yield* integersNear(node.negative ? -node.magnitude : node.magnitude).map(bareInteger);
  if (is(node, "interpolation")) yield Object.assign({}, node, { texts: node.texts.map(() => "") });
  if (!is(node, "literal")) return;
  if ("value" in node.value && typeof node.value.value === "bigint") yield bareInteger(node.value.value);
  for (const constant of simplerConstants(node.value)) yield expressionFor(constant);
}

export function* simplifyLiterals(tree: AnyNode): Edits {
  for (const node of nodesOf(tree)) {
    const cost = literalCost(node);
    for (const simpler of simplerLiterals(node)) if (literalCost(simpler) < cost) yield replace(node, simpler);
  }
}

/** A guess in place of an expression, for when its value is unknown or does not matter. */
export function* guessLiterals(tree: AnyNode): Edits {
  const guesses = [bareInteger(0n), bareInteger(1n), expressionFor(bool(true)), expressionFor(bool(false))];
  for (const node of valuesOf(tree))
    for (const guess of isLiteral(node) ? guesses.slice(0, 2) : guesses) yield replace(node, guess);
}
