import { type Sample, sampleOf } from "../../language/boundaries/samples.ts";
import { applying, SUBSCRIPTED } from "../../language/probes/operations.ts";
import type { Profile, Site } from "../../language/profiles/profile.ts";
import { trap } from "../../language/semantics/context.ts";
import { makeContainer } from "../../language/semantics/objects.ts";
import * as n from "../../language/syntax/build.ts";
import type { Block, Expr } from "../../language/syntax/tree.ts";
import {
  holds,
  INT_RANGE,
  type IntKind,
  isFloatKind,
  isIntKind,
  isNumberKind,
  type Kind,
} from "../../language/values/kinds.ts";
import { bool, float, type Int, int, type Value } from "../../language/values/value.ts";
import { alone, type Construct } from "./construct.ts";
import type { Pairs } from "./pairs.ts";

const SITE_OF = { as: "as", let: "assign", assign: "assign", argument: "argument", result: "result" } as const;

/** Every place that converts a value to a written type, for each of these types. */
function conversions(profile: Profile, pairs: Pairs, targets: readonly Kind[]) {
  const x = n.variable("x");
  return Object.entries(SITE_OF).flatMap(([name, site]) =>
    targets.map((target) => {
      const program = (a: Expr): Block =>
        name === "assign"
          ? [n.letOf(x.name, pairs.ordinary(target).expr, n.named(target)), n.assign(x, a), n.printOf(x)]
          : applying({ operation: site, right: target }, [a], { profile });
      return { name, site, target, program };
    }),
  );
}

function writtenSites(profile: Profile, pairs: Pairs, operands: Sample[][]): Construct[] {
  // The structural checker has its own sites, and only its scalar casts come from the table.
  const present = (site: Site): boolean => profile.operations.includes(site) && (site === "as" || !profile.structural);
  return conversions(profile, pairs, profile.kinds)
    .filter(({ site }) => present(site))
    .map(({ name, site, target, program }) => ({
      word: name,
      target,
      operands,
      program,
      run: (oracle, a) => oracle.print(oracle.convert(site, a, target)),
    }));
}

const BARE = [0n, -1n, 2n ** 31n, 2n ** 32n, 2n ** 53n + 1n, 2n ** 63n];

function exactly(whole: bigint, kind: Kind): Value | undefined {
  if (isIntKind(kind)) return holds(kind, whole) ? int(kind, whole) : undefined;
  return isFloatKind(kind) && BigInt(Number(whole)) === whole ? float(kind, Number(whole)) : undefined;
}

/** An integer with no suffix takes the site's type if that holds it exactly, and else converts from its own kind. */
function bareLiterals(profile: Profile, pairs: Pairs): Construct[] {
  if (profile.typing === "dynamic" || profile.structural) return [];
  const literals = BARE.flatMap((whole): Sample[] => {
    const kind = profile.integerLiterals.find((kind) => isFloatKind(kind) || holds(kind, whole));
    const value = kind && (isFloatKind(kind) ? float(kind, Number(whole)) : int(kind, whole));
    const text = String(whole);
    return value ? [{ ...sampleOf([text, value], profile), expr: n.bareInteger(whole), text }] : [];
  });
  const sites = conversions(profile, pairs, profile.kinds.filter(isNumberKind)).filter(({ site }) => site !== "as");
  return sites.flatMap(({ name, site, target, program }) =>
    literals.map((sample) => ({
      word: `${name}-bare`,
      target,
      operands: [[sample]],
      program,
      run: (oracle, a) => {
        const fitted = a.kind === target ? undefined : exactly(BigInt(sample.text), target);
        if (fitted) oracle.byRule("literal.fits");
        oracle.print(fitted ?? oracle.convert(site, a, target));
      },
    })),
  );
}

