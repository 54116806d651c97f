import { printBraces } from "../../syntax/print-statement.ts";

/** Braces around entries that are spelled as if at the top level, laid out as the printer lays them out. */
export function braces(entries: readonly string[], separator?: string): string {
  return printBraces(
    entries.map((entry) => (entry.includes("\n") ? entry.replaceAll("\n", "\n  ") : entry)),
    "",
    separator,
  );
}

export const block = (...statements: string[]): string => braces(statements);

const KEYWORD = /^(?:\{|(?:if|match|loop|while|for|fn|break|continue|return)\b)/;
const INFIX = / (?:[-+*/%<>]|[<>=!]=|&&|\|\|) /y;

/** What stands outside every bracket. No sample string or character holds a bracket. */
function outermost(text: string): "operator" | "cast" | undefined {
  let found: "cast" | undefined;
  for (let i = 0, depth = 0; i < text.length; i++) {
    const char = text[i];
    if (char === "(" || char === "[" || char === "{") depth++;
    else if (char === ")" || char === "]" || char === "}") depth--;
    else if (char === " " && depth === 0) {
      INFIX.lastIndex = i;
      if (INFIX.test(text)) return "operator";
      if (text.startsWith(" as ", i)) found = "cast";
    }
  }
  return found;
}

/** An expression as the operand of a prefix operator. */
export const grouped = (text: string): string => (KEYWORD.test(text) || outermost(text) ? `(${text})` : text);

export function cast(text: string, type: string): string {
  return `${KEYWORD.test(text) || outermost(text) === "operator" ? `(${text})` : text} as ${type}`;
}

/** An array list. One that began with `for` would be read as a comprehension. */
export function listText(items: readonly string[]): string {
  const guard = items[0]?.startsWith("for ");
  return `[${items.map((item) => (guard && KEYWORD.test(item) ? `(${item})` : item)).join(", ")}]`;
}
