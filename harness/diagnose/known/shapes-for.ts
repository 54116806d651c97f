import { classOf, isUnusual, representatives } from "../../../language/boundaries/classes.ts";
import { tryLoad } from "../../../language/load-program.ts";
import { isComparison, OPERATIONS } from "../../../language/operators.ts";
import type { Accepted } from "../../../language/program.ts";
import { bareInteger, literal } from "../../../language/syntax/build.ts";
import type { Tree } from "../../../language/syntax/tree.ts";
import { type AnyNode, mapChildren, nodesOf } from "../../../language/syntax/walk.ts";
import { type FloatKind, isNumberKind } from "../../../language/values/kinds.ts";
import { float, int, isInt } from "../../../language/values/value.ts";
import type { Construct, KnownShape } from "../../config/known-schema.ts";
import type { Judgement } from "../../judge/judge.ts";
import { coercionsBehind } from "../cause/coercions.ts";
import { Failure } from "../failure/failure.ts";
import { excusesFor } from "./excuses.ts";
import { fuelFor } from "./pins.ts";
import type { Prober } from "./prober.ts";
import { classFor, listOf } from "./scope.ts";
import { passBehind, type Traits, traitsIn } from "./shapes.ts";
import { type Shown, shownBy, wordsOf } from "./symptoms.ts";

type Needs = Omit<KnownShape, "gives" | "says" | "pass">;

/** Where a repro needs one of these, its operations are only there to make the bug show. The weightiest is first. */
const STRUCTURE: readonly Construct[] = ["many variables", "loop", "switch", "branch", "logic", "array", "call"];
const MAX_SAYS = 200;

const nonEmpty = <T>(items: readonly T[]): T[] | undefined => (items.length > 0 ? [...items] : undefined);

/** The classes of value that the targets cannot even spell and print, if the repro has one. */
async function unprintable(prober: Prober, targets: readonly string[], traits: readonly Traits[]): Promise<Needs[]> {
  const wrongAmong = async (values: Parameters<Prober["value"]>[0][]) => {
    const printed = await Promise.all(values.map((value) => prober.value(value)));
    return values.filter((_, i) => excusesFor(printed[i], [{ id: "", targets }], prober.judge).length > 0);
  };
  const own = await wrongAmong(traits.flatMap(({ values }) => [...values.values()].map(({ example }) => example)));
  const kinds = [...new Set(own.map(({ kind }) => kind))];
  const more = await wrongAmong(kinds.flatMap((kind) => representatives(kind, prober.profile)));
  return own.length > 0 ? [{ values: listOf([...own, ...more].map(classFor)) }] : [];
}

async function ofCoercions(prober: Prober, judgement: Judgement, traits: readonly Traits[]): Promise<Needs[]> {
  const failure = Failure.of(prober.judge, judgement);
  const behind = failure && (await coercionsBehind(failure, failure.tree));
  const each = traits
    .flatMap(({ coercions }) => coercions)
    .map(({ site, rules }) => ({ site, coercions: [...new Set(rules)] }));
  const named = behind && (behind.type === "coercion site" ? { site: behind.site } : { coercions: [...behind.rules] });
  return [...(named ? [named] : []), ...each.reverse()];
}

const isZero = (node: AnyNode): boolean =>
  node.type === "integer" ? node.magnitude === 0n : node.type === "literal" && classOf(node.value) === "zero";

function withoutZeros(node: AnyNode): AnyNode {
  if (!isZero(node)) return mapChildren(node, withoutZeros);
  if (node.type !== "literal") return bareInteger(3n);
  return literal(isInt(node.value) ? int(node.value.kind, 3n) : float(node.value.kind as FloatKind, 3));
}

/** A shrinker makes every number a zero if it can, so only a trial tells whether the bug needs one. */
async function needsZero(prober: Prober, program: Accepted): Promise<boolean> {
  const other = nodesOf(program.tree).some(isZero) && tryLoad(withoutZeros(program.tree) as Tree, program.profile);
  return other ? (await prober.run(other, fuelFor(other))).verdict === "agree" : false;
}

