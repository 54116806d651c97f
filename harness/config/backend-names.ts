export const BUILTIN_BACKENDS = ["reference", "vm", "vm-O0", "wasm", "wasm-O3", "llvm", "llvm-O2"] as const;
export const DEFAULT_BACKENDS: readonly BuiltinBackend[] = ["reference", "vm", "wasm"];

export type BuiltinBackend = (typeof BUILTIN_BACKENDS)[number];

export function isBuiltinBackend(name: string): name is BuiltinBackend {
  return (BUILTIN_BACKENDS as readonly string[]).includes(name);
}
