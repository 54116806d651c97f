import { isUtf8 } from "node:buffer";
import { INT_RANGE, isSignedKind } from "../../../language/values/kinds.ts";
import { quote } from "../../../language/values/show.ts";
import { type Constant, type Float, type Int, isEmpty, isFloat, isInt } from "../../../language/values/value.ts";
import { Inexpressible } from "../dialect.ts";
import { fillTemplate } from "./template.ts";
import type { Vocabulary } from "./vocabulary.ts";

/** A minus is an operator in most languages, so it must not meet another. */
const signed = (text: string): string => (text.startsWith("-") ? `(${text})` : text);

function writeInteger(words: Vocabulary, { kind, value }: Int, isBare: boolean): string {
  if (isSignedKind(kind) && value === INT_RANGE[kind].min) {
    words.need("literal:min-integer");
    if (words.has("literals", `${kind}-min`)) return words.write("literals", `${kind}-min`);
  }
  if (value > INT_RANGE.i64.max && words.has("literals", "u64-high"))
    return words.write("literals", "u64-high", { half: String(value / 2n), odd: String(value % 2n) });
  const key = isBare && words.has("literals", "integer") ? "integer" : kind;
  return words.write("literals", key, { value: String(value) }, kind);
}

/** The shortest digits of a finite number, with a point and no exponent. */
function inFull(value: number): string {
  const [mantissa = "", exponent] = Math.abs(value).toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const point = Number(exponent) + 1;
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, "0") : "0";
  return `${whole}.${point > 0 ? digits.slice(point) || "0" : "0".repeat(-point) + digits}`;
}

function writeFloat(words: Vocabulary, { kind, value }: Float): string {
  if (!Number.isFinite(value)) {
    words.need(Number.isNaN(value) ? "literal:nan" : "literal:infinity");
    return words.write("literals", Number.isNaN(value) ? "nan" : value > 0 ? "infinity" : "-infinity");
  }
  if (Object.is(value, -0)) {
    words.need("literal:negative-zero");
    if (words.has("literals", "-0")) return words.write("literals", "-0");
  }
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  const shortest = String(Math.abs(value)).replace(/^\d+$/, "$&.0");
  const isSubnormal = value !== 0 && Math.abs(value) < 2 ** -1022;
  const sort = kind === "f64" && (isSubnormal ? "f64-subnormal" : Number.isInteger(value) && "f64-whole");
  return words.write("literals", sort && words.has("literals", sort) ? sort : kind, {
    value: sign + shortest,
    decimal: sign + inFull(value),
  });
}

/** Only what the dialect vouches for stands for itself, so that no string can end its own literal. */
function escapeString(words: Vocabulary, bytes: string): string {
  const { verbatim = "", escapes = {}, byte, utf8 } = words.data.strings ?? {};
  if (/[\x80-\xff]/.test(bytes)) words.need("literal:non-ascii");
  const raw = Buffer.from(bytes, "latin1");
  const asText = utf8 && isUtf8(raw);
  return (asText ? raw.toString("utf8") : bytes).replace(/[^A-Za-z0-9 ]/g, (character) => {
    const code = character.charCodeAt(0);
    if (code > 0x7f ? asText : verbatim.includes(character) && !escapes[character]) return character;
    if (code <= 0x7f && escapes[character]) return escapes[character];
    if (byte === undefined) throw new Inexpressible(`the byte ${quote(character)} in a string`);
    const digits = (radix: number, width: number): string => code.toString(radix).padStart(width, "0");
    return fillTemplate(byte, { hex: digits(16, 2), decimal: digits(10, 3), octal: digits(8, 3) });
  });
}

/** `isBare` says that the program gave an integer no suffix, and left its kind to the site. */
export function writeLiteral(words: Vocabulary, constant: Constant, isBare = false): string {
  words.need(`kind:${constant.kind}`);
  if (isEmpty(constant)) return words.write("literals", constant.kind);
  if (isInt(constant)) return signed(writeInteger(words, constant, isBare));
  if (isFloat(constant)) return signed(writeFloat(words, constant));
  if (constant.kind === "bool") return words.write("literals", constant.value ? "true" : "false");
  return words.write("literals", "string", { value: escapeString(words, constant.value) });
}
