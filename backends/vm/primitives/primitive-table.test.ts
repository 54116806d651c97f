import { describe, expect, it } from "vitest";
import { PRIMITIVE_NAMES, PRIMITIVES, type PrimitiveName } from "../../../language/primitives.ts";
import { builtinProfile } from "../../../language/profiles/registry.ts";
import { Trap } from "../../../language/semantics/context.ts";
import { DEFINITIONS } from "../../../language/semantics/definitions.ts";
import { Evaluator } from "../../../language/semantics/evaluator.ts";
import { makeContainer } from "../../../language/semantics/objects.ts";
import { Source } from "../../../language/syntax/source.ts";
import { holds, INT_KINDS } from "../../../language/values/kinds.ts";
import { show } from "../../../language/values/show.ts";
import { bool, f64, i64, int, isContainer, string, type Value, VOID } from "../../../language/values/value.ts";
import { constantWord } from "../runtime/constant-word.ts";
import { handlersFor } from "../runtime/handlers-for.ts";
import { Halt } from "../runtime/host.ts";
import { Machine } from "../runtime/machine.ts";
import { render } from "../runtime/render.ts";
import { Entity, needsTag, TAG, Tagged, type Word } from "../runtime/word.ts";
import { collect } from "./objects.ts";
import { PRIMITIVE_TABLE } from "./primitive-table.ts";

const MAGNITUDES = [0n, 1n, 2n, 3n, 7n, 62n, 63n, 64n, 65n, 46341n, 3037000500n, 2n ** 63n + 1025n];
const EDGES = [31n, 32n, 53n, 63n, 64n].flatMap((bits) => [-1n, 0n, 1n].map((step) => 2n ** bits + step));
const INTEGERS = [...MAGNITUDES, ...EDGES].flatMap((n) => (n === 0n ? [n] : [n, -n]));
const FLOATS = [
  ...[0, 0.1, 0.5, 1, 1.5, 2, 3.7, 1e-4, 1e-5, 1.5e-7, 1e14, 1e15, 1e21, 1e25, 1e100, 5e-324, Number.MAX_VALUE],
  ...[99999999999999.5, 10000000000000.5, 10000000000001.5, 123456789012345, 0.0000999999999999999, 1 / 3],
  ...[2 ** 31 - 0.5, 2 ** 31, 2 ** 31 + 0.5, 2 ** 32 - 0.5, 2 ** 32, 2 ** 53, 2 ** 63 - 1024, 2 ** 63, 2 ** 63 + 2048],
  ...[2 ** 64 - 2048, 2 ** 64, Number.POSITIVE_INFINITY, Number.NaN],
].flatMap((x) => [x, -x]);
const STRINGS = [
  ...["", " ", "0", "-0", "-0.0", "00", "1", "+1", "-", ".", "1.", ".5", "1.e2", "1e", "1e+", "1E-3", "e1", "1e999"],
  ...[
    "2e999",
    " 1",
    "1 ",
    "\t\n1\r",
    "1x",
    "7 cats",
    "0x1F",
    "-0Xff ",
    "0x",
    "0x1g",
    "0x123456789abcdef012",
    "Infinity",
  ],
  ...["9223372036854775807", "9223372036854775808", "9223372036854775809", "-9223372036854775808"],
  ...["-9223372036854775809", "9223372036854775808.0", `${"0".repeat(30)}5`, "9".repeat(400)],
  ...["a", "z", "Az", "zZ9", "Z", "99", "a-z", "-z", "a-", "ab", '"\\\x00\x7f\xff'],
];
const vec = (...items: Value[]): Value => makeContainer("vec", items);
const dict = (...items: Value[]): Value => makeContainer("dict", items);
const [one, two, a] = [i64(1n), i64(2n), string("a")];

const VALUES: Value[] = [
  ...[bool(false), bool(true), ...FLOATS.map(f64), ...STRINGS.map(string)],
  ...INT_KINDS.flatMap((kind) => INTEGERS.filter((n) => holds(kind, n)).map((n) => int(kind, n))),
  ...[vec(), vec(one), vec(string("1")), vec(two, one), vec(one, two), vec(VOID), vec(f64(Number.NaN)), vec(vec(one))],
  ...[dict(), dict(a, one, one, two), dict(one, two, a, one), dict(a, one, a, VOID), dict(string("1"), two)],
  ...[makeContainer("keyset", [one, a, one]), makeContainer("keyset", [a, one])],
  ...["Foo", "Foo", "Bar"].map((className): Value => ({ kind: "object", className })),
  ...[i64(0n), a, VOID].map((payload): Value => ({ kind: "box", className: "Bridge", payload })),
  { kind: "box", className: "Foo" },
  { kind: "resource", id: -1n },
  { kind: "class", name: "Foo" },
];

function toWord(value: Value): Word {
  if (isContainer(value)) {
    const items = value.items.flatMap((item, i) => (value.kind === "dict" ? [value.keys[i] as Value, item] : [item]));
    return collect(value.kind, items.map(toWord), items.length);
  }
  if ("className" in value) return new Entity(TAG[value.kind], value.className, value.payload && toWord(value.payload));
  if (value.kind === "resource") return new Tagged(TAG.resource, value.id);
  return value.kind === "class" ? new Tagged(TAG.class, value.name) : constantWord(value);
}

const SAMPLES = VALUES.map((value) => ({ value, word: toWord(value) }));
const profile = builtinProfile("hack:legacy");
const unit = { code: new Int32Array(), constants: [], positions: [], routines: [] };
const machine = new Machine(unit, handlersFor(profile, PRIMITIVE_TABLE), new Source(""));

function attempt(compute: () => string): string {
  try {
    return compute();
  } catch (stop) {
    if (stop instanceof Trap || stop instanceof Halt) return String(stop.kind);
    throw stop;
  }
}

/** A 32-bit integer must be a number and never -0, which would show once it became a float. */
function showResult(name: PrimitiveName, word: Word): string {
  const kind = PRIMITIVES[name].result[0] as string;
  if (!needsTag(kind)) return render(word, 1000);
  return render(word, 1000).replace(kind === "u64" ? "i64" : "f64", kind);
}

describe("the VM's primitives", () => {
  it.each(PRIMITIVE_NAMES)("%s agrees with its definition on boundary values", (name) => {
    const [lefts = [], rights = [undefined]] = PRIMITIVES[name].params.map((kinds) =>
      SAMPLES.filter(({ value }) => kinds.includes(value.kind)),
    );
    const context = new Evaluator(profile);
    const differences = lefts.flatMap((left) =>
      rights.flatMap((right) => {
        const wanted = attempt(() => show(DEFINITIONS[name](left.value, right?.value, context)));
        const got = attempt(() => showResult(name, PRIMITIVE_TABLE[name](left.word, right?.word ?? null, machine)));
        return got === wanted ? [] : [`${show(left.value)}, ${right && show(right.value)}: ${got}, not ${wanted}`];
      }),
    );
    expect(lefts.length * rights.length).toBeGreaterThan(0);
    expect(differences.slice(0, 5)).toEqual([]);
  });
});
