import { cached } from "../../../language/cached.ts";

/** `{name}` is a hole, and `{{name}}` is the text `{name}`. Any other brace is itself. */
const HOLE = /\{\{([a-z]+)\}\}|\{([a-z]+)\}/g;

export type Text = string | readonly string[];
export type Holes = Readonly<Record<string, string | number>>;

export const joinLines = (text: Text): string => (typeof text === "string" ? text : text.join("\n"));

export function holesOf(template: Text): string[] {
  return [...joinLines(template).matchAll(HOLE)].flatMap((match) => match[2] ?? []);
}

interface Line {
  readonly indent: string;
  /** Text at even places, and the names of holes at odd ones. */
  readonly parts: readonly string[];
}

const parsed = new Map<Text, readonly Line[]>();

function parseLine(line: string): Line {
  const parts = [""];
  let from = 0;
  for (const { 0: whole, 1: escaped, 2: name, index } of line.matchAll(HOLE)) {
    parts[parts.length - 1] += line.slice(from, index) + (escaped ? `{${escaped}}` : "");
    if (name) parts.push(name, "");
    from = index + whole.length;
  }
  parts[parts.length - 1] += line.slice(from);
  return { indent: /^[ \t]*/.exec(line)?.[0] ?? "", parts };
}

/**
 * Fills a template in one pass, so that nothing in a hole is ever read as a template. The lines in a hole take the
 * indentation of the line that it is on, and a line of nothing but empty holes is dropped.
 */
export function fillTemplate(template: Text, holes: Holes): string {
  const lines = cached(parsed, template, () => joinLines(template).split("\n").map(parseLine));
  let result: string | undefined;
  for (const { indent, parts } of lines) {
    let line = parts[0] as string;
    for (let i = 1; i < parts.length; i += 2) {
      const value = String(holes[parts[i] as string]);
      line += (indent ? value.replaceAll("\n", `\n${indent}`) : value) + parts[i + 1];
    }
    if (parts.length === 1 || line !== indent) result = result === undefined ? line : `${result}\n${line}`;
  }
  return result ?? "";
}
