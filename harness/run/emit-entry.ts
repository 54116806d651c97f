import { DIALECT_NAMES, renderProgram } from "../../backends/external/dialects.ts";
import { InputError } from "../../language/input-error.ts";
import { suggest } from "../../language/suggest.ts";
import { createBackend } from "../config/backends.ts";
import { loadConfig } from "../config/config.ts";
import { isDialect, loadDialect } from "../files/load-dialect.ts";
import { casesOf, type Entry } from "../inputs/entry.ts";
import type { Case } from "../judge/judge.ts";

export interface EmitRequest {
  readonly entry: Entry;
  readonly to: string;
  readonly optimized: boolean;
  readonly config?: string | undefined;
}

const FORMS = ["bytecode", "wat", "llvm"];

export async function emitEntry({ entry, to, optimized, config }: EmitRequest): Promise<string> {
  const [{ program }] = casesOf([entry]) as [Case];
  if (isDialect(to)) return renderProgram(loadDialect(to), program).text;
  if (!FORMS.includes(to)) {
    const loaded = loadConfig(config);
    const targets = Object.keys(loaded.targets ?? {});
    const known = [...FORMS, ...DIALECT_NAMES, ...targets];
    if (!targets.includes(to))
      throw new InputError(`cannot emit "${to}".${suggest(to, known)} Choose from ${known.join(", ")}.`);
    const rendered = (await createBackend(to, loaded)).render?.(program);
    if (!rendered) throw new InputError(`${entry.name}: the target "${to}" cannot express this program`);
    return rendered.text;
  }
  if (program.rejection) {
    const { at, message } = program.rejection.error ?? {};
    throw new InputError(`${entry.name}:${at}: the checker rejects this program, so it has no ${to}: ${message}`);
  }
  if (to === "wat" || to === "llvm")
    return (await import("../../backends/compiled/compiled.ts")).emitCompiled(program, to, optimized);
  return (await import("../../backends/vm/vm.ts")).disassembleProgram(program, optimized);
}
