import binaryen from "binaryen";
import { describe, expect, it } from "vitest";
import { loadProgram } from "../../language/load-program.ts";
import type { Outcome } from "../../language/outcome.ts";
import { builtinProfile } from "../../language/profiles/registry.ts";
import type { Accepted } from "../../language/program.ts";
import { interpret } from "../reference/reference.ts";
import { conformance } from "../testing/conformance.ts";
import { emitCompiled } from "./compiled.ts";
import { AVAILABLE, BACKENDS, HAS_LLVM, PLAIN } from "./testing/backends.ts";
import { compared } from "./testing/compared.ts";

const load = (source: string, profile = "nyash") => loadProgram(source, builtinProfile(profile)) as Accepted;
const series = (count: number, item: (i: number) => string, separator = "\n"): string =>
  Array.from({ length: count }, (_, i) => item(i)).join(separator);

for (const backend of AVAILABLE) conformance(backend);

describe.each(PLAIN)("$name", (backend) => {
  async function run(sources: string[], fuel: number, profile?: string): Promise<Outcome[]> {
    return backend.run(
      sources.map((source) => load(source, profile)),
      { fuel },
    );
  }

  it("ends each runaway as exhausted, and starts the next program afresh", async () => {
    const outcomes = await run(
      [
        "while true { }",
        "fn f() { f() }\nf()",
        'let s = "ab"\nwhile true { s = s . s }',
        `while true { print("${"x".repeat(1014)}") }`,
        'while true { let n = "1" + 1 }',
        "let v = vec[]\nwhile true { v = vec[v] }",
        "let v = vec[]\nfor i in 0..20 { v = vec[v, v] }",
        'print("a" . 1)',
      ],
      200_000,
      "hack:soft",
    );
    const details = ["fuel", "depth", "memory", "output", "notices", "memory", "memory", undefined];
    expect(outcomes.map(({ detail }) => detail)).toEqual(details);
    expect(outcomes[3]?.output).toHaveLength(4096);
    expect(outcomes[4]?.notices).toHaveLength(100_000);
    expect(outcomes[7]).toEqual({ status: "ok", output: ['string "a1"'], notices: [] });
  });

  it("runs to the last unit of fuel and depth, and keeps numbers off the heap", async () => {
    const count = (turns: number) => `let sum = 0\nfor i in 0..${turns} { sum += i }\nprint(sum)`;
    const locals = series(100, (i) => `let v${i} = n + ${i}`);
    const recurse = (depth: number) =>
      `fn f(n) {\n${locals}\nif n == 1 { return 0 }\nreturn f(n - 1) + v0\n}\nprint(f(${depth}))`;
    const outcomes = await run([count(1e7), count(1e7 + 1), recurse(1000), recurse(1001)], 1e7);
    expect(outcomes.map(({ output, detail }) => output[0] ?? detail)).toEqual([
      "i64 49999995000000",
      "fuel",
      "i64 500499",
      "depth",
    ]);
  });

  it("runs functions that are too long, deep or wide for an engine", async () => {
    const body = series(900, () => "a = a + i\nprint(a)");
    const sources = [
      `fn f(a) {\nfor i in 0..9 {\nif i == 1 { continue }\n${body}\nif i == 2 { return a }\n}\n}\nprint(f(0))`,
      `let a = 1\n${series(200, (i) => `for i${i} in 0..1 {`)}print(a)\nbreak\nprint(0)${"}\nprint(2)".repeat(200)}`,
      `fn f(${series(600, (i) => `p${i}`, ", ")}) { return p0 + p599 }\nprint(f(${series(600, (i) => `${i}.5`, ", ")}))`,
    ];
    const expected = sources.map((source) => compared(interpret(load(source), { fuel: 1000 })));
    expect(expected.map(({ status }) => status)).toEqual(["ok", "ok", "ok"]);
    expect((await run(sources, 1000)).map(compared)).toEqual(expected);
  });
});

it("gives a rule's own message, whether or not the kinds are known", async () => {
  const programs = ['print("a" + 1)', 'print("a" + opaque(1))', "print(opaque(void) + 1)"].map((source) =>
    load(source),
  );
  const outcomes = await BACKENDS.wasm.run(programs, { fuel: 1 });
  expect(outcomes.map(({ error }) => error)).toEqual(programs.map((program) => interpret(program, { fuel: 1 }).error));
});

it("keeps rejected programs in their places", async () => {
  const programs = ["print(true + 1)", "print(1)", "print(!1)"].map((source) => load(source, "orus"));
  const outcomes = await BACKENDS.wasm.run(programs, { fuel: 1 });
  expect(outcomes).toEqual([
    programs[0]?.rejection,
    { status: "ok", output: ["i32 1"], notices: [] },
    programs[2]?.rejection,
  ]);
});

describe("emitCompiled", () => {
  const program = load("print(1000 + 234)\nprint(opaque(5000) + 678)", "orus");

  async function expectFolding(to: "wat" | "llvm"): Promise<void> {
    expect(await emitCompiled(program, to, false)).not.toMatch(/\b(1234|5678)\b/);
    const optimized = await emitCompiled(program, to, true);
    expect(optimized).toMatch(/\b1234\b/);
    expect(optimized).not.toMatch(/\b5678\b/);
  }

  it("shows that binaryen folds constants through the runtime, but not through opaque", () => expectFolding("wat"));
  it.runIf(HAS_LLVM)("shows the same of LLVM", () => expectFolding("llvm"));

  it("gives WebAssembly that needs only the host", async () => {
    const text = await emitCompiled(program, "wat", false);
    const module = binaryen.parseText(text);
    module.setFeatures(binaryen.Features.All);
    expect(module.validate()).toBeTruthy();
    module.dispose();
    for (const line of text.split("\n").filter((each) => each.includes("(import")))
      expect(line).toMatch(/"(host|opaque)\./);
  });
});
