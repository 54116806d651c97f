import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { withScratchFolder } from "../../backends/external/process/scratch-folder.ts";
import { PACKAGE_ROOT } from "../../harness/files/package.ts";
import { timed } from "./cpu.ts";

const lines = (count: number, line: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => line(i)).join("\n");

const INPUTS = [
  {
    name: "statements.par",
    usual: 2000,
    text: (n: number) =>
      `let v0 = opaque(1)\n${lines(n, (i) => `let v${i + 1} = v${i} + 1; if v${i} % 7 == 0 { print(v${i}) }`)}`,
  },
  {
    name: "fixtures.jsonl",
    usual: 10_000,
    text: (n: number) => lines(n, (i) => JSON.stringify({ id: `${i}`, source: `print(opaque(${i}) + 0.5)` })),
  },
];

const CLI = join(PACKAGE_ROOT, "dist/harness/cli/main.js");
const REPORT_MEMORY = "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";

/** `parity run` on inputs of a usual size and ten times that: a row of CPU seconds and peak memory for each. */
export function scaleRows(): Promise<string[][]> {
  return withScratchFolder(async (dir) => {
    const rows: string[][] = [];
    for (const { name, usual, text } of INPUTS) {
      for (const size of [usual, 10 * usual]) {
        writeFileSync(join(dir, name), text(size));
        const args = ["--import", REPORT_MEMORY, CLI, "run", name, "--json", "--jobs", "1"];
        const { result, seconds } = await timed(() => execa(process.execPath, args, { cwd: dir, stdout: "ignore" }));
        const kilobytes = Number(result.stderr.split("\n").at(-1));
        rows.push([name, String(size), seconds.toFixed(1), (kilobytes / 1024).toFixed(0)]);
      }
    }
    return rows;
  });
}
