import { createRequire } from "node:module";
import type { Backend } from "../../language/backend.ts";
import type { Outcome } from "../../language/outcome.ts";
import type { Accepted } from "../../language/program.ts";
import { type Engine, runBisecting } from "./engine.ts";
import type { CompiledHooks } from "./hooks.ts";
import { throwIfNoMemory } from "./wasm/no-memory.ts";

export type CompiledBackend = "wasm" | "wasm-O3" | "llvm" | "llvm-O2";

/** Loading binaryen takes about a second, so an engine is imported when it is first used. */
async function loadEngine(wasm: boolean, optimized: boolean, hooks: readonly CompiledHooks[]): Promise<Engine> {
  if (wasm) return new (await import("./wasm/wasm-engine.ts")).WasmEngine(optimized, hooks);
  return new (await import("./llvm/llvm-engine.ts")).LlvmEngine(optimized, hooks);
}

async function wasmVersion(): Promise<string> {
  const { version } = createRequire(import.meta.url)("binaryen/package.json");
  return `binaryen ${version}, V8 ${process.versions.v8}`;
}

async function llvmVersion(): Promise<string> {
  const { findToolchain } = await import("./llvm/toolchain.ts");
  return `LLVM ${(await findToolchain()).version}`;
}

export function createCompiled(name: CompiledBackend, hooks: readonly CompiledHooks[] = []): Backend {
  const wasm = name.startsWith("wasm");
  let loading: Promise<Engine> | undefined;
  const engine = (): Promise<Engine> => {
    loading ??= loadEngine(wasm, name.includes("-O"), hooks);
    return loading;
  };
  return {
    name,
    version: wasm ? wasmVersion : llvmVersion,
    async run(batch, options) {
      const accepted = batch.filter((program): program is Accepted => !program.rejection);
      try {
        const outcomes = accepted.length > 0 ? await runBisecting(await engine(), accepted, options, name) : [];
        let next = 0;
        return batch.map((program) => program.rejection ?? (outcomes[next++] as Outcome));
      } catch (thrown) {
        throwIfNoMemory(thrown);
        throw thrown;
      }
    },
  };
}

/** One program and the runtime that it needs, as a module that stands alone. */
export async function emitCompiled(program: Accepted, to: "wat" | "llvm", optimized: boolean): Promise<string> {
  return (await loadEngine(to === "wat", optimized, [])).text(program);
}
