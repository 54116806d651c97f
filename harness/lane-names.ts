export const BUILTIN_LANES = ["reference", "vm", "vm-O0", "wasm", "wasm-O3", "llvm", "llvm-O2"] as const;
export const DEFAULT_LANES: readonly BuiltinLane[] = ["reference", "vm", "wasm"];

export type BuiltinLane = (typeof BUILTIN_LANES)[number];

export function isBuiltinLane(name: string): name is BuiltinLane {
  return (BUILTIN_LANES as readonly string[]).includes(name);
}
