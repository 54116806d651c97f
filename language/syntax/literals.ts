import { interned } from "../interned.ts";
import { MAX_ARRAY_LENGTH } from "../limits.ts";
import { holds, INT_KINDS } from "../values/kinds.ts";
import { bool, f64, int, string } from "../values/value.ts";
import type { Scanner } from "./scanner.ts";
import type { Position } from "./source.ts";
import type { BareInteger, Literal, NodeOf } from "./tree.ts";

const INTEGER = new RegExp(`^(\\d+|0x[\\da-fA-F]+|0o[0-7]+|0b[01]+)(${INT_KINDS.join("|")})?$`);
const SUFFIXES = `${INT_KINDS.slice(0, -1).join(", ")} and ${INT_KINDS.at(-1)}`;
const FLOAT = /^(?:\d+(?:\.\d+)?(?:[eE][+-]?\d+)?|NaN|Infinity)(?:f64)?$/;
const CHAR = /(?:\\x([\da-fA-F]{2})|\\u\{([\da-fA-F]{1,6})\}|\\(.)|([^'\\\r\n]))'/uy;
const HEX_FLOAT = /0x([\da-fA-F]{1,32})(?:\.([\da-fA-F]{1,32}))?[pP]([+-]?\d{1,5})(?!\w)/y;
const MAX_DIGITS = 1100;
/** Most numbers are these, and looking one up costs far less than reading it. */
const SMALL = new Map(Array.from({ length: 1000 }, (_, value) => [String(value), BigInt(value)]));

/** A literal with no sign, if one comes. */
export function parseLiteral(scanner: Scanner): NodeOf<"literal" | "integer" | "char"> | undefined {
  const { token, at } = scanner;
  if (startsNumber(scanner)) return parseNumber(scanner, false, at);
  if (token === "'" && scanner.structural) return parseChar(scanner);
  if (token === '"') return { type: "literal", at, value: string(parseString(scanner)) };
  if (token !== "true" && token !== "false") return undefined;
  return { type: "literal", at: scanner.next(), value: bool(token === "true") };
}

/** A small natural number: a length, a sentinel or a bound. */
export function parseCount(scanner: Scanner, what: string): number {
  if (!/^\d+$/.test(scanner.token)) scanner.expected(what);
  const count = Number(scanner.token);
  if (count > MAX_ARRAY_LENGTH) scanner.fail(`${what} may be at most ${MAX_ARRAY_LENGTH}`);
  scanner.next();
  return count;
}

export function startsNumber(scanner: Scanner): boolean {
  return scanner.kind === "number" || scanner.is("NaN") || scanner.is("Infinity");
}

/** `at` is the number's position, or that of its minus. */
export function parseNumber(scanner: Scanner, negative: boolean, at: Position): Literal | BareInteger {
  const hexFloat = scanner.structural && parseHexFloat(scanner, negative, at);
  if (hexFloat) return hexFloat;
  if (scanner.token.length > MAX_DIGITS) scanner.fail(`a number may have at most ${MAX_DIGITS} digits`);
  const magnitude = SMALL.get(scanner.token);
  const node: Literal | BareInteger =
    magnitude === undefined ? readNumber(scanner, negative, at) : { type: "integer", at, magnitude, negative };
  scanner.next();
  return node;
}

function readNumber(scanner: Scanner, negative: boolean, at: Position): Literal | BareInteger {
  const { token } = scanner;
  const text = token.includes("_") ? token.replaceAll("_", "") : token;
  const integer = INTEGER.exec(text);
  if (!integer) {
    if (!FLOAT.test(text)) scanner.fail(`"${token}" is not a number; the suffixes are ${SUFFIXES}`);
    const float = Number.parseFloat(text);
    return { type: "literal", at, value: f64(negative ? -float : float) };
  }
  const magnitude = BigInt(integer[1] as string);
  const kind = interned(INT_KINDS, integer[2]);
  if (!kind) return { type: "integer", at, magnitude, negative };
  const value = negative ? -magnitude : magnitude;
  if (!holds(kind, value)) scanner.fail(`${kind} cannot hold ${value}`, at);
  return { type: "literal", at, value: int(kind, value) };
}

/** A float such as `0x1.8p1`, if that is what comes. */
function parseHexFloat(scanner: Scanner, negative: boolean, at: Position): Literal | undefined {
  if (!scanner.token.startsWith("0x")) return undefined;
  HEX_FLOAT.lastIndex = scanner.at;
  const [whole, integer, fraction = "", power] = HEX_FLOAT.exec(scanner.source.text) ?? [];
  if (!whole) return undefined;
  // By way of exact decimal digits, so that it is rounded only once.
  const digits = BigInt(`0x${integer}${fraction}`);
  const exponent = BigInt(Math.max(-2000, Math.min(2000, Number(power) - 4 * fraction.length)));
  const value = exponent < 0n ? Number(`${digits * 5n ** -exponent}e${exponent}`) : Number(digits << exponent);
  scanner.split(whole.length);
  return { type: "literal", at, value: f64(negative ? -value : value) };
}

const ESCAPES = new Map(
  Object.entries({ n: "\n", r: "\r", t: "\t", 0: "\0", "\\": "\\", '"': '"', "'": "'", "{": "{", "}": "}" }),
);
const PLAIN = /[ !#-[\]-z|~]+/y;
const WIDE = /[^\0-\x7f]+/y;

function matchAt(pattern: RegExp, text: string, at: Position): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

function parseChar(scanner: Scanner): NodeOf<"char"> {
  const { at } = scanner;
  CHAR.lastIndex = at + 1;
  const [whole, byte, point, escaped, plain] = CHAR.exec(scanner.source.text) ?? [];
  const digits = byte ?? point;
  const code = digits ? Number.parseInt(digits, 16) : (plain ?? ESCAPES.get(escaped ?? ""))?.codePointAt(0);
  if (!whole || code === undefined)
    scanner.fail("expected one character in single quotes, as in 'a', '\\n' or '\\u{e9}'");
  if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) scanner.fail("this is not a Unicode scalar value");
  scanner.split(whole.length + 1);
  return { type: "char", at, code };
}

export const parseString = (scanner: Scanner): string => readBytes(scanner, scanner.at, false).bytes;

/** The bytes of one escape, brace or run of characters, and how much text they take. */
function readPiece(scanner: Scanner, at: Position, interpolated: boolean): [bytes: string, length: number] {
  const { text } = scanner.source;
  const plain = matchAt(PLAIN, text, at);
  if (plain) return [plain, plain.length];
  const wide = matchAt(WIDE, text, at);
  if (wide) return [Buffer.from(wide).toString("latin1"), wide.length];
  const char = text.charAt(at);
  if (char !== "\\") return [char, interpolated && "{}".includes(char) && text[at + 1] === char ? 2 : 1];
  const hex = matchAt(/x[\da-fA-F]{2}/y, text, at + 1);
  if (hex) return [String.fromCharCode(Number(`0${hex}`)), 4];
  const escaped = ESCAPES.get(text.charAt(at + 1));
  return escaped ? [escaped, 2] : scanner.fail('unknown escape; use \\n, \\r, \\t, \\0, \\\\, \\" or \\xNN', at);
}

/**
 * Reads a string's bytes from just past the current token, which is its opening quote or the `}` of a hole, and moves
 * to the token after them. `closed` is false if they end at the `{` of a hole.
 */
export function readBytes(
  scanner: Scanner,
  opening: Position,
  interpolated: boolean,
): { bytes: string; closed: boolean } {
  const { text } = scanner.source;
  let bytes = "";
  for (let at = scanner.end; ; ) {
    const char = text[at];
    if (char === undefined || char === "\n" || char === "\r") scanner.fail("this string has no closing quote", opening);
    if (char === '"' || (interpolated && char === "{" && text[at + 1] !== "{")) {
      scanner.end = at + 1;
      scanner.next();
      return { bytes, closed: char === '"' };
    }
    const [piece, length] = readPiece(scanner, at, interpolated);
    bytes += piece;
    at += length;
  }
}
