import { expect } from "vitest";
import type { Backend } from "../../../language/backend.ts";
import { loadProgram } from "../../../language/load-program.ts";
import type { Outcome } from "../../../language/outcome.ts";
import { builtinProfile } from "../../../language/profiles/registry.ts";
import type { Accepted, Checked } from "../../../language/program.ts";
import { reference } from "../../reference/reference.ts";
import { createVm } from "../vm.ts";

export const OPTIONS = { fuel: 10_000 };

const BACKENDS = [createVm("vm"), createVm("vm-O0")];

export function accepted(profile: string, source: string): Accepted {
  const program = loadProgram(source, builtinProfile(profile));
  if (program.rejection) throw new Error(`rejected: ${program.rejection.error?.message}`);
  return program;
}

/** What the comparator looks at. */
export async function observed(backend: Backend, program: Checked, options = OPTIONS): Promise<unknown> {
  const [{ status, output, error, notices }] = (await backend.run([program], options)) as [Outcome];
  return { status, output, kind: error?.kind, at: error?.at, notices };
}

export async function expectParity(program: Checked, options = OPTIONS): Promise<void> {
  const wanted = await observed(reference, program, options);
  for (const backend of BACKENDS) {
    expect(
      await observed(backend, program, options),
      `${backend.name}:\n${program.source.text.slice(0, 2000)}\n`,
    ).toEqual(wanted);
  }
}
