import type { Backend, RunOptions } from "../../language/backend.ts";
import type { Outcome } from "../../language/outcome.ts";
import type { Accepted, Checked } from "../../language/program.ts";
import { blame } from "./blame.ts";
import { disassemble } from "./bytecode/disassemble.ts";
import { compile, OPTIMIZED, type Plan, UNOPTIMIZED } from "./compile.ts";
import { assemble, type Parts, type VmHooks } from "./parts.ts";
import { execute } from "./runtime/execute.ts";
import { handlersFor } from "./runtime/handlers-for.ts";
import { Machine } from "./runtime/machine.ts";

function run(program: Checked, plan: Plan, parts: Parts, { fuel }: RunOptions): Outcome {
  if (program.rejection) return program.rejection;
  try {
    const handlers = handlersFor(program.profile, parts.runtimePrimitives);
    return execute(new Machine(compile(program, plan, parts), handlers, program.source), fuel);
  } catch (bug) {
    return { status: "crash", output: [], notices: [], detail: String(bug) };
  }
}

/** The register VM, with its optimizer or without. `hooks` plant faults in it. */
export function createVm(name: "vm" | "vm-O0", hooks: readonly VmHooks[] = []): Backend {
  const plan = name === "vm" ? OPTIMIZED : UNOPTIMIZED;
  const parts = assemble(hooks);
  return {
    name,
    run: async (batch, options) => batch.map((program) => run(program, plan, parts, options)),
    blame: (program, options) => blame(plan, (variant) => run(program, variant, parts, options)),
  };
}

export function disassembleProgram(program: Accepted, optimized: boolean): string {
  return disassemble(compile(program, optimized ? OPTIMIZED : UNOPTIMIZED, assemble([])), program.source);
}
