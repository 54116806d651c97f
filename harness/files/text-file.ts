import { readFileSync, statSync } from "node:fs";
import { InputError } from "../../language/input-error.ts";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file",
  EISDIR: "is a folder, not a file",
  EACCES: "permission denied",
};

export function unreadable(path: string, error: unknown): InputError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new InputError(`${path}: ${CAUSES[code] ?? message}`);
}

/** From the byte-order mark, or else from the zero byte that UTF-16 puts beside a first character in ASCII. */
export function detectEncoding(head: Uint8Array, path: string): Encoding {
  const [a, b, c, d] = head;
  if ((a === 0 && b === 0 && c !== undefined) || (c === 0 && d === 0 && (b === 0 || b === 0xfe))) {
    throw new InputError(`${path}: this is UTF-32 or not text; save it as UTF-8`);
  }
  if ((a === 0xff && b === 0xfe) || (a !== 0 && b === 0)) return "utf-16le";
  return (a === 0xfe && b === 0xff) || (a === 0 && b !== undefined) ? "utf-16be" : "utf-8";
}

export function undecodable(path: string, line: number, encoding: Encoding): InputError {
  const cause = `these bytes are not ${encoding.toUpperCase()}, so the encoding is ambiguous; save the file as UTF-8`;
  return new InputError(`${path}:${line}: ${cause}`);
}

/** A whole file as text, with no byte-order mark. */
export function readText(path: string, maxBytes: number): string {
  const tooLarge = new InputError(`${path}: larger than the limit of ${maxBytes / 2 ** 20} MiB`);
  let bytes: Buffer;
  try {
    // UTF-16 takes up to twice the bytes for the same text.
    if (statSync(path).size > 2 * maxBytes + 2) throw tooLarge;
    bytes = readFileSync(path);
  } catch (error) {
    throw error === tooLarge ? error : unreadable(path, error);
  }
  const encoding = detectEncoding(bytes, path);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const [before = ""] = new TextDecoder(encoding).decode(bytes).split("\ufffd", 1);
    throw undecodable(path, before.split("\n").length, encoding);
  }
  if (Buffer.byteLength(text) > maxBytes) throw tooLarge;
  return text;
}
