import { block } from "./spelling.ts";
import {
  BOOL,
  type Declaration,
  F64,
  fn,
  I32,
  I64,
  intern,
  mut,
  ref,
  slice,
  type Type,
  type TypeOf,
  tuple,
  U32,
  U64,
} from "./types.ts";

export const PARAMETER_NAMES = ["a", "b", "c"];

export const headerOf = ({ params, result }: TypeOf<"fn">): string =>
  `(${params.map((param, i) => `${PARAMETER_NAMES[i]}: ${param.text}`).join(", ")}) -> ${result.text}`;

function item(name: string, pointer: TypeOf<"fn">, ...body: string[]): TypeOf<"callable"> {
  const needs = [{ text: `fn ${name}${headerOf(pointer)} ${block(...body)}`, needs: pointer.needs }];
  return intern(name, { kind: "callable", is: "item", pointer }, [pointer], { needs });
}

export function closure(pointer: TypeOf<"fn">, is: "closure" | "capturing"): TypeOf<"callable"> {
  return intern(`${is} ${pointer.text}`, { kind: "callable", is, pointer }, [pointer], {
    feature: "structural:closure",
  });
}

export const UNARY = fn([I32], I32);
export const MEASURE = fn([ref(slice(I32))], I32);
const MIXED = fn([U32, F64, U64], F64);
const SPLIT = fn([I64], tuple(BOOL, I64));
const POKE = fn([mut(I64)], I64);

export const HALVE = item("halve", UNARY, "a / 2");
export const THIRD = item("third", UNARY, "a / 3");
export const LENGTH = item("length", MEASURE, "a.len");

/** Two for each signature, and none that can fail. */
export const ITEMS = [
  HALVE,
  THIRD,
  LENGTH,
  item("spare", MEASURE, "9 - a.len"),
  item("blend", MIXED, "a as f64 + b"),
  item("drain", MIXED, "c as f64 - b"),
  item("sign", SPLIT, "(a < 0i64, a)"),
  item("digit", SPLIT, "(a > 9i64, a % 10i64)"),
  item("shrink", POKE, "*a /= 2i64", "*a"),
  item("peek", POKE, "*a"),
];

export const itemsOf = (pointer: Type): TypeOf<"callable">[] => ITEMS.filter((each) => each.pointer === pointer);

/** `stop()` has the type `!`, and ends the program with a DivisionByZero. */
export const STOP: Declaration = { text: "fn stop() -> ! { loop { print(1 / opaque(0)) } }", needs: [] };
