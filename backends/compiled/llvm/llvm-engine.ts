import { type RunOptions, Unavailable } from "../../../language/backend.ts";
import { cached } from "../../../language/cached.ts";
import { DEFAULT_FUEL } from "../../../language/limits.ts";
import type { Outcome } from "../../../language/outcome.ts";
import type { Profile } from "../../../language/profiles/profile.ts";
import type { Accepted } from "../../../language/program.ts";
import { succeeded } from "../../external/failure.ts";
import { describeEnding, type ProcessResult, runProcess } from "../../external/process/run-process.ts";
import { type Attempt, type Engine, type Failure, timeLimitSeconds } from "../engine.ts";
import type { CompiledHooks } from "../hooks.ts";
import { Linker } from "../linker.ts";
import { linkBatch } from "../lowering/lower.ts";
import { readOutcome } from "../read-outcome.ts";
import { DATA, HEADER, HEADER_BYTES, MEMORY_END } from "../runtime/layout.ts";
import { Runtime } from "../runtime/runtime.ts";
import { NO_MEMORY, STARTED } from "./driver.ts";
import { emitModule } from "./emit-module.ts";
import { findToolchain } from "./toolchain.ts";

/** A batch that writes more is run in parts. One program's result is far smaller. */
const MAX_RESULT_BYTES = 64 * 2 ** 20;
const MAX_TEXT_BYTES = 500 * 2 ** 20;

const TOO_LARGE: Failure = {
  status: "unsupported",
  detail: "its LLVM IR is longer than a string can be",
  running: false,
};

/** Modules go through pipes, so there is no file to remove. */
async function runTool(command: string[], input: string, fuel: number, maxBytes: number): Promise<ProcessResult> {
  const timeoutSeconds = timeLimitSeconds(fuel, input.length);
  // Symbolizing a crash takes seconds, and bisecting repeats the crash.
  const env = { LLVM_DISABLE_SYMBOLIZATION: "1" };
  const result = await runProcess(command, { cwd: ".", env, timeoutSeconds, maxBytes, input });
  if (result.ending.how === "unstarted") throw new Unavailable(`${command[0]}: ${describeEnding(result.ending)}`);
  return result;
}

function failureOf(tool: string, result: ProcessResult, running: boolean): Failure {
  const cause = succeeded(result) ? "ended without a result" : describeEnding(result.ending);
  const detail = `${tool}: ${cause}\n${result.stderr.slice(0, 500)}`.trim();
  return { status: result.ending.how === "timeout" ? "timeout" : "crash", detail, running };
}

/** The outcomes of the programs whose results are complete. */
function readResults(bytes: Buffer, programs: readonly Accepted[], linker: Linker): Outcome[] {
  const outcomes: Outcome[] = [];
  let header = STARTED.length;
  for (const { source } of programs) {
    const notices = header + HEADER_BYTES;
    if (notices > bytes.length) break;
    const output = notices + bytes.readUInt32LE(header + HEADER.noticeBytes);
    const end = output + bytes.readUInt32LE(header + HEADER.outputBytes);
    if (end > bytes.length) break;
    outcomes.push(readOutcome(bytes, { header, notices, output }, source, (number) => linker.note(number)));
    header = end;
  }
  return outcomes;
}

/** Writes LLVM IR as text, and runs it with `lli`, after `opt` if it is to be optimized. */
export class LlvmEngine implements Engine {
  readonly #optimized: boolean;
  readonly #hooks: readonly CompiledHooks[];
  readonly #runtimes = new WeakMap<Profile, Runtime>();

  constructor(optimized: boolean, hooks: readonly CompiledHooks[]) {
    this.#optimized = optimized;
    this.#hooks = hooks;
  }

  async text(program: Accepted): Promise<string> {
    const { text } = this.#emit([program], DEFAULT_FUEL);
    if (!this.#optimized) return text;
    const result = await this.#optimize(text);
    if (!succeeded(result)) throw new Unavailable(failureOf("opt", result, false).detail);
    return result.stdout;
  }

  async attempt(programs: readonly Accepted[], { fuel }: RunOptions): Promise<Attempt> {
    const { lli } = await findToolchain();
    const emitted = this.#emitIfItFits(programs, fuel);
    if (!emitted) return { outcomes: [], failure: TOO_LARGE };
    const { text, linker } = emitted;
    const optimized = this.#optimized ? await this.#optimize(text) : undefined;
    if (optimized && !succeeded(optimized)) return { outcomes: [], failure: failureOf("opt", optimized, false) };
    // MCJIT compiles a module whole, which is the fastest way. Optimizing the machine code too would take three times as long.
    const command = [lli, "--jit-kind=mcjit", "-O0", "-"];
    const result = await runTool(command, optimized?.stdout ?? text, fuel, MAX_RESULT_BYTES);
    if (result.ending.how === "exit" && result.ending.code === NO_MEMORY)
      throw new Unavailable(`lli needs ${MEMORY_END / 2 ** 20} MB of address space, and the system refused it.`);
    const running = result.stdout.startsWith(STARTED);
    const outcomes = running ? readResults(Buffer.from(result.stdout, "latin1"), programs, linker) : [];
    const complete = succeeded(result) && outcomes.length === programs.length;
    return { outcomes, failure: complete ? undefined : failureOf("lli", result, running) };
  }

  #emitIfItFits(programs: readonly Accepted[], fuel: number): { text: string; linker: Linker } | undefined {
    try {
      return this.#emit(programs, fuel);
    } catch (thrown) {
      if (thrown instanceof RangeError && thrown.message === "Invalid string length") return undefined;
      throw thrown;
    }
  }

  #emit(programs: readonly Accepted[], fuel: number): { text: string; linker: Linker } {
    const { profile } = programs[0] as Accepted;
    const runtime = cached(this.#runtimes, profile, () => new Runtime(profile, this.#hooks));
    const linker = linkBatch(programs, runtime, new Linker(DATA, 1));
    return { text: emitModule(linker, runtime, Math.min(fuel, Number.MAX_SAFE_INTEGER)), linker };
  }

  async #optimize(text: string): Promise<ProcessResult> {
    const { opt } = await findToolchain();
    return runTool([opt, "-passes=default<O2>", "-S"], text, 0, MAX_TEXT_BYTES);
  }
}
