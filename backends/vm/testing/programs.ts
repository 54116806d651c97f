import { expect } from "vitest";
import type { Backend } from "../../../spec/backend.ts";
import { loadProgram } from "../../../spec/load-program.ts";
import type { Outcome } from "../../../spec/outcome.ts";
import { builtinProfile } from "../../../spec/profiles/registry.ts";
import type { Accepted, Checked } from "../../../spec/program.ts";
import { reference } from "../../reference/reference.ts";
import { createVm } from "../vm.ts";

export const OPTIONS = { fuel: 10_000 };

const LANES = [createVm("vm"), createVm("vm-O0")];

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
  for (const lane of LANES) {
    expect(await observed(lane, program, options), `${lane.name}:\n${program.source.text.slice(0, 2000)}\n`).toEqual(
      wanted,
    );
  }
}