/** A loop from the operand up to the greatest counter, and one from the least up to it. Each prints its first turn. */
function bounds(profile: Profile, operands: Sample[][]): Construct[] {
  const counterFor = (kind: Kind): IntKind =>
    profile.typing === "dynamic"
      ? "i64"
      : (profile.counters.find((to) => to === kind) ?? (profile.counters[0] as IntKind));
  return (["max", "min"] as const).map((end) => {
    const limit = (kind: Kind): Sample => {
      const counter = counterFor(kind);
      return sampleOf([end, int(counter, INT_RANGE[counter][end])], profile);
    };
    const ordered = <T>(operand: T, other: T): [T, T] => (end === "max" ? [operand, other] : [other, operand]);
    return {
      word: end === "max" ? "for-from" : "for-to",
      operands,
      program: (a, _, kind) => [n.forOf("i", ...ordered(a, limit(kind).expr), [n.printOf(n.variable("i")), n.BREAK])],
      run: (oracle, a) => {
        const bound =
          profile.typing === "dynamic" ? oracle.apply("bound", a) : oracle.convert("counter", a, counterFor(a.kind));
        const [from, to] = ordered(bound as Int, limit(a.kind).value as Int);
        if (from.value < to.value) oracle.print(from);
      },
    };
  });
}

function subscript(profile: Profile, operands: Sample[][]): Construct {
  return {
    word: "subscript",
    operands,
    program: (a) => applying({ operation: "subscript", right: "i32" }, [a], { profile }),
    run: (oracle, a) => {
      const { value } = oracle.convert("subscript", a, "i32") as Int;
      oracle.print(SUBSCRIPTED[Number(value)] ?? trap("RangeError", "out of range"));
    },
  };
}

function keys(profile: Profile, pairs: Pairs): Construct[] {
  const operands = alone(profile.kinds.map((kind) => pairs.ordinary(kind)));
  return (["dict", "keyset"] as const)
    .filter((kind) => profile.kinds.includes(kind))
    .map((kind) => ({
      word: `${kind}-key`,
      operands,
      program: (a) => [n.printOf(n.container(kind, kind === "dict" ? [a, n.literal(bool(true))] : [a]))],
      run: (oracle, a) => {
        oracle.byRule("key");
        oracle.print(makeContainer(kind, kind === "dict" ? [a, bool(true)] : [a]));
      },
    }));
}

function typeTests(profile: Profile, pairs: Pairs): Construct[] {
  if (profile.typeNames.size === 0) return [];
  const samples = profile.kinds.flatMap((kind) => pairs.values(kind).slice(0, kind === "box" ? undefined : 2));
  const classOf = (value: Value): string[] => ("className" in value ? [value.className] : []);
  const names = new Set([...profile.typeNames.keys(), ...samples.flatMap(({ value }) => classOf(value))]);
  const passes = (value: Value, name: string): boolean =>
    profile.typeNames.has(name) ? profile.typeNames.get(name) === value.kind : classOf(value).includes(name);
  return (["is", "as"] as const).flatMap((method) =>
    [...names].map(
      (target): Construct => ({
        word: `test-${method}`,
        name: `.${method}`,
        target,
        operands: alone(samples),
        program: (a) => [n.printOf(n.typeTest(method, a, target))],
        run: (oracle, a) => {
          oracle.byRule(`type-test.${method}`);
          if (method === "is") oracle.print(bool(passes(a, target)));
          else oracle.print(passes(a, target) ? a : trap("TypeError", "of another type"));
        },
      }),
    ),
  );
}

/** Every place that needs a value of some kind. */
export function sites(profile: Profile, pairs: Pairs): Construct[] {
  const operands = alone(pairs.allValues("bound"));
  return [
    ...writtenSites(profile, pairs, operands),
    ...bareLiterals(profile, pairs),
    ...(profile.structural ? [] : bounds(profile, operands)),
    ...(profile.operations.includes("subscript") && !profile.structural ? [subscript(profile, operands)] : []),
    ...keys(profile, pairs),
    ...typeTests(profile, pairs),
  ];
}
