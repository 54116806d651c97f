import { braces } from "./spelling.ts";
import {
  array,
  BOOL,
  F64,
  type Field,
  I32,
  I64,
  instance,
  intern,
  mut,
  pointer,
  ref,
  slice,
  type Template,
  type Type,
  type TypeOf,
  U32,
} from "./types.ts";

const fieldTexts = (fields: readonly Field[]): string[] => fields.map(([name, type]) => `${name}: ${type.text}`);

function struct(name: string, members: Record<string, Type>): TypeOf<"struct"> {
  const fields = Object.entries(members);
  const types = Object.values(members);
  const text = `struct ${name} ${braces(fieldTexts(fields), ", ")}`;
  const needs = [{ text, needs: types.flatMap((type) => type.needs) }];
  return intern(name, { kind: "struct", head: name, fields }, types, { needs });
}

const PARAMETER = intern("T", { kind: "struct", head: "T", fields: [] });

function template(name: string, members: (argument: Type) => Record<string, Type>, coerceUnsized = false): Template {
  const fields = (argument: Type): Field[] => Object.entries(members(argument));
  const declared = fields(PARAMETER);
  const entries = [...fieldTexts(declared), ...(coerceUnsized ? ["impl as CoerceUnsized { }"] : [])];
  return {
    name,
    fields,
    coerceUnsized,
    involving: fields(BOOL).flatMap(([, type], i) => (type === declared[i]?.[1] ? [] : [i])),
    text: `struct ${name}(T) ${braces(entries, ", ")}`,
    needs: declared.flatMap(([, type]) => type.needs),
  };
}

// The field that matters is seldom first, so that a lost offset shows.
export const SQUARE = struct("Square", { on: BOOL, side: I32 });
export const CIRCLE = struct("Circle", { radius: I32, weight: F64 });
export const LABEL = struct("Label", { wide: I64, code: I32 });
export const METERS = struct("Meters", { exact: BOOL, value: I32 });
export const COUNTER = struct("Counter", { spare: I64, count: I64 });
export const STACK = struct("Stack", { depth: I32, top: COUNTER });
export const SEALED = struct("Sealed", { key: U32, inside: STACK });
export const PACK = struct("Pack", { used: I32, cells: array(3, I32) });
export const VIEW = struct("View", { start: I32, cells: ref(slice(I64)) });
export const FRAME = struct("Frame", { border: I32, square: SQUARE });
export const PONG = struct("Pong", { turn: I32 });
export const PING = struct("Ping", { pong: PONG });

export const TAIL = template("Tail", (T) => ({ tag: I32, on: BOOL, rest: T }));
export const NEST = template("Nest", (T) => ({ mark: I32, inner: instance(TAIL, T) }));
export const HANDLE = template("Handle", (T) => ({ tag: I32, to: ref(T) }), true);
export const GRIP = template("Grip", (T) => ({ to: mut(T), uses: I32 }), true);
export const RAW = template("Raw", (T) => ({ at: pointer("^", false, T) }), true);
export const OUTER = template("Outer", (T) => ({ on: BOOL, inner: instance(HANDLE, T), size: I32 }), true);
export const KEEP = template("Keep", (T) => ({ held: T, age: I32 }), true);

// Each of these misses one condition of unsizing.
export const HEAD = template("Head", (T) => ({ first: T, tag: I32 }));
export const BOTH = template("Both", (T) => ({ peek: ref(T), rest: T }));
export const PLAIN = template("Plain", (T) => ({ tag: I32, to: ref(T) }));
