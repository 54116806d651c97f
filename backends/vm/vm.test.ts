import { describe, expect, it } from "vitest";
import { generate } from "../../generators/generate.ts";
import { MAX_CALL_DEPTH } from "../../language/limits.ts";
import { loadProgram } from "../../language/load-program.ts";
import type { Outcome } from "../../language/outcome.ts";
import { builtinProfile, PROFILE_NAMES } from "../../language/profiles/registry.ts";
import { conformance } from "../testing/conformance.ts";
import { accepted, expectParity, OPTIONS } from "./testing/programs.ts";
import { createVm, disassembleProgram } from "./vm.ts";

conformance(createVm("vm"));
conformance(createVm("vm-O0"));

const lines = (count: number, line: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => line(i)).join("\n");

it.each(PROFILE_NAMES)("agrees with the reference on generated programs of %s", async (name) => {
  const profile = builtinProfile(name);
  for (let index = 0; index < 40; index++) await expectParity(loadProgram(generate(profile, 1, index).source, profile));
});

describe("the disassembler", () => {
  it("shows the Orus document's example with its cast and typed opcodes", () => {
    const listing = disassembleProgram(accepted("orus", "let a: u32 = 50\nlet b = 2\nprint(a * b)"), false);
    expect(listing).toMatch(
      /LOAD_CONST +R2, #0 +; 50\n[\s\S]*I32_TO_U32_R +R3, R3 +; at 3:9\n.*MUL_U32_TYPED +R2, R2, R3/,
    );
  });
});

describe("registers", () => {
  it("spill, and rotate through a loop, when more values are live than fit", async () => {
    const source = `${lines(30, (i) => `let v${i} = opaque(${i})`)}
      for i in 0..3 { let t = v0\n${lines(29, (i) => `v${i} = v${i + 1}`)}\nv29 = t }
      ${lines(29, (i) => `print(v${i} * 100 - v${i + 1})`)}`;
    const program = accepted("nyash", source);
    expect(disassembleProgram(program, true)).toMatch(/SPILL[\s\S]*RELOAD/);
    expect(disassembleProgram(program, true)).not.toMatch(/R1[2-9]|R[2-9]\d/);
    await expectParity(program);
  });
});

describe.each(["vm", "vm-O0"] as const)("%s", (backend) => {
  const run = async (profile: string, source: string, fuel = 10_000_000): Promise<Outcome | undefined> =>
    (await createVm(backend).run([accepted(profile, source)], { fuel }))[0];

  it.each([
    ["fuel", "nyash", "while true { }"],
    ["call depth", "nyash", "fn f() { f() }\nf()"],
    ["memory", "nyash", 'let s = "a"\nfor i in 0..100 { s = s + s }'],
    ["memory", "hack", "let v = vec[]\nwhile true { v = vec[v, v] }"],
    ["output", "nyash", `while true { print("${"a".repeat(1000)}") }`],
    ["notices", "hack:soft", "while true { let x = true + 1 }"],
  ])("runs out of %s under %s", async (detail, profile, source) => {
    expect(await run(profile, source, 200_000)).toMatchObject({ status: "exhausted", detail });
  });

  it("allows exactly MAX_CALL_DEPTH active calls", async () => {
    const nesting = (calls: number): string => `fn f(n) { if n > 1 { f(n - 1) } }\nf(${calls})`;
    expect((await run("nyash", nesting(MAX_CALL_DEPTH)))?.status).toBe("ok");
    expect((await run("nyash", nesting(MAX_CALL_DEPTH + 1)))?.status).toBe("exhausted");
  });

  it("passes a rule's message on", async () => {
    expect((await run("nyash", 'print("a" + 1)'))?.error?.message).toContain("str(x)");
  });

  it("reports its own exception as that program's crash", async () => {
    const broken = createVm(backend, [
      { runtimePrimitives: (table) => ({ ...table, "f64.neg": () => JSON.parse("") }) },
    ]);
    const batch = ["print(-opaque(1.0))", "print(1)"].map((source) => accepted("orus", source));
    expect((await broken.run(batch, OPTIONS)).map(({ status }) => status)).toEqual(["crash", "ok"]);
  });
});

describe("limits", () => {
  it.each([5, 6])("meet the reference's fuel at %i", async (fuel) => {
    await expectParity(accepted("nyash", "fn f(n) { print(n) }\nfor i in 0..3 { f(i) }"), { fuel });
  });

  it("leave a function unoptimized if merging its variables would take quadratic time", async () => {
    const source = `${lines(300, (i) => `let v${i} = ${i}`)}\n${"if opaque(true) {\n".repeat(200)}
      ${lines(300, (i) => `v${i} += 1`)}\n${"}".repeat(200)}\nprint(v299 + 2 * 3)`;
    const program = accepted("orus", source);
    expect(disassembleProgram(program, true)).toBe(disassembleProgram(program, false));
    await expectParity(program);
  });
});

describe("blame", () => {
  it("names nothing when the VM is sound", () => {
    expect(createVm("vm").blame?.(accepted("orus", "print(2 + 3)"), OPTIONS)).toBeUndefined();
  });
});
