import type { Result } from "../matrix/result.ts";

export const EXIT = { pass: 0, diverge: 1, badInput: 2, inconclusive: 3 } as const;

/** The status is set and the process left to end by itself, as exiting would cut short what a pipe has not taken yet. */
export function deliver({ stdout, stderr, failed, inconclusive }: Result): void {
  if (failed || inconclusive) process.exitCode = failed ? EXIT.diverge : EXIT.inconclusive;
  process.stdout.write(stdout);
  if (stderr) process.stderr.write(stderr);
}
