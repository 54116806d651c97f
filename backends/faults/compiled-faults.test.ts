import { describe, expect, it } from "vitest";
import { loadProgram } from "../../language/load-program.ts";
import type { Outcome } from "../../language/outcome.ts";
import { builtinProfile } from "../../language/profiles/registry.ts";
import { createCompiled } from "../compiled/compiled.ts";
import { BACKENDS } from "../compiled/testing/backends.ts";
import { compared } from "../compiled/testing/compared.ts";
import { interpret } from "../reference/reference.ts";
import { COMPILED_FAULTS } from "./catalog.ts";

const OPTIONS = { fuel: 1000 };
const sound = BACKENDS.wasm;

describe("the compiled core's faults", () => {
  it.each(COMPILED_FAULTS)("$id shows in its example, which the sound backend gets right", async (fault) => {
    const program = loadProgram(fault.example, builtinProfile(fault.profile));
    const expected = compared(interpret(program, OPTIONS));
    const [right] = (await sound.run([program], OPTIONS)) as [Outcome];
    const [wrong] = (await createCompiled("wasm", [fault.hooks]).run([program], OPTIONS)) as [Outcome];
    expect(compared(right)).toEqual(expected);
    expect(compared(wrong)).not.toEqual(expected);
    expect(["ok", "error"]).toContain(wrong.status);
  });

  it("can be planted together", async () => {
    const faults = COMPILED_FAULTS.filter((fault) => fault.profile === "nyash");
    const programs = faults.map(({ example }) => loadProgram(example, builtinProfile("nyash")));
    const hooks = faults.map((fault) => fault.hooks);
    const outcomes = await createCompiled("wasm", hooks).run(programs, OPTIONS);
    for (const [i, program] of programs.entries())
      expect(compared(outcomes[i] as Outcome)).not.toEqual(compared(interpret(program, OPTIONS)));
  });
});
