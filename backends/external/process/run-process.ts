import type { Readable } from "node:stream";
import { sweepOnExit } from "./janitor.ts";
import { killTree } from "./kill-tree.ts";

export interface ProcessOptions {
  readonly cwd: string;
  readonly env: Readonly<Record<string, string>>;
  readonly timeoutSeconds: number;
  /** For each of stdout and stderr. */
  readonly maxBytes: number;
  readonly input?: string | undefined;
}

export type Ending =
  | { readonly how: "exit"; readonly code: number }
  | { readonly how: "signal"; readonly signal: string }
  | { readonly how: "timeout"; readonly seconds: number }
  | { readonly how: "flood"; readonly bytes: number }
  | { readonly how: "unstarted"; readonly code: string };

export interface ProcessResult {
  readonly command: readonly string[];
  readonly ending: Ending;
  /** One character a byte. */
  readonly stdout: string;
  readonly stderr: string;
}

/** How long the pipes may stay open after the exit, held by a daemon that has left the tree. */
const DRAIN_MS = 1000;

function collect(stream: Readable | null, maxBytes: number, onFlood: () => void): () => Buffer {
  const chunks: Buffer[] = [];
  let size = 0;
  stream?.on("data", (chunk: Buffer) => {
    if (size <= maxBytes) chunks.push(chunk);
    size += chunk.length;
    if (size > maxBytes) onFlood();
  });
  return () => Buffer.concat(chunks).subarray(0, maxBytes);
}

/** Runs a command with no shell, in a process group of its own, of which nothing is left afterwards. */
export async function runProcess(command: readonly string[], options: ProcessOptions): Promise<ProcessResult> {
  const { execa } = await import("execa");
  const { cwd, env, input, maxBytes, timeoutSeconds } = options;
  const [file = "", ...args] = command;
  const stdin = input === undefined ? { stdin: "ignore" as const } : { input };
  const detached = process.platform !== "win32";
  const child = execa(file, args, { cwd, env, ...stdin, detached, buffer: false, reject: false, encoding: "buffer" });
  const { pid } = child;
  if (pid === undefined)
    return { command, ending: { how: "unstarted", code: (await child).code ?? "" }, stdout: "", stderr: "" };

  const forget = sweepOnExit(pid);
  let ending: Ending | undefined;
  let exited = false;
  const stop = (cause: Ending): void => {
    ending ??= cause;
    if (!exited) killTree(pid);
  };
  const flood = (): void => stop({ how: "flood", bytes: maxBytes });
  const stdout = collect(child.stdout, maxBytes, flood);
  const stderr = collect(child.stderr, maxBytes, flood);
  // A timer that is overdue because this thread was busy must first let a pending exit be seen.
  const expire = (): unknown => setImmediate(() => exited || stop({ how: "timeout", seconds: timeoutSeconds }));
  let timer = setTimeout(expire, timeoutSeconds * 1000);
  child.once("exit", () => {
    exited = true;
    killTree(pid);
    clearTimeout(timer);
    timer = setTimeout(() => setImmediate(() => [child.stdout?.destroy(), child.stderr?.destroy()]), DRAIN_MS);
  });
  const { signal, exitCode = 1 } = await child;
  clearTimeout(timer);
  forget();
  ending ??= signal ? { how: "signal", signal } : { how: "exit", code: exitCode };
  return { command, ending, stdout: stdout().toString("latin1"), stderr: stderr().toString("utf8") };
}

export function describeEnding(ending: Ending): string {
  switch (ending.how) {
    case "exit":
      return `exit status ${ending.code}`;
    case "signal":
      return `killed by ${ending.signal}`;
    case "timeout":
      return `still running after ${ending.seconds} s`;
    case "flood":
      return `wrote more than ${ending.bytes} bytes`;
    case "unstarted":
      return { ENOENT: "not found", EACCES: "not executable" }[ending.code] ?? `cannot be started (${ending.code})`;
  }
}
