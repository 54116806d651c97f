import type { CompiledHooks } from "../compiled/hooks.ts";
import type { VmHooks } from "../vm/parts.ts";

/** A bug planted on purpose, to measure whether the harness would find it. */
export interface FaultInfo {
  readonly id: string;
  /** A profile under which it shows. */
  readonly profile: string;
  /** The backends that it is planted in. */
  readonly backends: readonly string[];
  readonly summary: string;
  /** It needs a loop, join, call, effect or many live values, so no cell of the matrix shows it. */
  readonly needsShape: boolean;
  /** A program that shows it, for the tests. The fault itself never looks at this. */
  readonly example: string;
}

export const VM_BACKENDS = ["vm", "vm-O0"];
export const COMPILED_BACKENDS = ["wasm", "wasm-O3", "llvm", "llvm-O2"];

/** A fault as it is written down: it needs no shape, and is in the backends of its table, unless it says otherwise. */
export type Listed<Hooks> = Omit<FaultInfo, "id" | "backends" | "needsShape"> & Partial<FaultInfo> & { hooks: Hooks };

function plantedIn<Hooks>(backends: readonly string[]) {
  return (table: Record<string, Listed<Hooks>>) =>
    Object.entries(table).map(([id, fault]) => ({ id, backends, needsShape: false, ...fault }));
}

export const inOptimizer = plantedIn<VmHooks>(["vm"]);
export const inVm = plantedIn<VmHooks>(VM_BACKENDS);
/** The four backends share the lowering and the runtime, and so each of their faults. */
export const inCompiled = plantedIn<CompiledHooks>(COMPILED_BACKENDS);
