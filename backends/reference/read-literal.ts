import type { BareInteger, Literal } from "../../language/syntax/tree.ts";
import { isIntKind } from "../../language/values/kinds.ts";
import { f64, int, isFloat, string } from "../../language/values/value.ts";

const TOKEN = /"([^"\\]*(?:\\.[^"\\]*)*)"|(-?)(NaN|Infinity|\d[\d_]*(?:\.\d[\d_]*)?(?:[eE][+-]\d)?\w*)/y;
const INTEGER = /^(0x[\da-f]+|0[ob]\d+|\d+)([iu]\d+)?$/i;
const ESCAPED: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", 0: "\0" };

function bytesOf(quoted: string): string {
  const byte = (_: string, hex: string | undefined, char: string): string =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (ESCAPED[char] ?? char);
  const utf8 = Buffer.from(quoted).toString("latin1");
  return utf8.replace(/\\x(..)|\\(.)/g, byte);
}

/**
 * A number or a string as the source spells it, so that the reference does not rely on the value that the parser gave
 * to the other backends. A node with no place in the source stays as it is, and so does a float in hexadecimal.
 */
export function readLiteral(text: string, node: Literal | BareInteger): Literal | BareInteger {
  const { at } = node;
  TOKEN.lastIndex = at;
  const [, quoted, sign, number] = (at > 0 && TOKEN.exec(text)) || [];
  if (quoted !== undefined) return { type: "literal", at, value: string(bytesOf(quoted)) };
  if (!number || (number.startsWith("0x") && node.type === "literal" && isFloat(node.value))) return node;
  const plain = number.replaceAll("_", "");
  const [, digits, suffix = ""] = INTEGER.exec(plain) ?? [];
  if (!digits) return { type: "literal", at, value: f64(Number.parseFloat(sign + plain)) };
  if (!isIntKind(suffix)) return { type: "integer", at, magnitude: BigInt(digits), negative: sign === "-" };
  return { type: "literal", at, value: int(suffix, sign ? -BigInt(digits) : BigInt(digits)) };
}
