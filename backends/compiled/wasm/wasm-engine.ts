import { createContext, Script } from "node:vm";
import type { RunOptions } from "../../../language/backend.ts";
import { cached } from "../../../language/cached.ts";
import type { Outcome } from "../../../language/outcome.ts";
import type { Profile } from "../../../language/profiles/profile.ts";
import type { Accepted } from "../../../language/program.ts";
import { type Attempt, type Engine, timeLimitSeconds } from "../engine.ts";
import type { CompiledHooks } from "../hooks.ts";
import { Linker } from "../linker.ts";
import type { Body, Func } from "../low/ir.ts";
import { sizeOf } from "../low/rewrite.ts";
import { linkBatch } from "../lowering/lower.ts";
import { readOutcome } from "../read-outcome.ts";
import { DATA, NOTICES, OUTPUT } from "../runtime/layout.ts";
import { Runtime } from "../runtime/runtime.ts";
import { HALTED } from "./c-library.ts";
import { emitModule } from "./emit-module.ts";
import { throwIfNoMemory } from "./no-memory.ts";
import { SharedRuntime } from "./shared-runtime.ts";
import { WebAssembly } from "./web-assembly.ts";

type Run = (slot: number, heap: number, fuel: bigint) => void;

const PLACES = { header: 0, notices: NOTICES, output: OUTPUT };

/** An optimized batch gets its own copy of each operation up to this size, so that binaryen can inline it. */
const MAX_COPIED_SIZE = 60;

/** Only a script can be given a time limit that stops synchronous code. */
const CALL_TASK = new Script("task()");
const taskContext = createContext({ task: undefined });

function runWithin(seconds: number, task: () => void): void {
  taskContext.task = task;
  try {
    CALL_TASK.runInContext(taskContext, { timeout: Math.ceil(seconds * 1000) });
  } finally {
    taskContext.task = undefined;
  }
}

/** Builds WebAssembly with binaryen, and runs it in this process. */
export class WasmEngine implements Engine {
  readonly #optimized: boolean;
  readonly #hooks: readonly CompiledHooks[];
  readonly #shared = new WeakMap<Profile, SharedRuntime>();

  constructor(optimized: boolean, hooks: readonly CompiledHooks[]) {
    this.#optimized = optimized;
    this.#hooks = hooks;
  }

  async text(program: Accepted): Promise<string> {
    const runtime = new Runtime(program.profile, this.#hooks);
    const linker = linkBatch([program], runtime, new Linker(DATA, 1));
    const bodyOf = (func: Func) => func.build && runtime.bodyOf(func);
    const plan = { linker, bodyOf, optimized: this.#optimized, standalone: true };
    return emitModule(plan, (module) => module.emitText()).output;
  }

  async attempt(programs: readonly Accepted[], { fuel }: RunOptions): Promise<Attempt> {
    const shared = this.#sharedFor((programs[0] as Accepted).profile);
    const seconds = timeLimitSeconds(fuel, 0);
    const outcomes: Outcome[] = [];
    let running = false;
    try {
      const linker = linkBatch(programs, shared.runtime, shared.linker());
      const bodyOf = (func: Func) => this.#ownBody(func, shared.runtime);
      const plan = { linker, bodyOf, optimized: this.#optimized };
      const { exports, heap } = shared.load(
        emitModule(plan, (module) => new WebAssembly.Module(module.emitBinary())),
        linker,
      );
      const noteOf = (number: number) => linker.note(number) ?? shared.note(number);
      const units = BigInt(Math.min(fuel, Number.MAX_SAFE_INTEGER));
      running = true;
      runWithin(seconds, () => {
        for (const [slot, { source }] of programs.entries()) {
          try {
            (exports.run as Run)(slot, heap, units);
          } catch (thrown) {
            if (thrown !== HALTED) throw thrown;
          }
          outcomes.push(readOutcome(shared.bytes(), PLACES, source, noteOf));
        }
      });
      return { outcomes };
    } catch (thrown) {
      throwIfNoMemory(thrown);
      if ((thrown as { code?: string }).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT")
        return { outcomes, failure: { status: "crash", detail: String(thrown), running } };
      return { outcomes, failure: { status: "timeout", detail: `still running after ${seconds} s`, running } };
    } finally {
      shared.trim();
    }
  }

  #sharedFor(profile: Profile): SharedRuntime {
    const runtime = () => new Runtime(profile, this.#hooks, this.#optimized);
    return cached(this.#shared, profile, () => new SharedRuntime(runtime(), this.#optimized));
  }

  #ownBody(func: Func, runtime: Runtime): Body | undefined {
    if (func.origin === "program" || func.origin === "piece") return runtime.bodyOf(func);
    if (!this.#optimized || func.origin !== "operation") return undefined;
    const body = runtime.bodyOf(func);
    return sizeOf(body) <= MAX_COPIED_SIZE ? body : undefined;
  }
}
