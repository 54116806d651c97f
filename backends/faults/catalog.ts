import { InputError } from "../../language/input-error.ts";
import type { Checked, Program } from "../../language/program.ts";
import type { StructuralHooks } from "../../language/structural/hooks.ts";
import { suggest } from "../../language/suggest.ts";
import type { CompiledHooks } from "../compiled/hooks.ts";
import type { VmHooks } from "../vm/vm.ts";
import { CHECKER_FAULTS } from "./checker-faults.ts";
import { COMPILED_FAULTS } from "./compiled-faults.ts";
import type { FaultInfo } from "./fault.ts";
import { VM_FAULTS } from "./vm-faults.ts";

/** A fault with the one part that it changes. */
export interface Fault extends FaultInfo {
  readonly vm?: VmHooks;
  readonly compiled?: CompiledHooks;
  readonly check?: (program: Program) => Checked;
  /** What `check` plants in the structural checker, so that several such faults can be planted together. */
  readonly structural?: StructuralHooks;
}

export const FAULTS: readonly Fault[] = [
  ...VM_FAULTS.map(({ hooks, ...info }) => ({ ...info, vm: hooks })),
  ...COMPILED_FAULTS.map(({ hooks, ...info }) => ({ ...info, compiled: hooks })),
  ...CHECKER_FAULTS,
];

export function faultNamed(id: string): Fault {
  const fault = FAULTS.find((other) => other.id === id);
  if (fault) return fault;
  throw new InputError(
    `unknown fault "${id}".${suggest(
      id,
      FAULTS.map((other) => other.id),
    )} "parity faults" lists them.`,
  );
}
