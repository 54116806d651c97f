import { cached } from "../../language/cached.ts";
import { interned } from "../../language/interned.ts";
import type { BareInteger, Literal } from "../../language/syntax/tree.ts";
import { INT_KINDS } from "../../language/values/kinds.ts";
import { f64, int, isFloat, string } from "../../language/values/value.ts";

type Written = Literal | BareInteger;

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|-?(?:NaN|Infinity|\d[\d_]*(?:\.\d[\d_]*)?(?:[eE][+-]\d)?\w*)/y;
const INTEGER = /^(-?)(0x[\da-f]+|0[ob]\d+|\d+)([iu]\d+)?$/i;
const ESCAPED: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", 0: "\0" };

function readString(token: string): Written {
  const byte = (_: string, hex: string | undefined, char: string): string =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (ESCAPED[char] ?? char);
  const utf8 = Buffer.from(token.slice(1, -1)).toString("latin1");
  return { type: "literal", at: 0, value: string(utf8.replace(/\\x(..)|\\(.)/g, byte)) };
}

function readNumber(token: string): Written {
  const plain = token.replaceAll("_", "");
  const [, sign, digits, suffix] = INTEGER.exec(plain) ?? [];
  if (!digits) return { type: "literal", at: 0, value: f64(Number.parseFloat(plain)) };
  const kind = interned(INT_KINDS, suffix);
  if (!kind) return { type: "integer", at: 0, magnitude: BigInt(digits), negative: sign === "-" };
  return { type: "literal", at: 0, value: int(kind, sign ? -BigInt(digits) : BigInt(digits)) };
}

const readToken = (token: string): Written => (token[0] === '"' ? readString(token) : readNumber(token));

/** Programs share most of their short literals. V8 copies a slice this short, so a key keeps no source alive. */
const SHORT = 12;
const MOST_SHORT = 20_000;
const short = new Map<string, Written>();

/** Reads numbers and strings as the source spells them, and so does not rely on the values that the parser found. */
export class LiteralReader {
  readonly #text: string;
  readonly #long = new Map<number, Written>();

  constructor(text: string) {
    this.#text = text;
    if (short.size > MOST_SHORT) short.clear();
  }

  /** A node with no place in the source stays as it is, and so does a float in hexadecimal. */
  read(node: Written): Written {
    const { at } = node;
    const known = this.#long.get(at);
    if (known) return known;
    TOKEN.lastIndex = at;
    if (at === 0 || !TOKEN.test(this.#text)) return node;
    const token = this.#text.slice(at, TOKEN.lastIndex);
    if (token.includes("0x") && node.type === "literal" && isFloat(node.value)) return node;
    if (token.length > SHORT) return cached(this.#long, at, () => readToken(token));
    return short.get(token) ?? cached(short, token, () => readToken(token));
  }
}
