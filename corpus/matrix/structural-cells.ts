import { groupBy } from "../../language/group-by.ts";
import { type Pair, samplePairs } from "../../language/structural/samples/catalog.ts";
import { closure, HALVE, THIRD, UNARY } from "../../language/structural/samples/functions.ts";
import { lub } from "../../language/structural/samples/lub.ts";
import {
  JOINS,
  type Join,
  PROPAGATORS,
  type Propagator,
  SITES,
  type Site,
} from "../../language/structural/samples/places.ts";
import { hasValues, implsNear, refusal } from "../../language/structural/samples/refusals.ts";
import { implsFor, pathBetween } from "../../language/structural/samples/rules.ts";
import { block } from "../../language/structural/samples/spelling.ts";
import { CIRCLE, LABEL, METERS, SQUARE } from "../../language/structural/samples/structs.ts";
import { NAMED, SIDED } from "../../language/structural/samples/traits.ts";
import {
  array,
  declare,
  dyn,
  I32,
  isNameable,
  isNumber,
  mut,
  NEVER,
  ref,
  slice,
  type Type,
} from "../../language/structural/samples/types.ts";
import type { Expected } from "../fixture.ts";
import type { Form, MatrixCell } from "./cell.ts";
import { type Frame, joinFrame, SITE_FRAMES } from "./structural-sites.ts";
import { type Datum, Script } from "./structural-values.ts";

const UNRELATED = "no.unrelated";
const REJECTED: Expected = { status: "rejected", output: [], error: { kind: "TypeError" } };
const STOPPED: Expected = { status: "error", output: [], error: { kind: "DivisionByZero" } };

/** The rules on the path, or `no.` and the condition that fails. */
function ruleOf({ from, to }: Pair): string {
  const path = pathBetween(from, to);
  if (path) return path.map(({ rule }) => rule).join("+") || "same-type";
  const missed = refusal(from, to);
  return missed ? `no.${missed}` : UNRELATED;
}

/** A sample whose type no context can change, as it would that of a bare integer or of a tuple or array expression. */
function sealed(script: Script, type: Type): Datum {
  const datum = script.sample(type);
  if (type.kind !== "tuple" && type.kind !== "array")
    return type === I32 ? { ...datum, text: `${datum.text}i32` } : datum;
  const name = `value${script.declarations.length}`;
  script.declarations.push({ text: `fn ${name}() -> ${type.text} ${block(datum.text)}`, needs: [] });
  return { ...datum, text: `${name}()` };
}

/** Ends a program whose `values` are evaluated and coerced to `type`, or which is rejected if there is no `type`. */
function finish(script: Script, [statements, place]: Frame, values: readonly Datum[], type: Type | undefined) {
  script.statements.push(...statements);
  const stops = values[0]?.type === NEVER;
  if (type && !stops) script.observe(type, values.map((value) => script.coerce(value, type))[0] as Datum, place);
  const source = [...declare(script.declarations), ...script.statements].join("\n");
  const ran: Expected = stops ? STOPPED : { status: "ok", output: script.output };
  return { source, expect: type ? ran : REJECTED };
}

function identify(construct: string, { from, to }: Pair, form: Form) {
  return { id: [construct, from.text, to.text, form].join("/"), construct, left: from.text, right: to.text, form };
}

function siteCell(site: Site | Propagator, pair: Pair, form: Form): MatrixCell {
  const { from, to } = pair;
  const script = new Script();
  const accepted = pathBetween(from, to) !== undefined;
  script.declarations.push(...to.needs, ...(accepted ? implsFor(from, to) : implsNear(from, to)));
  const value = sealed(script, from);
  if (site === "assign") script.statements.push(`let v: ${to.text} = ${script.sample(to).text}`);
  const frame = SITE_FRAMES[site](form === "opaque" ? `opaque(${value.text})` : value.text, to.text);
  const program = finish(script, frame, [value], accepted ? to : undefined);
  return { ...identify(site, pair, form), operands: [value.text], rule: ruleOf(pair), ...program };
}

function joinProgram(join: Join, types: readonly Type[]) {
  const script = new Script();
  const bound = lub(types);
  script.declarations.push(...bound.needs);
  const values = types.map((type) => sealed(script, type));
  const operands = values.map(({ text }) => text);
  const evaluated = join === "lub-array" ? values : values.slice(0, 1);
  return { operands, ...finish(script, joinFrame(join, operands), evaluated, bound.type) };
}

