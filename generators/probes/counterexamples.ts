import { lawBreakers } from "../../language/boundaries/law-breakers.ts";
import { cached } from "../../language/cached.ts";
import { annotate } from "../../language/check/check.ts";
import { prefixOperation } from "../../language/operators.ts";
import { Trap } from "../../language/semantics/context.ts";
import { Frame } from "../../language/semantics/interpreter/frame.ts";
import { discard, fn, literal, named, param } from "../../language/syntax/build.ts";
import { parse } from "../../language/syntax/parser.ts";
import { Source } from "../../language/syntax/source.ts";
import type { Expr, StmtOf, Tree, TypeName } from "../../language/syntax/tree.ts";
import { type AnyNode, mapChildren, nodesOf } from "../../language/syntax/walk.ts";
import { holds, isFloatKind, isIntKind, type Kind, type NumberKind } from "../../language/values/kinds.ts";
import { show } from "../../language/values/show.ts";
import { float, int, type Value } from "../../language/values/value.ts";
import { Simulator } from "../simulator/simulator.ts";
import { outcomeOf, resultOf, unfit } from "../simulator/unfit.ts";
import { spellable } from "../values/spell.ts";
import type { Vocabulary } from "../vocabulary.ts";

/** A law's left side with its kinds filled in, and values of `x` and `y` for which the right side is another thing. */
export interface Counterexample {
  readonly expr: Expr;
  readonly operands: readonly Value[];
  readonly outcome: Value | Trap;
}

/** The kinds that a law's unknowns, its numbers and its casts have. */
export interface Kinds {
  readonly S: Kind;
  readonly number: NumberKind;
  readonly T: NumberKind;
  readonly U: NumberKind;
}

const parsed = new Map<string, Expr[]>();

function sidesOf(law: string): Expr[] {
  const read = (side: string): Expr => (parse(new Source(side)).body[0] as StmtOf<"expression">).value;
  return cached(parsed, law, () => law.split(" => ").map(read));
}

/** A run may stop short of some operations, so this makes sure that all of them can be written. */
function isWritable(vocabulary: Vocabulary, expr: Expr, unknown: Kind): boolean {
  const isOffered = (node: Expr): boolean => {
    if (node.type === "binary") return vocabulary.offers(node.operator);
    if (node.type === "unary") return vocabulary.offers(prefixOperation(node.operator));
    return node.type !== "logical" || vocabulary.offers("truthy");
  };
  if (!nodesOf(expr).every((node) => isOffered(node as Expr))) return false;
  const params = ["x", "y"].map((name) => param(name, named(unknown)));
  const tree: Tree = { type: "program", at: 0, body: [fn("law", params, undefined, [discard(expr)])] };
  const { uses } = annotate({ source: new Source(""), tree, profile: vocabulary.profile });
  return uses.every(({ cell }) => vocabulary.allows(cell.operation, cell.left, cell.right));
}

function instantiate(vocabulary: Vocabulary, node: AnyNode, kinds: Kinds): AnyNode {
  const part = node as Expr | TypeName;
  if (part.type === "named-type") return named(kinds[part.name as "S" | "T" | "U"]);
  if (part.type === "literal" && !vocabulary.kinds.includes(part.value.kind)) unfit();
  if (part.type !== "integer") return mapChildren(node, (child) => instantiate(vocabulary, child, kinds));
  const { number } = kinds;
  const whole = part.negative ? -part.magnitude : part.magnitude;
  if (isIntKind(number) && !holds(number, whole)) unfit();
  const value = isFloatKind(number)
    ? float(number, Number(part.magnitude) * (part.negative ? -1 : 1))
    : int(number, whole);
  return literal(spellable(vocabulary, value));
}

/** Tries a law on the values that break most laws. */
export function counterexamplesTo(vocabulary: Vocabulary, law: string, kinds: Kinds): Counterexample[] {
  const paired = /\by\b/.test(law);
  const sides = resultOf(() => sidesOf(law).map((side) => instantiate(vocabulary, side, kinds) as Expr));
  const [expr, other] = sides ?? [];
  if (!expr || !other || !isWritable(vocabulary, expr, kinds.S)) return [];
  const simulator = new Simulator(vocabulary);
  const found: Counterexample[] = [];
  const values = lawBreakers(kinds.S);
  for (const operands of values.flatMap((x) => (paired ? values.map((y) => [x, y]) : [[x]]))) {
    simulator.frame = new Frame(["x", "y"], operands);
    const outcome = outcomeOf(() => simulator.peek(expr));
    // With two unknowns there could be two violations, where a program may have only one.
    if (paired && outcome instanceof Trap && outcome.kind === "TypeError") break;
    const instead = outcome && resultOf(() => simulator.peek(other));
    if (!instead) continue;
    if (outcome instanceof Trap || show(outcome) !== show(instead)) found.push({ expr, operands, outcome });
  }
  return found;
}
