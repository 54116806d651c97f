import { format, stripVTControlCharacters } from "node:util";
import { vi } from "vitest";
import { explain } from "../cli/explain.ts";
import { buildProgram } from "../cli/program.ts";
import { judgeFor } from "../run/setup.ts";
import { Pool } from "../workers/pool.ts";
import { perform } from "../workers/tasks.ts";

/** Collects what is written to a stream, and what the console would write to it. */
function capture(stream: NodeJS.WriteStream, method: "log" | "error") {
  const parts: string[] = [];
  const spies = [
    vi.spyOn(stream, "write").mockImplementation((text) => parts.push(String(text)) > 0),
    vi.spyOn(console, method).mockImplementation((...args) => parts.push(`${format(...args)}\n`)),
  ];
  return { spies, text: () => stripVTControlCharacters(parts.join("")).replace(/\n$/, "") };
}

/** A pool's tasks run in this thread, on copies. */
const withoutThreads = () =>
  vi
    .spyOn(Pool.prototype, "run")
    .mockImplementation(async (name, input) => structuredClone(await perform(name, structuredClone(input))));

/**
 * As `parity` in cli.ts, but in this process, where the code is loaded and warm. That saves a CPU second or more. It
 * is for one command at a time, and for tests that are not about signals, pipes, threads, limits or what gets loaded.
 */
export async function cli(args: readonly string[], options: { cwd?: string; env?: Record<string, string> } = {}) {
  // The last judge is kept by its config's relative path, and must not outlive its command.
  await judgeFor({ backends: [], inject: [] });
  const home = process.cwd();
  const [stdout, stderr] = [capture(process.stdout, "log"), capture(process.stderr, "error")];
  const spies = [...stdout.spies, ...stderr.spies, withoutThreads()];
  for (const [name, value] of Object.entries(options.env ?? {})) vi.stubEnv(name, value);
  process.chdir(options.cwd ?? home);
  try {
    await buildProgram().parseAsync(args, { from: "user" });
  } catch (error) {
    process.exitCode = explain(error);
  }
  const exitCode = process.exitCode ?? 0;
  process.exitCode = undefined;
  process.chdir(home);
  vi.unstubAllEnvs();
  for (const spy of spies) spy.mockRestore();
  return { exitCode, stdout: stdout.text(), stderr: stderr.text() };
}
