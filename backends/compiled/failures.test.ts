import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { type Backend, Unavailable } from "../../language/backend.ts";
import { loadProgram } from "../../language/load-program.ts";
import { builtinProfile } from "../../language/profiles/registry.ts";
import { createCompiled } from "./compiled.ts";
import type { CompiledHooks } from "./hooks.ts";
import type { Expr, Statement } from "./low/ir.ts";
import { rewrite } from "./low/rewrite.ts";
import { i32, i64 } from "./low/scalars.ts";

async function statuses(backend: Backend, words: string[]): Promise<string[]> {
  const programs = words.map((word) => loadProgram(`print("${word}")`, builtinProfile("nyash")));
  return (await backend.run(programs, { fuel: 1 })).map(({ status }) => status);
}

afterEach(() => {
  vi.unstubAllEnvs();
});

describe("a miscompiled wasm program", () => {
  const BROKEN: Record<string, Expr> = { trap: i32(1).div(0).expr, invalid: i64(0).expr };
  const ENDLESS: Statement = { op: "loop", label: 0, body: [] };
  const miscompile: CompiledHooks = {
    lowered: (body) => ({
      ...body,
      statements: rewrite(body.statements, {
        expr: (expr) => (expr.op === "static" && typeof expr.of === "string" && BROKEN[expr.of]) || expr,
        statement: (node) =>
          node.op === "do" && node.args.some((arg) => arg.op === "static" && arg.of === "hang") ? ENDLESS : node,
      }),
    }),
  };
  const backend = createCompiled("wasm", [miscompile]);

  it("crashes alone", async () => {
    const found = await statuses(backend, ["a", "trap", "b", "c", "invalid", "d", "trap"]);
    expect(found).toEqual(["ok", "crash", "ok", "ok", "crash", "ok", "crash"]);
  });

  it("is stopped if it hangs", async () => {
    vi.stubEnv("PARITY_COMPILED_TIMEOUT", "0.3");
    expect(await statuses(backend, ["a", "hang"])).toEqual(["ok", "timeout"]);
  });
});

describe.skipIf(process.platform === "win32")("with a fake LLVM", () => {
  /** Reports each program as having printed nothing, unless the module holds a word that asks for worse. */
  const LLI = `
    module=$(cat)
    case $module in
      *CRASH*) kill -KILL $$ ;;
      *HANG*) printf 'parity\\n'; echo $$ >> "$0.pids"; exec sleep 600 ;;
      *SILENT*) exit 0 ;;
    esac
    printf 'parity\\n'
    head -c $((16 * $(printf %s "$module" | grep -c 'define internal void @p[0-9]*('))) /dev/zero`;
  let folder: string;

  function install(name: string, version: string, script = "cat"): void {
    const text = `#!/bin/sh\nPATH=$PATH:/usr/bin:/bin\nif [ "$1" = --version ]; then echo "LLVM version ${version}"; exit; fi\n${script}\n`;
    writeFileSync(join(folder, name), text, { mode: 0o755 });
  }

  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), "fake llvm "));
    vi.stubEnv("PARITY_LLVM", folder);
  });
  afterEach(() => rmSync(folder, { recursive: true }));

  it("narrows a crash to its program", async () => {
    install("opt", "15.0.1");
    install("lli", "15.0.1", LLI);
    const found = await statuses(createCompiled("llvm"), ["a", "CRASH", "b", "c", "SILENT"]);
    expect(found).toEqual(["ok", "crash", "ok", "ok", "crash"]);
  });

  it("does the same for opt", async () => {
    install("opt", "15.0.1", 'module=$(cat); case $module in *CRASH*) exit 1 ;; esac; printf %s "$module"');
    install("lli", "15.0.1", LLI);
    expect(await statuses(createCompiled("llvm-O2"), ["CRASH", "a"])).toEqual(["crash", "ok"]);
  });

  it("narrows a hang to its program, and leaves no process or file", async () => {
    install("opt", "15.0.1");
    install("lli", "15.0.1", LLI);
    vi.stubEnv("PARITY_COMPILED_TIMEOUT", "2");
    vi.stubEnv("TMPDIR", folder);
    expect(await statuses(createCompiled("llvm"), ["HANG", "a", "b"])).toEqual(["timeout", "ok", "ok"]);
    for (const pid of readFileSync(join(folder, "lli.pids"), "utf8").trim().split("\n"))
      expect(() => process.kill(Number(pid), 0)).toThrow("ESRCH");
    expect(readdirSync(folder).sort()).toEqual(["lli", "lli.pids", "opt"]);
  });

  it("takes the newest matching pair on PATH, or the version that is asked for", async () => {
    for (const major of [13, 15, 16]) for (const tool of ["opt", "lli"]) install(`${tool}-${major}`, `${major}.0.1`);
    install("lli-17", "17.0.1");
    install("lli", "18.0.1");
    install("opt", "15.0.1");
    vi.stubEnv("PATH", folder);
    const version = (setting: string) => {
      vi.stubEnv("PARITY_LLVM", setting);
      return createCompiled("llvm").version?.();
    };
    expect(await version("")).toBe("LLVM 16.0.1");
    expect(await version("15")).toBe("LLVM 15.0.1");
    await expect(version("13")).rejects.toThrow(Unavailable);
    await expect(version("17")).rejects.toThrow(/LLVM 17 on PATH.*apt-get install llvm/);
    await expect(version(join(folder, "absent"))).rejects.toThrow(/absent, which PARITY_LLVM asks for/);
  });
});
