import { once } from "node:events";

/** Writes lines to stdout, and waits if the reader is behind, so that memory stays flat. */
export async function printLines(lines: readonly string[]): Promise<void> {
  if (lines.length > 0 && !process.stdout.write(`${lines.join("\n")}\n`)) await once(process.stdout, "drain");
}
