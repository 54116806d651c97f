import { loadProfile } from "../../../harness/files/load-profile.ts";
import { loadProgram } from "../../../language/load-program.ts";
import type { Checked } from "../../../language/program.ts";
import type { ProcessResult } from "../process/run-process.ts";

export const program = (text: string, profile = "nyash"): Checked => loadProgram(text, loadProfile(profile));

export function exited(stdout: string, code = 0, stderr = ""): ProcessResult {
  return { command: ["target"], ending: { how: "exit", code }, stdout, stderr };
}
