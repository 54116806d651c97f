import { describe, expect, it } from "vitest";
import type { Instruction, Local, Operand, Type } from "../../language/ir/instructions.ts";
import { loadProgram } from "../../language/load-program.ts";
import { PRIMITIVE_NAMES, PRIMITIVES, type PrimitiveName } from "../../language/primitives.ts";
import { builtinProfile } from "../../language/profiles/registry.ts";
import type { Accepted } from "../../language/program.ts";
import { Trap } from "../../language/semantics/context.ts";
import { DEFINITIONS } from "../../language/semantics/definitions.ts";
import { Evaluator } from "../../language/semantics/evaluator.ts";
import { boundaryValues, TEXT_FLOATS } from "../../language/testing/boundary-values.ts";
import { isScalarKind, type Kind } from "../../language/values/kinds.ts";
import { show } from "../../language/values/show.ts";
import { type Constant, i64, isContainer, type Value } from "../../language/values/value.ts";
import { PLAIN } from "./testing/backends.ts";

const EMPTY = loadProgram("", builtinProfile("hack:legacy")) as Accepted;

interface Case {
  readonly args: readonly Value[];
  /** The canonical line, or the kind of the error. */
  readonly expected: string;
  readonly fails: boolean;
}

function casesOf(name: PrimitiveName): Case[] {
  const [left = [], right] = PRIMITIVES[name].params.map((kinds, _, all) =>
    kinds.flatMap((kind) => boundaryValues(kind, all.length === 1 ? "all" : "few")),
  );
  const firsts = name.startsWith("f64.to_string") ? [...left, ...TEXT_FLOATS] : left;
  return firsts
    .flatMap((a) => (right ? right.map((b) => [a, b]) : [[a]]))
    .flatMap((args): Case[] => {
      const evaluator = new Evaluator(EMPTY.profile);
      try {
        const expected = show(DEFINITIONS[name](args[0] as Value, args[1], evaluator));
        return evaluator.inexact ? [] : [{ args, expected, fails: false }];
      } catch (thrown) {
        if (thrown instanceof Trap) return [{ args, expected: thrown.kind, fails: true }];
        throw thrown;
      }
    });
}

/** Typed IR that prints the primitive's result for each case. */
function programOf(name: PrimitiveName, cases: readonly Case[]): Accepted {
  const locals: Local[] = [];
  const body: Instruction[] = [];
  const made = new Map<Value, Local>();
  const local = (type: Type): Local => locals[locals.push({ kind: "local", id: locals.length, type }) - 1] as Local;
  const operand = (value: Value): Operand => {
    if (value.kind === "void" || isScalarKind(value.kind)) return value as Constant;
    if (made.has(value)) return made.get(value) as Local;
    const dst = local("dyn");
    made.set(value, dst);
    if (isContainer(value)) {
      const args = value.items.flatMap((item, i) => (value.kind === "dict" ? [value.keys[i] as Value, item] : [item]));
      body.push({ op: "container", dst, kind: value.kind, args: args.map(operand), at: 0 });
    } else if (value.kind === "resource") body.push({ op: "resource", dst, id: i64(value.id) });
    else if (value.kind === "class") body.push({ op: "class", dst, name: value.name });
    else if ("className" in value) body.push({ op: "instance", dst, ...value, payload: value.payload as Constant });
    return dst;
  };
  const [kind, other] = PRIMITIVES[name].result as [Kind, Kind?];
  for (const { args } of cases) {
    const dst = local(!other && isScalarKind(kind) ? kind : "dyn");
    body.push({ op: "primitive", dst, name, args: args.map(operand), at: 0 }, { op: "print", parts: [dst], end: true });
  }
  return { ...EMPTY, ir: { functions: [{ name: "main", params: 0, locals, body }] } };
}

const CASES = PRIMITIVE_NAMES.map((name) => [name, casesOf(name)] as const);

describe.each(PLAIN)("$name", (backend) => {
  it("gives what language/semantics does for every primitive on boundary values", async () => {
    // The backends share the runtime, so the slower one checks only enough to try each of its instructions.
    const step = backend.name === "wasm" ? 1 : 23;
    const groups = CASES.flatMap(([name, all]) => {
      const cases = all.filter((_, i) => i % step === 0);
      const passing = cases.filter(({ fails }) => !fails);
      return [passing, ...cases.filter(({ fails }) => fails).map((one) => [one])].map((group) => ({ name, group }));
    });
    const outcomes = await backend.run(
      groups.map(({ name, group }) => programOf(name, group)),
      { fuel: 1 },
    );
    const wrong = groups.flatMap(({ name, group }, i) =>
      group.flatMap(({ args, expected }, line) => {
        const found = outcomes[i]?.output[line] ?? outcomes[i]?.error?.kind ?? outcomes[i]?.detail;
        return found === expected ? [] : [`${name}(${args.map(show).join(", ")}) is ${expected}, not ${found}`];
      }),
    );
    expect(wrong.slice(0, 20)).toEqual([]);
    expect(CASES.filter(([, cases]) => cases.length === 0)).toEqual([]);
  });
});
