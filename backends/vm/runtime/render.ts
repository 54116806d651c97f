import { exhaust } from "./host.ts";
import { Collection, Entity, kindOf, TAG, Tagged, type Word } from "./word.ts";

const SPELLINGS = Array.from({ length: 256 }, (_, byte) => {
  if (byte === 0x22 || byte === 0x5c) return `\\${String.fromCharCode(byte)}`;
  return byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : `\\x${(byte + 256).toString(16).slice(1)}`;
});

export function renderFloat(float: number): string {
  return float === 0 && 1 / float < 0 ? "-0" : `${float}`;
}

export function renderBytes(bytes: string): string {
  let text = '"';
  let plainFrom = 0;
  for (let i = 0; i < bytes.length; i++) {
    const spelling = SPELLINGS[bytes.charCodeAt(i)] as string;
    if (spelling.length === 1) continue;
    text += bytes.slice(plainFrom, i) + spelling;
    plainFrom = i + 1;
  }
  return `${text}${bytes.slice(plainFrom)}"`;
}

function renderEntries({ tag, entries }: Collection, room: number): string {
  let text = "";
  for (const [key, item] of entries) {
    if (text !== "") text += ", ";
    if (tag === TAG.dict) text += `${render(key, room - text.length)} => `;
    text += render(item, room - text.length);
  }
  return text;
}

/** The canonical form of a dyn. It gives up once it is sure to need more than `room` bytes. */
export function render(dyn: Word, room: number): string {
  if (room < (typeof dyn === "string" ? dyn.length : 0)) exhaust("output");
  if (dyn === null) return "void";
  if (typeof dyn === "number") return `f64 ${renderFloat(dyn)}`;
  if (typeof dyn === "string") return `string ${renderBytes(dyn)}`;
  const kind = kindOf(dyn);
  if (dyn instanceof Collection) return `${kind} [${renderEntries(dyn, room)}]`;
  if (dyn instanceof Entity) {
    return `${kind} ${dyn.className}${dyn.payload === undefined ? "" : `(${render(dyn.payload, room)})`}`;
  }
  return `${kind} ${dyn instanceof Tagged ? dyn.bare : dyn}`;
}
