import {
  type Choice,
  choice,
  exits,
  type Join,
  type Propagator,
  type Site,
} from "../../language/structural/samples/places.ts";
import { block, braces, cast } from "../../language/structural/samples/spelling.ts";

/** Statements, and the place where they leave the value. */
export type Frame = readonly [statements: readonly string[], place: string];

const typed = (type: string, value: string, suffix = ""): Frame => [[`let v: ${type} = ${value}`], `v${suffix}`];
const via = (declaration: string, value: string): Frame => [[declaration, `let v = ${value}`], "v"];
const returning = (type: string, ...body: string[]): Frame => via(`fn give() -> ${type} ${block(...body)}`, "give()");
const choosing = (kind: Choice) => (e: string, type: string) => typed(type, choice(kind, "opaque(0)", [e, e]));

/** The smallest program that puts the expression `e` at each site of `type`, and evaluates it once. */
export const SITE_FRAMES: Readonly<Record<Site | Propagator, (e: string, type: string) => Frame>> = {
  let: (e, type) => typed(type, e),
  static: (e, type) => [[`static V: ${type} = ${e}`], "V"],
  const: (e, type) => [[`const V: ${type} = ${e}`], "V"],
  assign: (e) => [[`v = ${e}`], "v"],
  argument: (e, type) => via(`fn take(p: ${type}) -> ${type} { p }`, `take(${e})`),
  "struct-field": (e, type) => via(`struct Row { item: ${type} }`, `Row { item: ${e} }.item`),
  "union-field": (e, type) => via(`union Either { other: bool, item: ${type} }`, `Either { item: ${e} }.item`),
  "enum-field": (e, type) => [
    [`enum Slot { Full(${type}) }`, `let slot = Slot::Full(${e})`, "let v = match slot { Slot::Full(item) => item }"],
    "v",
  ],
  "default-field": (e, type) =>
    via(`struct Row ${braces(["tag: i32", `item: ${type} = ${e}`], ", ")}`, "Row { tag: 0 }.item"),
  result: (e, type) => returning(type, e),
  return: (e, type) => returning(type, `return ${e}`),
  yield: (e, type) => returning(type, `yield ${e}`),
  as: (e, type) => [[`let v = ${cast(e, type)}`], "v"],
  "array-list": (e, type) => typed(`[1]${type}`, `[${e}]`, "[0]"),
  "array-repeat": (e, type) => typed(`[2]${type}`, `[${e}; 2]`, "[1]"),
  comprehension: (e, type) => typed(`[1]${type}`, `[for i in 0..1 ${block(e)}]`, "[0]"),
  "comprehension-yield": (e, type) => typed(`[1]${type}`, `[for i in 0..1 ${block(`yield ${e}`)}]`, "[0]"),
  tuple: (e, type) => typed(`(bool, ${type})`, `(true, ${e})`, ".1"),
  parentheses: (e, type) => typed(type, `(${e})`),
  block: (e, type) => typed(type, block(e)),
  if: choosing("if"),
  match: choosing("match"),
  loop: choosing("loop"),
  while: choosing("while"),
  for: choosing("for"),
};

/** A least upper bound of the branches, whose value is the first. Only an array evaluates the others. */
export function joinFrame(join: Join, branches: readonly string[]): Frame {
  const body = block(...exits("return", "opaque(0)", branches), branches.at(-1) as string);
  if (join === "lub-array") return [[`let v = [${branches.join(", ")}]`], "v[0]"];
  if (join === "lub-function") return via(`fn give() ${body}`, "give()");
  if (join === "lub-closure") return via(`let give = fn ${body}`, "give()");
  return [[`let v = ${choice(join.slice("lub-".length) as Choice, "opaque(0)", branches)}`], "v"];
}
