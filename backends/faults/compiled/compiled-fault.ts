import type { CompiledHooks } from "../../compiled/hooks.ts";
import type { FaultInfo } from "../fault.ts";

export type CompiledFault = FaultInfo & { readonly hooks: CompiledHooks };

/** The four backends share the lowering and the runtime, and so each of their faults. */
export function inEveryBackend(faults: readonly Omit<CompiledFault, "backends">[]): CompiledFault[] {
  return faults.map((fault) => ({ ...fault, backends: ["wasm", "wasm-O3", "llvm", "llvm-O2"] }));
}
