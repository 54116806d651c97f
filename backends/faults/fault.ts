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

/** A fault as it is written down: it needs no shape, and is in the backends of its list, unless it says otherwise. */
export type Listed<Hooks> = Omit<FaultInfo, "backends" | "needsShape"> & Partial<FaultInfo> & { readonly hooks: Hooks };

export function plantedIn<Hooks>(backends: readonly string[], faults: readonly Listed<Hooks>[]) {
  return faults.map((fault) => ({ backends, needsShape: false, ...fault }));
}
