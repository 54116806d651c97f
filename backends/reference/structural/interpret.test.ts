import { describe, expect, it, vi } from "vitest";
import type { Instruction } from "../../../language/ir/instructions.ts";
import { loadProgram } from "../../../language/load-program.ts";
import type { Outcome } from "../../../language/outcome.ts";
import { builtinProfile } from "../../../language/profiles/registry.ts";
import type { Accepted } from "../../../language/program.ts";
import { RUNS } from "../../../language/structural/testing/programs.ts";
import { createCompiled } from "../../compiled/compiled.ts";
import { createVm } from "../../vm/vm.ts";
import { Machine } from "../machine.ts";
import { interpret, reference } from "../reference.ts";

const load = (source: string) => loadProgram(source, builtinProfile("xenon"));

function summary({ status, output, error, detail }: Outcome): string {
  const ending = status === "error" ? `!${error?.kind} ${error?.at}` : `${status} ${error?.message ?? detail}`;
  return [...output, ...(status === "ok" ? [] : [ending])].join("|");
}

function announcingAllocs(body: readonly Instruction[]): Instruction[] {
  return body.flatMap((step): Instruction[] => {
    if (step.op === "alloc") return [step, { op: "print", parts: [`alloc ${step.slots}`], end: true }];
    if (step.op === "if")
      return [{ ...step, consequent: announcingAllocs(step.consequent), alternate: announcingAllocs(step.alternate) }];
    return ["body" in step ? { ...step, body: announcingAllocs(step.body) } : step];
  });
}

describe.each([reference, createVm("vm"), createCompiled("wasm")])("xenon on $name", (backend) => {
  it.each(RUNS)("%s", async (_, source, expected) => {
    expect((await backend.run([load(source)], { fuel: 1000 })).map(summary)).toEqual([expected]);
  });

  it("spends fuel on each turn, call, default and deref", async () => {
    const program =
      load(`struct S { n: i32 = 1, impl as Deref { type Target = i32; fn(&self) deref() -> &i32 { &self.n } } }
      let r: &i32 = &S { }; let a = [for i in 0..2 { [i; 9] }]; for i in 0..2 { (fn { })() }`);
    const statuses = [7, 8].map(async (fuel) => (await backend.run([program], { fuel }))[0]?.status);
    expect(await Promise.all(statuses)).toEqual(["exhausted", "ok"]);
  });
});

describe("the limits of the structural reference", () => {
  it.each([
    ["fuel", "loop { }"],
    ["memory", "let a = [0; 60000]; loop { let b = a }"],
    ["output", "let a = [0; 60000]; print([&a; 60000])"],
  ])("runs out of %s", (detail, source) => {
    expect(interpret(load(source), { fuel: 1000 })).toMatchObject({ status: "exhausted", detail });
  });

  it.each(RUNS)("charges for every slot that the lowering takes in: %s", async (_, source) => {
    const program = load(source) as Accepted;
    const allocate = vi.spyOn(Machine.prototype, "allocate");
    interpret(program, { fuel: 1000 });
    const charged = allocate.mock.calls.reduce((sum, [objects]) => sum + objects, 0);
    allocate.mockRestore();
    // The first instruction takes the shared slots, which is done once and is bounded by the program's size.
    const functions = program.ir.functions.map((fn, i) => {
      const shared = i === 0 ? 1 : 0;
      return { ...fn, body: [...fn.body.slice(0, shared), ...announcingAllocs(fn.body.slice(shared))] };
    });
    const [outcome] = await createVm("vm-O0").run([{ ...program, ir: { functions } }], { fuel: 1000 });
    const taken = outcome?.output.reduce((sum, line) => sum + Number(/^alloc (\d+)$/.exec(line)?.[1] ?? 0), 0);
    expect(taken).toBeLessThanOrEqual(charged);
  });

  it("stops a default that needs itself", () => {
    expect(interpret(load("struct S { n: i32 = S { }.n }\nS { }"), { fuel: 5000 }).status).toBe("exhausted");
  });
});
