import { InputError } from "../../language/input-error.ts";
import type { Checked, Program } from "../../language/program.ts";
import type { StructuralHooks } from "../../language/structural/check.ts";
import { suggest } from "../../language/suggest.ts";
import type { CompiledHooks } from "../compiled/hooks.ts";
import type { VmHooks } from "../vm/parts.ts";
import { CHECKER_FAULTS } from "./checker-faults.ts";
import { CONTROL_FAULTS } from "./compiled/control.ts";
import { CONVERSION_FAULTS } from "./compiled/conversions.ts";
import { DYNAMIC_FAULTS } from "./compiled/dynamic.ts";
import { NUMBER_FAULTS } from "./compiled/numbers.ts";
import type { FaultInfo } from "./fault.ts";
import { CAST_FAULTS } from "./vm/casts.ts";
import { DEAD_CODE_FAULTS } from "./vm/dead-code.ts";
import { FACT_FAULTS } from "./vm/facts.ts";
import { REGISTER_FAULTS } from "./vm/registers.ts";
import { SIMPLIFICATION_FAULTS } from "./vm/simplification.ts";
import { TRANSLATION_FAULTS } from "./vm/translation.ts";
import { VALUE_FAULTS } from "./vm/values.ts";

/** A fault with the one part that it changes. */
export interface Fault extends FaultInfo {
  readonly vm?: VmHooks;
  readonly compiled?: CompiledHooks;
  readonly check?: (program: Program) => Checked;
  /** What `check` plants in the structural checker, so that several such faults can be planted together. */
  readonly structural?: StructuralHooks;
}

export const VM_FAULTS = [
  ...VALUE_FAULTS,
  ...SIMPLIFICATION_FAULTS,
  ...DEAD_CODE_FAULTS,
  ...CAST_FAULTS,
  ...FACT_FAULTS,
  ...TRANSLATION_FAULTS,
  ...REGISTER_FAULTS,
];

export const COMPILED_FAULTS = [...NUMBER_FAULTS, ...DYNAMIC_FAULTS, ...CONVERSION_FAULTS, ...CONTROL_FAULTS];

export const FAULTS: readonly Fault[] = [
  ...VM_FAULTS.map(({ hooks, ...info }) => ({ ...info, vm: hooks })),
  ...COMPILED_FAULTS.map(({ hooks, ...info }) => ({ ...info, compiled: hooks })),
  ...CHECKER_FAULTS,
];

export function faultNamed(id: string): Fault {
  const fault = FAULTS.find((other) => other.id === id);
  if (fault) return fault;
  const ids = FAULTS.map((other) => other.id);
  throw new InputError(`unknown fault "${id}".${suggest(id, ids)} "parity faults" lists them.`);
}
