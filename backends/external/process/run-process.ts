import { type ChildProcess, type StdioOptions, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync } from "node:fs";
import type { Readable } from "node:stream";
import { Unavailable } from "../../../language/backend.ts";
import { sweepOnExit } from "./janitor.ts";
import { killTree } from "./kill-tree.ts";
import { SUPERVISED, supervisedCommand, supervisedEnding } from "./supervisor.ts";

export interface ProcessOptions {
  readonly cwd: string;
  readonly env: Readonly<Record<string, string>>;
  readonly timeoutSeconds: number;
  /** For each of stdout and stderr. */
  readonly maxBytes: number;
  readonly input?: string | undefined;
  /** In place of `input`. Node's pipes are sockets, which a program cannot open as /dev/stdin. */
  readonly inputFile?: string | undefined;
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

/** How long the pipes may stay open after the exit, held by a daemon that has escaped. */
const DRAIN_MS = 1000;

/** Reasons for which a process cannot start that say nothing about the command. */
const SHORTAGES = new Map([
  ["EAGAIN", "too many processes"],
  ["EMFILE", "too many open files"],
  ["ENFILE", "too many open files"],
  ["ENOMEM", "not enough memory"],
]);

function collect(stream: Readable | null | undefined, maxBytes: number, onFlood: () => void): () => Buffer {
  const chunks: Buffer[] = [];
  let size = 0;
  stream?.on("data", (chunk: Buffer) => {
    if (size <= maxBytes) chunks.push(chunk);
    size += chunk.length;
    if (size > maxBytes) onFlood();
  });
  return () => Buffer.concat(chunks).subarray(0, maxBytes);
}

function throwIfShortage(command: readonly string[], code = ""): void {
  if (SHORTAGES.has(code)) throw new Unavailable(`cannot start ${command[0]}: ${SHORTAGES.get(code)} (${code})`);
}

/**
 * Runs a command, whose words no shell reads, in a process group of its own, of which nothing is left afterwards.
 * If this machine lacks what that takes, it is `Unavailable`.
 */
export async function runProcess(command: readonly string[], options: ProcessOptions): Promise<ProcessResult> {
  const result = await watch(command, options).catch((error: NodeJS.ErrnoException) => {
    throwIfShortage(command, error.code);
    throw error;
  });
  const { ending } = result;
  if (ending.how === "unstarted") throwIfShortage(command, ending.code);
  if (ending.how === "signal" && ending.signal === "SIGXFSZ")
    throw new Unavailable(`${command[0]} cannot write a file as large as it needs; lift any "ulimit -f"`);
  return result;
}

function start(command: readonly string[], { cwd, env, input, inputFile }: ProcessOptions): ChildProcess {
  const all = { ...process.env, ...env };
  const [file = "", ...args] = SUPERVISED ? supervisedCommand(command, all) : command;
  const stdin = inputFile ? openSync(inputFile, "r") : input === undefined ? "ignore" : "pipe";
  try {
    const stdio: StdioOptions = [stdin, "pipe", "pipe", SUPERVISED ? "pipe" : "ignore"];
    return spawn(file, args, { cwd, env: all, stdio, detached: process.platform !== "win32", windowsHide: true });
  } finally {
    if (typeof stdin === "number") closeSync(stdin);
  }
}

async function watch(command: readonly string[], options: ProcessOptions): Promise<ProcessResult> {
  const { input, maxBytes, timeoutSeconds } = options;
  const child = start(command, options);
  const { pid } = child;
  if (pid === undefined) {
    const [{ code }] = await once(child, "error");
    return { command, ending: { how: "unstarted", code }, stdout: "", stderr: "" };
  }
  // A program need not read all of its input.
  child.stdin?.on("error", () => {}).end(input);

  const forget = sweepOnExit(pid);
  let ending: Ending | undefined;
  let exited = false;
  const stop = (cause: Ending): void => {
    if (ending) return;
    ending = cause;
    if (exited) return;
    // The supervisor is left a moment to reap the command, as in a container nobody else may.
    killTree(pid, SUPERVISED);
    clearTimeout(timer);
    timer = setTimeout(() => killTree(pid), DRAIN_MS);
  };
  const flood = (): void => stop({ how: "flood", bytes: maxBytes });
  const stdout = collect(child.stdout, maxBytes, flood);
  const stderr = collect(child.stderr, maxBytes, flood);
  const remarks = collect(child.stdio[3] as Readable | null, maxBytes, flood);
  // A timer that is overdue because this thread was busy must first let a pending exit be seen.
  const expire = (): unknown => setImmediate(() => exited || stop({ how: "timeout", seconds: timeoutSeconds }));
  let timer = setTimeout(expire, timeoutSeconds * 1000);
  child.once("exit", () => {
    exited = true;
    killTree(pid);
    clearTimeout(timer);
    timer = setTimeout(() => setImmediate(() => [child.stdout?.destroy(), child.stderr?.destroy()]), DRAIN_MS);
  });
  const [code, signal] = await once(child, "close");
  clearTimeout(timer);
  forget();
  const said = stderr().toString("utf8");
  if (signal) ending ??= { how: "signal", signal };
  ending ??= SUPERVISED ? supervisedEnding(code, remarks().toString(), said) : { how: "exit", code };
  return { command, ending, stdout: stdout().toString("latin1"), stderr: ending.how === "unstarted" ? "" : said };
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
