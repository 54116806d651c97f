import { isDeepStrictEqual } from "node:util";
import { createScanner, findNodeAtLocation, type JSONPath, type Node, parse, parseTree } from "jsonc-parser";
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

const endOf = ({ offset, length }: Node): number => offset + length;

/** The tokens of a stretch of text, white space left out. */
function* tokensIn(text: string, from: number, to = text.length): Generator<{ at: number; token: string }> {
  const scanner = createScanner(text);
  scanner.setPosition(from);
  for (scanner.scan(); scanner.getTokenOffset() < to; scanner.scan()) {
    const token = text.slice(scanner.getTokenOffset(), scanner.getPosition());
    if (token.trim()) yield { at: scanner.getTokenOffset(), token };
  }
}

/** Puts other text in a node's place. The comments that were in it come first. */
function replaced(text: string, node: Node, indent: string, other: string): string {
  const comments = [...tokensIn(text, node.offset, endOf(node))].filter(({ token }) => token.startsWith("/"));
  const kept = comments.map(({ token }) => `${token}\n${indent}`).join("");
  return text.slice(0, node.offset) + kept + other + text.slice(endOf(node));
}

/** The library's own edits drop the comments beside a property that they remove, and lay out its neighbours anew. */
function withoutProperty(text: string, property: Node, indent: string): string {
  const siblings = property.parent?.children ?? [];
  const before = siblings.at(-1) === property ? siblings.at(-2) : property;
  const comma =
    before && [...tokensIn(text, endOf(before), endOf(property.parent ?? property))].find(({ token }) => token === ",");
  const blanked = comma ? `${text.slice(0, comma.at)} ${text.slice(comma.at + 1)}` : text;
  const edited = replaced(blanked, property, indent, "");
  const rest = edited.length - (text.length - endOf(property));
  const endsLine = /^ *\r?\n/.test(edited.slice(rest));
  return edited.slice(0, rest).replace(endsLine ? /\r?\n[ \t]*$/ : /$/, "") + edited.slice(rest).replace(/^ +/, "");
}

/** A last step of -1 adds to a list, and no value removes a property. */
function withValue(text: string, path: JSONPath, value: unknown): string {
  const root = parseTree(text, [], { allowTrailingComma: true }) as Node;
  const [key, indent] = [path.at(-1), "  ".repeat(path.length)];
  const head = typeof key === "string" ? `${JSON.stringify(key)}: ` : "";
  const node = findNodeAtLocation(root, path);
  if (node?.parent && value === undefined) return withoutProperty(text, node.parent, indent);
  if (node) return replaced(text, node, indent, layout(value, indent, head.length));
  const parent = findNodeAtLocation(root, path.slice(0, -1)) as Node;
  const last = parent.children?.at(-1);
  const item = `\n${indent}${head}${layout(value, indent, head.length)}`;
  const at = last ? endOf(last) : parent.offset + 1;
  return text.slice(0, at) + (last ? `,${item}` : `${item}\n${indent.slice(2)}`) + text.slice(at);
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
