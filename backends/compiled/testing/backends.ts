import { needs } from "../../../language/testing/needs.ts";
import { createCompiled } from "../compiled.ts";

/** One of each for all test files, so that each profile's runtime is built once. */
export const BACKENDS = {
  wasm: createCompiled("wasm"),
  "wasm-O3": createCompiled("wasm-O3"),
  llvm: createCompiled("llvm"),
  "llvm-O2": createCompiled("llvm-O2"),
};

export const HAS_LLVM = needs("LLVM", await BACKENDS.llvm.version?.().catch(() => undefined));

export const AVAILABLE = Object.values(BACKENDS).filter(({ name }) => HAS_LLVM || name.startsWith("wasm"));
export const PLAIN = AVAILABLE.filter(({ name }) => !name.includes("-O"));
