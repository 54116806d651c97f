import { quote } from "../values/show.ts";
import { printStatement } from "./print-statement.ts";
import type { NodeOf } from "./tree.ts";

/** Source that parses back to the same tree: one statement a line, and no final newline. */
export function print({ profile, structural, body }: NodeOf<"program">): string {
  const lines = body.map((statement) => printStatement(statement, { structural, indent: "" }));
  return (profile === undefined ? lines : [printHeader(profile), ...lines]).join("\n");
}

/** The statement that names a program's profile. */
export function printHeader(profile: string): string {
  return `profile ${/^[A-Za-z_][\w:.-]*$/.test(profile) ? profile : quote(Buffer.from(profile).toString("latin1"))}`;
}
