import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { execa } from "execa";
import { withScratchFolder } from "../../backends/external/process/scratch-folder.ts";
import { cpuWatch } from "../../harness/campaign/fault-score.ts";
import type { Failure } from "../../harness/diagnose/failure/failure.ts";
import { isWithin } from "../../harness/diagnose/failure/symptom.ts";
import { tryLoad } from "../../language/load-program.ts";
import { print } from "../../language/syntax/printer.ts";

export interface Reduced {
  /** As the printer writes it, so that layout does not count. */
  readonly repro: string;
  /** CPU milliseconds of C-Vise, its children and the judge. */
  readonly ms: number;
  readonly tests: number;
}

/** Shell built-ins only, and a judge that is already warm: no test pays for starting Node. */
const testScript = (port: number): string => `#!/bin/bash
exec 3<>/dev/tcp/127.0.0.1/${port}
IFS= read -r -d '' program < program.par
printf '%s\\0' "$program" >&3
read -r answer <&3
[ "$answer" = yes ]
`;

/** The CPU of a shell's children, from the last line that `times` prints. */
function childMilliseconds(times: string): number {
  const spans = [...(times.trim().split("\n").at(-1) ?? "").matchAll(/(\d+)m([\d.]+)s/g)];
  return Math.round(
    spans.reduce((sum, [, minutes, seconds]) => sum + Number(minutes) * 60 + Number(seconds), 0) * 1000,
  );
}

/** C-Vise on one core. A candidate is interesting if it loads and the same backends part in the same way. */
export async function reduceWithCvise(failure: Failure): Promise<Reduced> {
  const { program, fuel } = failure;
  const elapsed = cpuWatch();
  let tests = 0;
  const isInteresting = async (source: string): Promise<boolean> => {
    tests++;
    const again = await failure.retry(source, fuel);
    return again !== undefined && isWithin(again.difference.symptoms, failure.difference.symptoms);
  };
  const server = createServer((socket) => {
    let text = "";
    // C-Vise ends the tests that it no longer needs.
    socket.on("error", () => socket.destroy());
    socket.setEncoding("utf8").on("data", async (chunk: string) => {
      text += chunk;
      if (text.endsWith("\0")) socket.end((await isInteresting(text.slice(0, -1))) ? "yes\n" : "no\n");
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const reduce = async (cwd: string): Promise<Reduced> => {
    writeFileSync(join(cwd, "program.par"), `${program.source.text}\n`);
    writeFileSync(join(cwd, "test.sh"), testScript((server.address() as AddressInfo).port), { mode: 0o755 });
    const command = "cvise --n 1 --not-c --tidy --skip-key-off ./test.sh program.par >&2 && times";
    const { stdout } = await execa("bash", ["-c", command], { cwd, stdin: "ignore", env: { LC_ALL: "C.UTF-8" } });
    const reduced = tryLoad(readFileSync(join(cwd, "program.par"), "utf8"), program.profile);
    if (!reduced) throw new Error("C-Vise left a program that does not load");
    return { repro: print(reduced.tree), ms: elapsed() + childMilliseconds(stdout), tests };
  };
  return withScratchFolder(reduce).finally(() => server.close());
}
