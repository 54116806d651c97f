import type { VmHooks } from "../vm/vm.ts";
import type { FaultInfo } from "./fault.ts";

export const VM_FAULTS: (FaultInfo & { hooks: VmHooks })[] = [];
