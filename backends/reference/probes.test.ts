import { expect, test } from "vitest";
import { loadProgram } from "../../language/load-program.ts";
import { type Probe, probeStatements } from "../../language/probes/probe.ts";
import type { Operation } from "../../language/profiles/profile.ts";
import { builtinProfile } from "../../language/profiles/registry.ts";
import { makeContainer } from "../../language/semantics/objects.ts";
import { print } from "../../language/syntax/printer.ts";
import type { Kind } from "../../language/values/kinds.ts";
import { f64, i64, int, string, type Value } from "../../language/values/value.ts";
import { interpret } from "./reference.ts";

type Row = [operation: Operation, left: Value, right: Value | Kind | undefined, line: string];

const ROWS: Record<string, Row[]> = {
  basic: [
    ["-", int("i32", -1n), int("i32", -3n), "i32 2"],
    ["neg", f64(-2.5), undefined, "f64 2.5"],
    ["truthy", f64(0.5), undefined, "i32 1"],
    ["assign", f64(2.5), "i32", "i32 2"],
    ["argument", f64(3.5), "i32", "i32 3"],
    ["result", f64(4.5), "i32", "i32 4"],
    ["subscript", f64(1.5), "i32", "i32 11"],
    ["counter", f64(5.5), "i32", "i32 5"],
  ],
  "hack:legacy": [
    ["++", string("z9"), undefined, 'string "aa0"'],
    ["[]", makeContainer("dict", [string("k"), i64(7n)]), string("k"), "i64 7"],
    ["bound", i64(3n), undefined, "i64 3"],
  ],
};

test.each(Object.entries(ROWS))("probes of %s share a program, and each prints one line", (name, rows) => {
  const profile = builtinProfile(name);
  const probes = (["both", "left", "right", "neither"] as const).flatMap((hidden) =>
    rows.map(([operation, left, other]): Probe => {
      const [right, kind] = typeof other === "string" ? [undefined, other] : [other, other?.kind];
      return { cell: profile.cell(operation, left.kind, kind), left, right, hidden };
    }),
  );
  const body = probes.flatMap((probe, i) => probeStatements(probe, { profile, suffix: String(i) }));
  const { output } = interpret(loadProgram(print({ type: "program", at: 0, body }), profile), { fuel: 1000 });
  expect(output).toEqual(probes.map((_, i) => rows[i % rows.length]?.[3]));
});
