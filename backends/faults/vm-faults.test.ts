import { describe, expect, it } from "vitest";
import { reference } from "../reference/reference.ts";
import { accepted, expectParity, OPTIONS, observed } from "../vm/testing/programs.ts";
import { createVm } from "../vm/vm.ts";
import { VM_FAULTS } from "./catalog.ts";

/** The stage that each fault is planted in. The others are outside the optimizer. */
const STAGES: [RegExp, string][] = [
  [/fold/, "constant-folding"],
  [/negated|-zero$|self|division/, "identities"],
  [/dead/, "dead-code"],
  [/chain/, "cast-chains"],
  [/hoists/, "cast-hoisting"],
  [/kind|specializing/, "type-facts"],
  [/range/, "range-analysis"],
  [/register|temporary|lifetime/, "register-allocation"],
  [/swap/, "ssa"],
];

describe.each(VM_FAULTS)("$id", ({ id, profile, example, backends, hooks }) => {
  const program = accepted(profile, example);

  it("leaves the sound backends right", () => expectParity(program));

  it.each(backends as ("vm" | "vm-O0")[])("makes its example diverge on %s", async (backend) => {
    expect(await observed(createVm(backend, [hooks]), program)).not.toEqual(await observed(reference, program));
  });

  it("is blamed on the stage that it is planted in", () => {
    expect(createVm("vm", [hooks]).blame?.(program, OPTIONS)).toBe(STAGES.find(([ids]) => ids.test(id))?.[1]);
  });

  it("still shows with other faults planted", async () => {
    const place = VM_FAULTS.findIndex((fault) => fault.id === id);
    const several = VM_FAULTS.filter((_, i) => i % 7 === place % 7).map((fault) => fault.hooks);
    expect(await observed(createVm("vm", several), program)).not.toEqual(await observed(reference, program));
  });
});