/** What a shrunk repro has is what its bug needs. The likeliest reading of that comes first. */
async function ofCode(prober: Prober, program: Accepted, traits: readonly Traits[], pass?: string): Promise<Needs[]> {
  const all = [...new Set(traits.flatMap((own) => [...own.constructs]))];
  const structure = STRUCTURE.filter((construct) => all.includes(construct));
  // An optimizer's pass tells its bugs apart better than the way in which a loop's body is spelled.
  const written = all.filter((one) => one !== "error" && (one !== "one value twice" || structure.length === 0));
  const constructs = pass && structure.length > 0 ? structure.slice(0, 1) : written;
  const used = traits.flatMap(({ operations }) => [...operations]);
  const op = OPERATIONS.filter((one) => used.includes(one) || (isComparison(one) && used.some(isComparison)));
  const seen = traits.flatMap(({ values }) => [...values.values()].map(({ example }) => example));
  const oddKinds = [...new Set(seen.filter(isUnusual).map(({ kind }) => kind))];
  const odd = oddKinds.flatMap((kind) => representatives(kind, prober.profile).filter(isUnusual));
  const values = nonEmpty(
    listOf([...odd, ...seen.filter(isUnusual)].map((value) => ({ kind: value.kind, name: classOf(value) }))),
  );
  const needs = { constructs: nonEmpty(constructs), op: structure.length > 0 ? undefined : nonEmpty(op) };
  const zeros = prober.profile.kinds
    .filter(isNumberKind)
    .flatMap((kind) => ["zero", "-zero"].map((name) => ({ kind, name })));
  const isOfZero = needs.op && !needs.constructs && !values && !pass && (await needsZero(prober, program));
  const readings: Needs[] = [
    isOfZero ? { ...needs, values: listOf(zeros) } : {},
    needs.constructs || needs.op ? { ...needs, values: pass ? undefined : values } : {},
    all.includes("error") ? { constructs: [...constructs, "error"] } : {},
    { constructs: nonEmpty(constructs) },
    { values: nonEmpty(listOf(seen.map(classFor))) },
  ];
  return readings.filter((reading) => Object.values(reading).some(Boolean));
}

function withSymptoms(
  needs: Needs,
  shown: readonly Shown[],
  pass: string | undefined,
  isStructural: boolean,
): KnownShape {
  const gives = [...new Set(shown.map((one) => one.gives))].filter((one) => one !== "accepted");
  // A checker words its refusal of one coercion in a way of its own at each site.
  const telling = shown.find(({ gives }) => gives === "crash" || (gives === "rejected" && !isStructural));
  const says = telling && wordsOf(telling.outcome).slice(0, MAX_SAYS);
  const shape = { ...needs, pass, says, gives };
  return Object.fromEntries(Object.entries(shape).filter(([, value]) => value !== undefined)) as KnownShape;
}

/** The shapes that may be behind a repro: those of values that cannot be printed, and those of code. */
export async function shapesFor(prober: Prober, targets: readonly string[], judgement: Judgement, program: Accepted) {
  const shown = shownBy(targets, judgement, prober.judge);
  if (!shown[0]) return { ofValues: [], ofCode: [] };
  const { structural } = program.profile;
  const fuel = fuelFor(program);
  const traits = [...traitsIn(program, fuel).values()];
  const pass = passBehind(shown[0], program, prober.judge, fuel);
  const code = [
    ...(structural ? await ofCoercions(prober, judgement, traits) : []),
    ...(await ofCode(prober, program, traits, pass)),
  ];
  const complete = (needs: Needs): KnownShape => withSymptoms(needs, shown, pass, structural);
  return {
    ofValues: (structural ? [] : await unprintable(prober, targets, traits)).map(complete),
    ofCode: code.map(complete),
  };
}
