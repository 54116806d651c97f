import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { loadDialect } from "../../harness/files/load-dialect.ts";
import { ERROR_KINDS, type Outcome } from "../../language/outcome.ts";
import { quote, showFloat } from "../../language/values/show.ts";
import { DIALECT_NAMES } from "./dialects.ts";
import type { Ending, ProcessResult } from "./process/run-process.ts";
import { exited, program } from "./testing/programs.ts";
import { viewWithin } from "./view.ts";

const SEEDED = { seed: 8, numRuns: 200 };
const LUA = "examples/lua.dialect.json";

const bytes = fc.uint8Array({ maxLength: 12 }).map((raw) => Buffer.from(raw).toString("latin1"));

/** Pieces of every protocol, so that garbage gets past a reader's first test. */
const PIECES = [
  ...["\n", "\n", "\r\n", " ", ":", '"', "\\", "end\n", "end\n", "void\n", "bool true\n", "i64 ", "f64 ", "1", "-0"],
  ...[
    "nan",
    "1e999",
    " i32\n",
    "string ",
    "string 3:",
    "string 99999999999999999999:",
    "vec [",
    "array 2\n",
    "object ",
    "\x1b[31m",
  ],
  ...["error ", "rejected ", "exhausted", "unsupported", "TypeError", "TypeError: ", "Type error:", "TYPE MISMATCH"],
  ...["Compilation failed", "Semantic errors in:", "null\n", '{"level":"error"}\n'],
  '{"level":"error","message":"x","code":{"code":"E0308"},"spans":[{"line_start":3,"is_primary":true}]}\n',
];
const garbage = fc
  .array(fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...PIECES) }, bytes))
  .map((all) => all.join(""));

const stopped = fc.constantFrom<Ending>(
  { how: "signal", signal: "SIGSEGV" },
  { how: "exit", code: 139 },
  { how: "timeout", seconds: 5 },
  { how: "flood", bytes: 100 },
  { how: "unstarted", code: "ENOENT" },
);
const exit = (...codes: number[]) => fc.constantFrom(...codes).map((code): Ending => ({ how: "exit", code }));
const results = (ending: fc.Arbitrary<Ending>): fc.Arbitrary<ProcessResult> =>
  fc.record({ command: fc.constant(["target"]), ending, stdout: garbage, stderr: garbage });

describe.each([...DIALECT_NAMES, LUA])("whatever a target writes, the reader of %s", (name) => {
  const dialect = loadDialect(name);
  const one = program("print(1)", name === "rust" ? "xenon" : "nyash");

  it("settles a lone program, and no more programs than there are", () => {
    const counts = fc.integer({ min: 1, max: dialect.batches ? 3 : 1 });
    const holds = (result: ProcessResult, count: number): void => {
      const outcomes = dialect.read(result, Array(count).fill(one));
      expect(outcomes.length).toBeLessThanOrEqual(count);
      if (count === 1) expect(outcomes[0]).toBeDefined();
      for (const outcome of outcomes.filter((settled) => settled !== undefined)) {
        expect(outcome.error !== undefined).toBe(outcome.status === "error" || outcome.status === "rejected");
        expect(dialect.view(dialect.view(outcome))).toEqual(dialect.view(outcome));
      }
    };
    fc.assert(fc.property(results(fc.oneof(exit(0, 1, 70), stopped)), counts, holds), SEEDED);
  });

  it("takes no failing status for success, and no stopped process for an error of the language", () => {
    const status = (result: ProcessResult) => dialect.read(result, [one])[0]?.status ?? "";
    fc.assert(
      fc.property(results(exit(1, 70, 255)), (result) => status(result) !== "ok"),
      SEEDED,
    );
    fc.assert(
      fc.property(results(stopped), (result) => ["crash", "timeout"].includes(status(result))),
      SEEDED,
    );
  });
});

interface Printed {
  readonly canonical: string;
  readonly counted: string;
}

const alike = (line: string): Printed => ({ canonical: line, counted: line });
const values: fc.Arbitrary<Printed> = fc.oneof(
  fc.constantFrom("void", "bool true", "f64 NaN", "f64 -0", "f64 -Infinity").map(alike),
  fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map((value) => alike(`i64 ${value}`)),
  fc
    .double({ min: Number.MIN_VALUE })
    .map((value) => ({ canonical: `f64 ${showFloat(value)}`, counted: `f64 ${value.toExponential(16)}` })),
  garbage.map((text) => ({ canonical: `string ${quote(text)}`, counted: `string ${text.length}:${text}` })),
);
const runs = fc.record({
  printed: fc.array(values, { maxLength: 4 }),
  kind: fc.option(fc.constantFrom(...ERROR_KINDS)),
});
type Run = typeof runs extends fc.Arbitrary<infer T> ? T : never;

const textOf = ({ printed, kind }: Run, form: keyof Printed): string =>
  [...printed.map((value) => value[form]), ...(kind ? [`error ${kind}`] : [])].map((line) => `${line}\n`).join("");

function outcomeOf({ printed, kind }: Run): Outcome {
  const output = printed.map(({ canonical }) => canonical);
  return kind ? { status: "error", output, error: { kind } } : { status: "ok", output };
}

describe("what a sound target writes", () => {
  const one = program("print(1)");

  it("comes back whole through par", () => {
    const par = loadDialect("par");
    const holds = (run: Run): void => {
      expect(par.read(exited(textOf(run, "canonical")), [one])).toEqual([outcomeOf(run)]);
    };
    fc.assert(fc.property(runs, holds), SEEDED);
  });

  it.each(["php", LUA])("comes back whole through %s, and a batch cut off anywhere gives no wrong outcome", (name) => {
    const dialect = loadDialect(name);
    const holds = (batch: Run[], cut: number): void => {
      const stdout = batch.map((run) => `${textOf(run, "counted")}end\n`).join("");
      const programs = batch.map(() => one);
      expect(dialect.read(exited(stdout), programs)).toEqual(batch.map(outcomeOf));
      const partial = dialect.read(exited(stdout.slice(0, cut % stdout.length), 139), programs);
      expect(partial).toEqual(batch.slice(0, partial.length).map(outcomeOf));
    };
    fc.assert(fc.property(fc.array(runs, { minLength: 2, maxLength: 4 }), fc.nat(), holds), SEEDED);
  });

  it("is changed only once by any view", () => {
    const hides = fc.subarray(["number-kind", "negative-zero", "class", "error-kind"] as const);
    const limits = fc.record({ hides, digits: fc.option(fc.integer({ min: 1, max: 16 }), { nil: undefined }) });
    fc.assert(
      fc.property(runs, limits, (run, chosen) => {
        const view = viewWithin(chosen);
        expect(view(view(outcomeOf(run)))).toEqual(view(outcomeOf(run)));
      }),
      SEEDED,
    );
  });
});
