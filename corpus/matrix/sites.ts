import type { Profile, Site } from "../../language/profiles/profile.ts";
import { trap } from "../../language/semantics/context.ts";
import { makeContainer } from "../../language/semantics/objects.ts";
import { holds, INT_RANGE, type IntKind, isIntKind, isNumberKind, type Kind } from "../../language/values/kinds.ts";
import { bool, f64, type Int, int, type Value } from "../../language/values/value.ts";
import { alone, beside, type Construct } from "./construct.ts";
import type { Pairs } from "./pairs.ts";
import { constantSample, type Sample } from "./samples.ts";

/** The programs that convert a value to a written type. `other` is any value of that type. */
const WRITTEN: readonly [name: string, site: Site, source: (a: string, type: Kind, other: string) => string][] = [
  ["as", "as", (a, type) => `print(${beside(a)} as ${type})`],
  ["let", "assign", (a, type) => `let x: ${type} = ${a}\nprint(x)`],
  ["assign", "assign", (a, type, other) => `let x: ${type} = ${other}\nx = ${a}\nprint(x)`],
  ["argument", "argument", (a, type) => `fn show(x: ${type}) { print(x) }\nshow(${a})`],
  ["result", "result", (a, type) => `fn get() -> ${type} { return ${a} }\nprint(get())`],
];

function writtenSites(profile: Profile, pairs: Pairs, operands: Sample[][]): Construct[] {
  // The structural checker has its own sites, and only its scalar casts come from the table.
  const sites = WRITTEN.filter(
    ([, site]) => profile.operations.includes(site) && (site === "as" || !profile.structural),
  );
  return sites.flatMap(([name, site, source]) =>
    profile.kinds.map(
      (target): Construct => ({
        word: name,
        name,
        target,
        operands,
        source: (a) => source(a, target, pairs.ordinary(target).text),
        run: (oracle, a) => oracle.print(oracle.convert(site, a, target)),
      }),
    ),
  );
}

const BARE = [0n, -1n, 2n ** 31n, 2n ** 32n, 2n ** 53n + 1n, 2n ** 63n];

function exactly(n: bigint, kind: Kind): Value | undefined {
  if (isIntKind(kind)) return holds(kind, n) ? int(kind, n) : undefined;
  return kind === "f64" && BigInt(Number(n)) === n ? f64(Number(n)) : undefined;
}

/** An integer with no suffix takes the site's type if that holds it exactly, and else converts from its own kind. */
function bareLiterals(profile: Profile, pairs: Pairs): Construct[] {
  if (profile.typing === "dynamic" || profile.structural) return [];
  const literals = BARE.flatMap((n): [bigint, Sample][] => {
    const kind = profile.integerLiterals.find((kind) => kind === "f64" || holds(kind, n));
    const value = kind && (kind === "f64" ? f64(Number(n)) : int(kind, n));
    return value ? [[n, { ...constantSample(String(n), value, profile), text: String(n) }]] : [];
  });
  return WRITTEN.filter(([, site]) => site !== "as").flatMap(([name, site, source]) =>
    profile.kinds.filter(isNumberKind).flatMap((target) =>
      literals.map(
        ([n, sample]): Construct => ({
          word: `${name}-bare`,
          name: `${name}-bare`,
          target,
          operands: [[sample]],
          source: (a) => source(a, target, pairs.ordinary(target).text),
          run: (oracle, a) => {
            const fitted = a.kind === target ? undefined : exactly(n, target);
            if (fitted) oracle.byRule("literal.fits");
            oracle.print(fitted ?? oracle.convert(site, a, target));
          },
        }),
      ),
    ),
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
      return constantSample(end, int(counter, INT_RANGE[counter][end]), profile);
    };
    const ordered = <T>(operand: T, other: T): [T, T] => (end === "max" ? [operand, other] : [other, operand]);
    const name = end === "max" ? "for-from" : "for-to";
    return {
      word: name,
      name,
      operands,
      source: (a, _, kind) =>
        `for i in ${ordered(`(${a})`, `(${limit(kind).text})`).join("..")} {\n  print(i)\n  break\n}`,
      run: (oracle, a) => {
        const bound =
          profile.typing === "dynamic" ? oracle.apply("bound", a) : oracle.convert("counter", a, counterFor(a.kind));
        const [from, to] = ordered(bound as Int, limit(a.kind).value as Int);
        if (from.value < to.value) oracle.print(from);
      },
    };
  });
}

function subscript(operands: Sample[][]): Construct {
  return {
    word: "subscript",
    name: "subscript",
    operands,
    source: (a) => `let items: [3]i32 = [10i32, 11i32, 12i32]\nprint(items[${a}])`,
    run: (oracle, a) => {
      const { value } = oracle.convert("subscript", a, "i32") as Int;
      oracle.print(value >= 0n && value < 3n ? int("i32", 10n + value) : trap("RangeError", "out of range"));
    },
  };
}

function keys(profile: Profile, pairs: Pairs): Construct[] {
  const operands = alone(profile.kinds.map((kind) => pairs.ordinary(kind)));
  return (["dict", "keyset"] as const)
    .filter((kind) => profile.kinds.includes(kind))
    .map((kind) => ({
      word: `${kind}-key`,
      name: `${kind}-key`,
      operands,
      source: (a) => `print(${kind}[${a}${kind === "dict" ? " => true" : ""}])`,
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
  return ["is", "as"].flatMap((method) =>
    [...names].map(
      (target): Construct => ({
        word: `test-${method}`,
        name: `.${method}`,
        target,
        operands: alone(samples),
        source: (a) => `print((${a}).${method}("${target}"))`,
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
  const operands = alone(profile.kinds.flatMap((kind) => pairs.values(kind, "bound")));
  return [
    ...writtenSites(profile, pairs, operands),
    ...bareLiterals(profile, pairs),
    ...(profile.structural ? [] : bounds(profile, operands)),
    ...(profile.operations.includes("subscript") && !profile.structural ? [subscript(operands)] : []),
    ...keys(profile, pairs),
    ...typeTests(profile, pairs),
  ];
}
