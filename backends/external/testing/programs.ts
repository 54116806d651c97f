import { loadProgram } from "../../../spec/load-program.ts";
import { loadProfile } from "../../../spec/profiles/load.ts";
import type { Checked } from "../../../spec/program.ts";
import type { ProcessResult } from "../process/run-process.ts";

export const program = (text: string, profile = "nyash"): Checked => loadProgram(text, loadProfile(profile));

export function exited(stdout: string, code = 0, stderr = ""): ProcessResult {
  return { command: ["target"], ending: { how: "exit", code }, stdout, stderr };
}
