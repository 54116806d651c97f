import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { withScratchFolder } from "../../backends/external/process/scratch-folder.ts";
import { PACKAGE_ROOT } from "../../harness/files/package.ts";
import { cpuSeconds } from "./cpu.ts";

const RUNS = 5;
const INPUT_BYTES = 4096;

/** binaryen's own fuzzing loop: CPU seconds for one module, and how much of that is starting the tool. */
export function peerSeconds(): Promise<{ module: number; startUp: number }> {
  const wasmOpt = (...args: string[]): Promise<unknown> =>
    execa(process.execPath, [join(PACKAGE_ROOT, "node_modules/binaryen/bin/wasm-opt"), ...args], { stdout: "ignore" });
  return withScratchFolder(async (dir) => {
    let [module, startUp] = [0, 0];
    for (let run = 0; run < RUNS; run++) {
      const input = join(dir, "input");
      writeFileSync(input, createHash("shake256", { outputLength: INPUT_BYTES }).update(String(run)).digest());
      module += await cpuSeconds(() => wasmOpt(input, "-ttf", "-O3", "--fuzz-exec"));
      startUp += await cpuSeconds(() => wasmOpt("--version"));
    }
    return { module: module / RUNS, startUp: startUp / RUNS };
  });
}
