import type { Expected } from "../fixture.ts";

/** The last line of the plain protocol, such as `error TypeError`. A program that ends well has none. */
export function ending({ status, error }: Expected): string[] {
  return status === "ok" ? [] : [error ? `${status} ${error.kind}` : status];
}

/** A whole outcome on one line. */
export function outcomeText(expected: Expected): string {
  return [...expected.output, ...ending(expected)].join(", ") || "no output";
}

/** A program on one line, which still parses. */
export function oneLine(source: string): string {
  return source
    .replace(/\{\n\s*/g, "{ ")
    .replace(/\n\s*\}/g, " }")
    .replace(/\n\s*/g, "; ");
}
