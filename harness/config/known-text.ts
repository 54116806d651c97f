import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { applyEdits, type JSONPath, modify, parse } from "jsonc-parser";
import { KNOWN_VERSION, type KnownEntry, knownSchema } from "./known-schema.ts";

export const NO_ENTRIES = `{\n  "version": ${KNOWN_VERSION},\n  "entries": []\n}\n`;

const WIDTH = 120;
const KEYS = knownSchema.shape.entries.element.keyof().options;

/** JSON that keeps on one line whatever fits there, so that a row of an entry reads as a row. */
function layout(value: unknown, indent: string, used = 0): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const fields = Object.entries(value).filter(([, item]) => item !== undefined);
  const parts = fields.map(([key, item]) => {
    const head = isList ? "" : `${JSON.stringify(key)}: `;
    return head + layout(item, `${indent}  `, head.length);
  });
  const line = isList ? `[${parts.join(", ")}]` : `{ ${parts.join(", ")} }`;
  if (!line.includes("\n") && indent.length + used + line.length < WIDTH) return line;
  return `${isList ? "[" : "{"}\n${parts.map((part) => `${indent}  ${part}`).join(",\n")}\n${indent}${isList ? "]" : "}"}`;
}

function withValue(text: string, path: JSONPath, value: unknown): string {
  const mark = value === undefined ? undefined : randomUUID();
  const marked = applyEdits(text, modify(text, path, mark, { formattingOptions: { insertSpaces: true, tabSize: 2 } }));
  const indent = "  ".repeat(path.length);
  return marked.replace(`"${mark}"`, () => layout(value, indent, `"${path.at(-1)}": `.length));
}

/** The text of a file with this entry added, or in place of the one with its id. Only what differs is touched, so comments stay. */
export function withEntry(text: string, entry: KnownEntry): string {
  const { entries }: { entries: KnownEntry[] } = parse(text);
  const index = entries.findIndex(({ id }) => id === entry.id);
  const old = entries[index];
  const current = withValue(text, ["version"], KNOWN_VERSION);
  if (!old) return withValue(current, ["entries", -1], Object.fromEntries(KEYS.map((key) => [key, entry[key]])));
  // The old entry may name its profile in another way.
  const changed = KEYS.filter((key) => key !== "profile" && !isDeepStrictEqual(old[key], entry[key]));
  return changed.reduce((edited, key) => withValue(edited, ["entries", index, key], entry[key]), current);
}
