import type { CompiledFault } from "./compiled/compiled-fault.ts";
import { CONTROL_FAULTS } from "./compiled/control.ts";
import { CONVERSION_FAULTS } from "./compiled/conversions.ts";
import { DYNAMIC_FAULTS } from "./compiled/dynamic.ts";
import { NUMBER_FAULTS } from "./compiled/numbers.ts";

export const COMPILED_FAULTS: CompiledFault[] = [
  ...NUMBER_FAULTS,
  ...DYNAMIC_FAULTS,
  ...CONVERSION_FAULTS,
  ...CONTROL_FAULTS,
];