/** The step of the fold that decides a least upper bound of two types. */
function joinRuleOf({ from, to }: Pair): string {
  const { type, met } = lub([from, to]);
  if (!type) return "lub.none";
  return met ? "lub.mutual-supertype" : type === from ? "lub.keeps-target" : "lub.moves-target";
}

/** The first, the last and so on of each group: `count` at most, spread evenly. */
function spread(pairs: readonly Pair[], keyOf: (pair: Pair) => string, count: number): Pair[] {
  return [...groupBy(pairs, keyOf).values()].flatMap((group) =>
    group.filter((_, i) => i % Math.ceil(group.length / count) === 0),
  );
}

function siteCells(pairs: readonly Pair[]): MatrixCell[] {
  const related = pairs.filter((pair) => ruleOf(pair) !== UNRELATED);
  const chosen = spread(pairs, ruleOf, 2);
  return [...SITES, ...PROPAGATORS].flatMap((site) =>
    (site === "let" ? [...new Set([...related, ...chosen])] : chosen).flatMap((pair) => {
      const accepted = pathBetween(pair.from, pair.to) !== undefined;
      // `as` may cast where it cannot coerce, and those cells come from the rule table.
      if (site === "as" && isNumber(pair.to) && pair.from.kind !== "pointer" && !(accepted && pair.from !== pair.to))
        return [];
      if (site === "assign" && (!hasValues(pair.to) || pair.to === NEVER)) return [];
      const hides = site === "let" && accepted && isNameable(pair.from) && pair.from !== NEVER;
      return [siteCell(site, pair, "literal"), ...(hides ? [siteCell(site, pair, "opaque")] : [])];
    }),
  );
}

const FUNCTIONS = [HALVE, THIRD, closure(UNARY, "closure"), closure(UNARY, "capturing")];

function joinCells(pairs: readonly Pair[]): MatrixCell[] {
  const joinable = pairs.filter(({ from, to }) => hasValues(to) && to !== NEVER && !lub([from, to]).tied);
  const keyOf = (pair: Pair): string => {
    const { type = pair.to, met } = lub([pair.from, pair.to]);
    return [met, ruleOf({ from: pair.from, to: type }), ruleOf({ from: pair.to, to: type })].join();
  };
  const chosen = [...spread(joinable, keyOf, 1), ...FUNCTIONS.flatMap((from) => FUNCTIONS.map((to) => ({ from, to })))];
  return JOINS.flatMap((join) =>
    chosen.map((pair) => ({
      ...identify(join, pair, "literal"),
      rule: joinRuleOf(pair),
      ...joinProgram(join, [pair.from, pair.to]),
    })),
  );
}

/** A structural profile's sites × pairs of types. `let` has every related pair; the others have a few for each rule. */
export function structuralCells(): MatrixCell[] {
  const pairs = samplePairs();
  return [...siteCells(pairs), ...joinCells(pairs)];
}

const ORDERED: readonly Type[] = [
  ...[mut(I32), mut(array(2, I32)), HALVE, THIRD, UNARY],
  ...[I32, METERS, SQUARE, CIRCLE, LABEL, array(2, I32), array(3, I32), slice(I32), dyn(NAMED), dyn(SIDED)].map(ref),
];

/** One order of a set of types in a least-upper-bound context. */
interface Order {
  readonly types: readonly string[];
  /** Left out if the program is rejected. */
  readonly result?: string;
  readonly source: string;
}

/** All the orders of one set, for the law that the order does not matter. */
export type Orders = readonly [Order, ...Order[]];

/** Every two or three types of a small set, as the elements of an array. */
export function lubOrders(): Orders[] {
  const others = (taken: readonly Type[]): Type[][] =>
    ORDERED.filter((type) => !taken.includes(type)).map((type) => [...taken, type]);
  const twos = others([]).flatMap(others);
  const orders = [...twos, ...twos.flatMap(others)].map((types) => {
    const { type, tied } = lub(types);
    const { source } = joinProgram("lub-array", types);
    return { types: types.map(({ text }) => text), result: type?.text, source, tied };
  });
  const sets = groupBy(orders, ({ types }) => types.toSorted().join());
  return [...sets.values()].filter((set) => !set.some(({ tied }) => tied));
}
