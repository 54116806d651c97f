import { spawn } from "node:child_process";
import type { Socket } from "node:net";
import { killTree } from "./kill-tree.ts";

/** A process group by its leader, or a temporary folder. */
type Litter = number | string;

/** The janitor's whole program. It runs from its text, so it must use nothing outside itself. */
function sweepWhenOrphaned(kill: typeof killTree): void {
  const litter = new Set<Litter>();
  const lines = process.getBuiltinModule("node:readline").createInterface({ input: process.stdin });
  lines.on("line", (line) => {
    const item = JSON.parse(line) as Litter;
    if (!litter.delete(item)) litter.add(item);
  });
  lines.on("close", () => {
    for (const item of litter) if (typeof item === "number") kill(item);
    const { rmSync } = process.getBuiltinModule("node:fs");
    for (const item of litter)
      if (typeof item === "string") rmSync(item, { recursive: true, force: true, maxRetries: 3 });
  });
}

let pipe: Socket | undefined;

function start(): Socket | undefined {
  // Sharing our stderr makes whoever reads it wait until the sweep is over.
  const janitor = spawn(process.execPath, ["-e", `(${sweepWhenOrphaned})(${killTree})`], {
    detached: true,
    stdio: ["pipe", "ignore", "inherit"],
    env: { ...process.env, NODE_OPTIONS: "" },
    windowsHide: true,
  });
  // Without a janitor, only the cleaning after an interruption is lost.
  janitor.on("error", () => {}).unref();
  return (janitor.stdin as Socket | undefined)?.on("error", () => {}).unref();
}

/**
 * Has something removed if this thread ends before it calls the returned function. A worker thread gets no signals
 * and nobody sees SIGKILL, so the work is left to a small process that waits for its pipe from us to close.
 */
export function sweepOnExit(item: Litter): () => void {
  const toggle = (): void => {
    pipe ??= start();
    pipe?.write(`${JSON.stringify(item)}\n`);
  };
  toggle();
  return toggle;
}
