import type { VmHooks } from "../../vm/vm.ts";
import type { FaultInfo } from "../fault.ts";

export type VmFault = FaultInfo & { hooks: VmHooks };

export const OPTIMIZING = ["vm"];
export const BOTH_BACKENDS = ["vm", "vm-O0"];
