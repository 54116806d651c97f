import { ERROR_KINDS, type ErrorKind, type Outcome } from "../../language/outcome.ts";
import { DEFAULT_PROFILE, isBuiltinProfile } from "../../language/profiles/registry.ts";
import type { Checked } from "../../language/program.ts";
import { KINDS } from "../../language/values/kinds.ts";
import type { Dialect } from "./dialect.ts";
import { failure, succeeded, unreadable, wasCutOff, wasStopped } from "./failure.ts";
import type { Limits } from "./limits-schema.ts";
import type { ProcessResult } from "./process/run-process.ts";
import { hiddenBy, viewWithin } from "./view.ts";

const VALUE_LINE = new RegExp(`^(?:void$|(?:array|${KINDS.join("|")}) )`);
const FAILURE_LINE = new RegExp(`^(error|rejected) (${ERROR_KINDS.join("|")})(?:: (.*))?$`);
const EXCUSE_LINE = /^(exhausted|unsupported)(?:: (.*))?$/;
/** Structural types print under their own names. */
const STRUCTURAL_LINE = /^(?!(?:error|rejected|exhausted|unsupported)\b)[ -~]+$/;

/** The outcome that a program's last line declares, if it is such a line. */
export function declaredOutcome(line: string, output: readonly string[]): Outcome | undefined {
  const [, status, kind, message] = FAILURE_LINE.exec(line) ?? [];
  if (status) {
    const error = { kind: kind as ErrorKind, ...(message && { message }) };
    return { status: status as "error" | "rejected", output, error };
  }
  const [, excuse, detail = "says the target"] = EXCUSE_LINE.exec(line) ?? [];
  return excuse ? { status: excuse as "exhausted" | "unsupported", output, detail } : undefined;
}

function readPar(result: ProcessResult, { profile }: Checked): Outcome {
  if (wasCutOff(result)) return failure([], result);
  const lines = result.stdout
    .replace(/^\xef\xbb\xbf/, "")
    .split(/\r?\n|\r$/)
    .filter((line) => line !== "");
  const valueLine = profile.structural ? STRUCTURAL_LINE : VALUE_LINE;
  const end = lines.findIndex((line) => !valueLine.test(line));
  const output = end < 0 ? lines : lines.slice(0, end);
  if (wasStopped(result)) return failure(output, result);
  const declared = end < 0 ? undefined : declaredOutcome(lines[end] as string, output);
  const stray = end < 0 ? undefined : lines[declared ? end + 1 : end];
  if (declared && stray === undefined) return declared;
  if (!succeeded(result)) return failure(output, result);
  return stray === undefined ? { status: "ok", output } : unreadable(output, stray);
}

/** The file names its profile whenever it would otherwise be read under another. */
function standalone({ source, tree, profile }: Checked): string {
  const unnamed = tree.profile === undefined && profile.name !== DEFAULT_PROFILE && isBuiltinProfile(profile.name);
  return `${unnamed ? `profile ${profile.name}\n` : ""}${source.text}${source.text.endsWith("\n") ? "" : "\n"}`;
}

/** The plain protocol: the target reads the notation itself and prints canonical lines. */
export function parDialect(limits: Limits): Dialect {
  return {
    name: "par",
    extension: ".par",
    profile: undefined,
    batches: false,
    workarounds: [],
    hides: hiddenBy(limits),
    lacks: () => limits.lacks ?? [],
    view: viewWithin(limits),
    draft() {
      let text = "";
      return {
        add(program) {
          text = standalone(program);
        },
        text: () => text,
      };
    },
    read: (result, programs) => programs.map((program) => readPar(result, program)),
  };
}
