import { constants } from "node:os";
import type { Ending } from "./run-process.ts";

/**
 * Node reports a process that a real-time signal has killed as having exited with 0. So where there are such signals,
 * a command runs as the child of a shell, which passes its words on unread and tells how it ended.
 */
export const SUPERVISED = process.platform === "linux";

export const LAST_SIGNAL = 64;

const NAME = "parity-step";

/**
 * The shell's own remarks, such as "Segmentation fault", go to descriptor 3, and end in a line "done" unless the shell
 * itself is killed. By PARITY_STEP, `killTree` knows the command's descendants wherever they go.
 */
const SCRIPT = `exec 4>&2 2>&3 3>&-
(export PARITY_STEP=$$; exec "$@" 2>&4 4>&-)
set -- $?; echo done >&2; exit $1`;

export function supervisedCommand(command: readonly string[], env: NodeJS.ProcessEnv): string[] {
  // A shell may drop the variables that it has no name for, so env(1) puts them back.
  const odd = Object.entries(env).flatMap(([name, value]) => (/^[a-z_]\w*$/i.test(name) ? [] : `${name}=${value}`));
  return ["/bin/sh", "-c", SCRIPT, NAME, ...(odd.length > 0 ? ["/usr/bin/env", "--", ...odd] : []), ...command];
}

function signalName(number: number): string {
  return Object.entries(constants.signals).find(([, other]) => other === number)?.[0] ?? `signal ${number}`;
}

/** How the command ended, from the shell's exit status and remarks. */
export function supervisedEnding(code: number, remarks: string, stderr: string): Ending {
  if (/fork/i.test(remarks)) return { how: "unstarted", code: "EAGAIN" };
  if (!remarks.endsWith("done\n")) return { how: "signal", signal: "a real-time signal" };
  // With no remark, the command chose that status itself.
  if (code > 128 && remarks !== "done\n") return { how: "signal", signal: signalName(code - 128) };
  const refused = (code === 126 || code === 127) && new RegExp(`^(${NAME}|/usr/bin/env): `).test(stderr);
  return refused ? { how: "unstarted", code: code === 127 ? "ENOENT" : "EACCES" } : { how: "exit", code };
}
