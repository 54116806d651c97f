import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { expectationOf, type Fixture } from "../../corpus/fixture.ts";
import { createTarget } from "../../harness/config/create-target.ts";
import { neededWorkarounds } from "../../harness/doctor/needed-workarounds.ts";
import { loadDialect } from "../../harness/files/load-dialect.ts";
import type { Checked } from "../../language/program.ts";
import { needs, onPath } from "../../language/testing/needs.ts";
import { reference } from "../reference/reference.ts";
import type { Target } from "./target.ts";
import type { TargetConfig } from "./target-schema.ts";
import { program } from "./testing/programs.ts";

const workaroundsOf = (dialect: string): string[] => loadDialect(dialect).workarounds.map(({ id }) => id);

function target(dialect: string, command: (string | undefined)[], more: Partial<TargetConfig> = {}): Target {
  const config = { dialect, command: [...(command as string[]), "{file}"], timeout: 60, ...more };
  return createTarget(dialect, config, ".", workaroundsOf(dialect));
}

/** Each bug is there, and its workaround alone gets round it. */
async function expectWorkarounds(make: (ids: string[]) => Target): Promise<void> {
  const { workarounds, profile } = make([]).dialect;
  const needed = await neededWorkarounds(make([]), [program("", profile).profile]);
  expect(needed.map(({ id }) => id)).toEqual(workarounds.map(({ id }) => id));
  for (const { id, repro } of workarounds) await expectParity(make([id]), [program(`${repro}\nprint(0.5)`, profile)]);
}

async function expectParity(real: Target, programs: readonly Checked[]): Promise<void> {
  const wanted = await reference.run(programs, { fuel: 10_000 });
  const seen = await real.run(programs);
  expect(seen.map(real.view).map(expectationOf)).toEqual(wanted.map(real.view).map(expectationOf));
}

/** Outcomes that the real implementation was seen to give. */
function observed(name: string, keep: (fixture: Fixture, i: number) => boolean): Checked[] {
  const lines = readFileSync(`corpus/fixtures/${name}.jsonl`, "utf8").trim().split("\n");
  return lines
    .map((line): Fixture => JSON.parse(line))
    .filter(keep)
    .map(({ source, profile }) => program(source, profile));
}

const EVERY_BYTE = `print("${Array.from({ length: 256 }, (_, i) => `\\x${i.toString(16).padStart(2, "0")}`).join("")}")`;

const CONTROL = `
fn twice(n) { if n > 2 { return n }; n += 1; return twice(n) * 2 }
let total = 0
for i in 0..5 {
  let total = i
  switch i { case 1 { continue } case 3 { break } default { print(total) } }
}
while total < 3 { total += 1; if total == 2 { continue }; print(twice(total)) }`;

const SECOND = "\nfn spelling2() { }";

const DYNAMIC = [
  CONTROL,
  `${CONTROL}\nprint(str(1) != "1" || bool(2) && true)${SECOND}`,
  EVERY_BYTE,
  "print(-9223372036854775808); print(-0.0); print(5e-324); print(0.1 + 0.2); print(NaN); print(-Infinity)",
  'fn nothing() { }\nprint(nothing()); print(void || 1); print(!true); print(f"a{1}b")',
  "print(1); print(opaque(1) % opaque(0)); print(2)",
  "for i in 0..1.5 { print(i) }",
];

describe.runIf(needs("PHP", onPath("php")))("PHP", () => {
  const php = target("php", ["php"]);

  it("agrees on every construct", async () => {
    const order = "let x = 1; print(x + x++); x += x++; print(x); print(new Foo()); print(new Foo() == new Bar())";
    await expectParity(
      php,
      [...DYNAMIC, order].map((text) => program(text, "hack:legacy")),
    );
  });

  it("loses only the program that hangs, out of a batch", async () => {
    const texts = ["print(1)", "while true { }", "print(3)", "print(vec[])"];
    const impatient = target("php", ["php", "-d", "max_execution_time=0"], { timeout: 1.5 });
    const outcomes = await impatient.run(texts.map((text) => program(text, "hack:legacy")));
    expect(outcomes.map(({ status }) => status)).toEqual(["ok", "timeout", "ok", "unsupported"]);
  });
});

