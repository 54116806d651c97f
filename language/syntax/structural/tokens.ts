import { MAX_ARRAY_LENGTH } from "../../limits.ts";
import { f64 } from "../../values/value.ts";
import { ESCAPES, matchAt } from "../literals.ts";
import { atStatementEnd } from "../parse-statement.ts";
import type { Scanner } from "../scanner.ts";
import type { Position } from "../source.ts";
import type { Literal } from "../tree.ts";
import type { Char, Indirection } from "./tree.ts";

const KEYWORDS: ReadonlySet<string> = new Set(
  "match loop yield struct union enum trait impl static const mut dyn".split(" "),
);
const MANY = /\[\s*\^\s*[\]:]/y;
const CHAR = /(?:\\x([\da-fA-F]{2})|\\u\{([\da-fA-F]{1,6})\}|\\(.)|([^'\\\r\n]))'/uy;
const HEX_FLOAT = /0x([\da-fA-F]{1,32})(?:\.([\da-fA-F]{1,32}))?[pP]([+-]?\d{1,5})(?!\w)/y;

/** Moves past the first `length` characters of the token, as when `&&` is two borrows. */
export function split(scanner: Scanner, length: number): Position {
  scanner.end = scanner.at + length;
  return scanner.next();
}

/** Whether the token is this one, and continues the statement. */
export const follows = (scanner: Scanner, token: string): boolean => scanner.is(token) && !scanner.startsStatement;

/** The text right after the token. */
export const peek = (scanner: Scanner, pattern: RegExp): boolean =>
  matchAt(pattern, scanner.source.text, scanner.end) !== undefined;

export function parseName(scanner: Scanner, what: string): string {
  return KEYWORDS.has(scanner.token) ? scanner.expected(what) : scanner.name(what);
}

/** A small natural number: a length, a sentinel or a bound. */
export function parseCount(scanner: Scanner, what: string): number {
  if (!/^\d+$/.test(scanner.token)) scanner.expected(what);
  const count = Number(scanner.token);
  if (count > MAX_ARRAY_LENGTH) scanner.fail(`${what} may be at most ${MAX_ARRAY_LENGTH}`);
  scanner.next();
  return count;
}

/** The `&mut`, `^` or `[^:0]` that starts a type or a borrow, if there is one. */
export function parseIndirection(scanner: Scanner): Indirection | undefined {
  const { token } = scanner;
  if (token === "&" || token === "&&" || token === "^") {
    split(scanner, 1);
    return { sigil: token === "^" ? "^" : "&", mutable: scanner.eat("mut") };
  }
  if (token !== "[" || !matchAt(MANY, scanner.source.text, scanner.at)) return undefined;
  scanner.next();
  scanner.next();
  const sentinel = scanner.eat(":") ? { sentinel: parseCount(scanner, "the sentinel") } : undefined;
  scanner.expect("]");
  return { sigil: "[^]", ...sentinel, mutable: scanner.eat("mut") };
}

export function parseChar(scanner: Scanner): Char {
  const { at } = scanner;
  CHAR.lastIndex = at + 1;
  const [whole, byte, point, escaped, plain] = CHAR.exec(scanner.source.text) ?? [];
  const digits = byte ?? point;
  const code = digits ? Number.parseInt(digits, 16) : (plain ?? ESCAPES.get(escaped ?? ""))?.codePointAt(0);
  if (!whole || code === undefined)
    scanner.fail("expected one character in single quotes, as in 'a', '\\n' or '\\u{e9}'");
  if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) scanner.fail("this is not a Unicode scalar value");
  split(scanner, whole.length + 1);
  return { type: "char", at, code };
}

/** A float such as `0x1.8p1`, if that is what comes. */
export function parseHexFloat(scanner: Scanner, negative: boolean, at: Position): Literal | undefined {
  if (!scanner.token.startsWith("0x")) return undefined;
  HEX_FLOAT.lastIndex = scanner.at;
  const [whole, integer, fraction = "", power] = HEX_FLOAT.exec(scanner.source.text) ?? [];
  if (!whole) return undefined;
  // By way of exact decimal digits, so that it is rounded only once.
  const digits = BigInt(`0x${integer}${fraction}`);
  const exponent = BigInt(Math.max(-2000, Math.min(2000, Number(power) - 4 * fraction.length)));
  const value = exponent < 0n ? Number(`${digits * 5n ** -exponent}e${exponent}`) : Number(digits << exponent);
  split(scanner, whole.length);
  return { type: "literal", at, value: f64(negative ? -value : value) };
}

/** Entries between braces, each ended by a comma, a semicolon, a newline or its own closing brace. */
export function parseMembers(scanner: Scanner, member: () => void): void {
  const { brackets } = scanner;
  const open = scanner.expect("{");
  scanner.brackets = 0;
  while (!scanner.is("}")) {
    if (scanner.kind === "end") scanner.fail('this "{" is never closed', open);
    if (scanner.eat(",") || scanner.eat(";")) continue;
    member();
    if (!atStatementEnd(scanner) && !scanner.is(",") && scanner.previous !== "}") scanner.expected('"," or "}"');
  }
  scanner.brackets = brackets;
  scanner.next();
}

/** What stands between parentheses, and whether that is a tuple rather than one thing in parentheses. */
export function parseGroup<T>(scanner: Scanner, item: () => T): { items: T[]; tuple: boolean } {
  let comma = false;
  const items = scanner.list("(", ")", () => {
    const parsed = item();
    comma ||= scanner.is(",");
    return parsed;
  });
  return { items, tuple: comma || items.length === 0 };
}
