import { CAST_FAULTS } from "./vm/casts.ts";
import { DEAD_CODE_FAULTS } from "./vm/dead-code.ts";
import { FACT_FAULTS } from "./vm/facts.ts";
import { REGISTER_FAULTS } from "./vm/registers.ts";
import { SIMPLIFICATION_FAULTS } from "./vm/simplification.ts";
import { TRANSLATION_FAULTS } from "./vm/translation.ts";
import { VALUE_FAULTS } from "./vm/values.ts";
import type { VmFault } from "./vm/vm-fault.ts";

export const VM_FAULTS: VmFault[] = [
  ...VALUE_FAULTS,
  ...SIMPLIFICATION_FAULTS,
  ...DEAD_CODE_FAULTS,
  ...CAST_FAULTS,
  ...FACT_FAULTS,
  ...TRANSLATION_FAULTS,
  ...REGISTER_FAULTS,
];