describe.runIf(needs("Lua 5.4", onPath("lua5.4")))("Lua 5.4", () => {
  it("agrees on every construct", async () => {
    const programs = DYNAMIC.map((text) => program(text, "examples/lua.profile.json"));
    await expectParity(target("examples/lua.dialect.json", ["lua5.4"]), programs);
  });
});

describe.runIf(needs("LuaJIT", onPath("luajit")))("LuaJIT", () => {
  it("has no 64-bit integers, which a view without kinds still shows", async () => {
    const luajit = target("examples/lua.dialect.json", ["luajit"], { hides: ["number-kind"] });
    await expectParity(luajit, [program(CONTROL, "examples/lua.profile.json")]);
    const outcomes = await luajit.run([program("print(9007199254740992 + 1)", "examples/lua.profile.json")]);
    expect(outcomes.map(luajit.view)).toEqual([{ status: "ok", output: ["number 9007199254740992"] }]);
  });
});

// These three are built from source, so their tests run only when a variable names the program.
const { PARITY_ORUS, PARITY_HAKORUNE, PARITY_FASTERBASIC } = process.env;

describe.runIf(PARITY_ORUS)("Orus (PARITY_ORUS)", () => {
  it("agrees on every construct, and on what it was seen to do", async () => {
    const typed = CONTROL.replace("twice(n) {", "twice(n: i32) -> i32 {");
    const texts = [
      typed,
      "print(1)\nprint(opaque(1) / opaque(0))",
      "let a: i32 = opaque(1.5)",
      "for i in 1u64..3u64 { print(i) }",
    ];
    const oneKind = observed("orus", ({ source }, i) => i % 10 === 0 && / as /.test(source));
    await expectParity(target("orus", [PARITY_ORUS]), [...texts.map((text) => program(text, "orus")), ...oneKind]);
  });

  it("needs each workaround", async () => {
    const config = { dialect: "orus", command: [PARITY_ORUS as string, "{file}"], timeout: 60 };
    await expectWorkarounds((ids) => createTarget("orus", config, ".", ids));
  });
});

describe.runIf(PARITY_HAKORUNE)("Hakorune (PARITY_HAKORUNE)", () => {
  it("agrees on loops and calls, and on what it was seen to do", async () => {
    const loops = program('fn id(x) { return x }\nfor i in 0..2 { print(id(i)) }\nprint("a\\x0ab")\nprint(new Foo())');
    const hakorune = target("hakorune", [PARITY_HAKORUNE, "--backend", "vm"], { cwd: "{dir}" });
    await expectParity(hakorune, [loops, ...observed("hakorune", (_, i) => i % 8 === 0)]);
  });
});

describe.runIf(PARITY_FASTERBASIC)("FasterBASIC (PARITY_FASTERBASIC)", () => {
  function basic(workarounds: string[]): Target {
    const example = JSON.parse(readFileSync("examples/fasterbasic/parity.config.json", "utf8")).targets.fasterbasic;
    example.steps[0][0] = PARITY_FASTERBASIC;
    return createTarget("fasterbasic", example, ".", workarounds);
  }

  it("agrees on every construct, and on what it was seen to do", async () => {
    const texts = [
      CONTROL,
      'print(0.1 + 0.2); print("a b")',
      "print(1.7976931348623157e308); print(-1.7976931348623155e308); print(5e-324); print(-Infinity); print(NaN); print(-0.0)",
      'fn same(s: string) -> string { return s }\nlet a = [same(opaque("{\\"}"))]; let b = a; print(b)',
      "fn say(x: f64) { print(x) }\nfn all() { for i in 0..2 { say(i); opaque(i) } }\nall()",
      "let a: [2]i32 = [1, 2]; print(a[1]); print(a[opaque(2)])",
    ];
    const programs = [
      ...texts.map((text) => program(text, "basic")),
      ...observed("fasterbasic", (_, i) => i % 5 === 0),
    ];
    await expectParity(basic(workaroundsOf("fasterbasic")), [...programs, program(CONTROL + SECOND, "basic")]);
  });

  it("needs each workaround", () => expectWorkarounds(basic));
});
