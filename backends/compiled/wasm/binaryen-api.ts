import binaryen from "binaryen";
import { cached } from "../../../language/cached.ts";

type Ref = number;

/** The part of binaryen's C interface that builds code. Its JavaScript wrappers cost several times as much a node. */
interface CApi {
  _malloc(bytes: number): number;
  _free(address: number): void;
  __i32_store(address: number, value: number): void;
  stringToAscii(text: string, address: number): void;
  _BinaryenSizeofLiteral(): number;
  _BinaryenLiteralInt32(literal: number, value: number): void;
  _BinaryenLiteralInt64(literal: number, value: bigint): void;
  _BinaryenLiteralFloat64(literal: number, value: number): void;
  _BinaryenConst(module: Ref, literal: number): Ref;
  _BinaryenLocalGet(module: Ref, index: number, type: Ref): Ref;
  _BinaryenLocalSet(module: Ref, index: number, value: Ref): Ref;
  _BinaryenGlobalGet(module: Ref, name: number, type: Ref): Ref;
  _BinaryenGlobalSet(module: Ref, name: number, value: Ref): Ref;
  _BinaryenUnary(module: Ref, operator: number, a: Ref): Ref;
  _BinaryenBinary(module: Ref, operator: number, a: Ref, b: Ref): Ref;
  _BinaryenSelect(module: Ref, condition: Ref, a: Ref, b: Ref): Ref;
  _BinaryenCall(module: Ref, name: number, args: number, count: number, result: Ref): Ref;
  _BinaryenBlock(module: Ref, label: number, children: number, count: number, type: Ref): Ref;
  _BinaryenIf(module: Ref, condition: Ref, consequent: Ref, alternate: Ref): Ref;
  _BinaryenLoop(module: Ref, label: number, body: Ref): Ref;
  _BinaryenBreak(module: Ref, label: number, condition: Ref, value: Ref): Ref;
  _BinaryenReturn(module: Ref, value: Ref): Ref;
  _BinaryenAddFunction(
    module: Ref,
    name: number,
    params: Ref,
    result: Ref,
    locals: number,
    count: number,
    body: Ref,
  ): Ref;
}

export const api = binaryen as unknown as CApi;

export const TYPES = { i32: binaryen.i32, i64: binaryen.i64, f64: binaryen.f64, none: binaryen.none };

export const LITERAL = api._malloc(api._BinaryenSizeofLiteral());

const names = new Map<string, number>();

/** A C string that is never freed. Binaryen keeps each name for ever too, so modules use the same ones again. */
export function cName(name: string): number {
  return cached(names, name, () => {
    const address = api._malloc(name.length + 1);
    api.stringToAscii(name, address);
    return address;
  });
}

let scratch = { address: 0, capacity: 0 };

/** A C array that lasts until the next call. */
export function cArray(items: readonly number[]): number {
  if (items.length > scratch.capacity) {
    api._free(scratch.address);
    scratch = { address: api._malloc(items.length * 8), capacity: items.length * 2 };
  }
  for (let i = 0; i < items.length; i++) api.__i32_store(scratch.address + i * 4, items[i] as number);
  return scratch.address;
}
