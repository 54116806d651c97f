import { EXIT } from "../cli/exit.ts";

/** What a command has to say. The CLI writes it and exits. */
export interface Result {
  readonly stdout: string;
  readonly stderr?: string;
  /** Something differs, or a law is broken: exit status 1. */
  readonly failed?: boolean;
}

export const jsonLine = (value: object): string => `${JSON.stringify(value)}\n`;

/** The status is set and the process left to end by itself, as exiting would cut short what a pipe has not taken yet. */
export function deliver({ stdout, stderr, failed }: Result): void {
  if (failed) process.exitCode = EXIT.diverge;
  process.stdout.write(stdout);
  if (stderr) process.stderr.write(stderr);
}
