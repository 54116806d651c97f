import { closure, HALVE, LENGTH, MEASURE, UNARY } from "./functions.ts";
import { hasValues, refusal } from "./refusals.ts";
import { coerces, reachable } from "./rules.ts";
import {
  BOTH,
  CIRCLE,
  COUNTER,
  FRAME,
  GRIP,
  HANDLE,
  HEAD,
  KEEP,
  LABEL,
  METERS,
  NEST,
  OUTER,
  PACK,
  PING,
  PLAIN,
  PONG,
  RAW,
  SEALED,
  SQUARE,
  STACK,
  TAIL,
  VIEW,
} from "./structs.ts";
import { AUTO, IMPLEMENTERS, MOBILE, NAMED, NOT_OBJECT_SAFE, SHAPE, SIDED, SOLID } from "./traits.ts";
import {
  array,
  BOOL,
  CHAR,
  dyn,
  F64,
  I32,
  I64,
  instance,
  integerLiteral,
  isNameable,
  isSized,
  literal,
  mut,
  NEVER,
  NUMBERS,
  pointer,
  ref,
  type Sigil,
  STR,
  slice,
  type Type,
  tuple,
  U32,
} from "./types.ts";

const PAIR = array(2, I32);
const CELLS = slice(I32);

const both = (sigil: Sigil, target: Type): Type[] => [pointer(sigil, false, target), pointer(sigil, true, target)];

const MUTABLE_TARGETS = [
  I32,
  I64,
  COUNTER,
  STACK,
  SEALED,
  METERS,
  PACK,
  FRAME,
  SQUARE,
  PAIR,
  CELLS,
  array(2, U32),
  U32,
];
const SHARED_TARGETS = [
  ...[
    CIRCLE,
    LABEL,
    VIEW,
    PING,
    PONG,
    array(3, I32),
    slice(I64),
    slice(U32),
    ref(I32),
    array(1, mut(I32)),
    slice(ref(I32)),
  ],
  ...[dyn(NAMED), dyn(SIDED), dyn(SOLID), dyn(AUTO), dyn(NAMED, AUTO), dyn(NAMED, MOBILE), dyn(SHAPE, MOBILE)],
  ...NOT_OBJECT_SAFE.map((trait) => dyn(trait)),
  ...[TAIL, NEST, HEAD, BOTH, PLAIN].flatMap((template) => [instance(template, PAIR), instance(template, CELLS)]),
  instance(TAIL, dyn(NAMED)),
];

/** The types whose pairs make the matrix, and the generator's near misses. Between them they meet every rule. */
export const SAMPLE_TYPES: readonly Type[] = [
  ...[...NUMBERS, BOOL, CHAR, STR, NEVER],
  ...[7n, -1n, 2n ** 31n, 2n ** 32n, 2n ** 63n].map(integerLiteral),
  ...[literal("2.0", F64), literal("'a'", CHAR), literal('"hi"', STR)],
  ...[...MUTABLE_TARGETS, dyn(SHAPE), mut(I32)].flatMap((target) => both("&", target)),
  ...[...SHARED_TARGETS.map(ref), mut(ref(I32))],
  ...[I32, PAIR, CELLS].flatMap((target) => both("^", target)),
  ...[METERS, SQUARE, dyn(NAMED)].map((target) => pointer("^", false, target)),
  ...[...both("[^]", I32), ...both("[^:0]", I32), pointer("[^:1]", false, I32)],
  ...[HANDLE, GRIP, RAW, OUTER, PLAIN].flatMap((template) => [instance(template, PAIR), instance(template, CELLS)]),
  ...[METERS, I32, dyn(NAMED)].map((argument) => instance(HANDLE, argument)),
  ...[instance(KEEP, mut(PAIR)), instance(KEEP, ref(CELLS))],
  ...[tuple(mut(I32), I32), tuple(ref(I32), I32), array(2, mut(I32)), array(2, ref(I32))],
  ...[UNARY, MEASURE, HALVE, LENGTH, closure(UNARY, "closure"), closure(UNARY, "capturing")],
];

export interface Pair {
  readonly from: Type;
  readonly to: Type;
}

/** Every pair of the sample types in which the first has values and the second can be written. */
export function samplePairs(): Pair[] {
  const targets = SAMPLE_TYPES.filter(isNameable);
  // `!` coerces to any type, which leaves nothing to say of a type that may not be named.
  const targetsOf = (from: Type): Type[] => (from === NEVER ? targets.filter(hasValues) : targets);
  return SAMPLE_TYPES.filter(hasValues).flatMap((from) => targetsOf(from).map((to) => ({ from, to })));
}

/** A pair that would coerce but for one condition. */
export interface NearMiss extends Pair {
  readonly misses: string;
}

export function nearMisses(): NearMiss[] {
  return samplePairs().flatMap(({ from, to }) => {
    const misses = coerces(from, to) ? undefined : refusal(from, to);
    return misses ? [{ from, to, misses }] : [];
  });
}

/** A sized type that unsizes to `type`, or `type` itself if it is sized. `choose` picks among the candidates. */
export function sizedFor(type: Type, choose: (candidates: readonly Type[]) => Type): Type {
  if (type.kind === "slice")
    return choose([3, 1, 2, type.element === U32 ? 4 : 0].map((length) => array(length, type.element)));
  if (type.kind === "dyn") return choose([...IMPLEMENTERS.keys()].filter((each) => isDirect(ref(each), ref(type))));
  if (type.kind !== "struct" || !type.of || isSized(type)) return type;
  return instance(type.of.template, sizedFor(type.of.argument, choose));
}

const isDirect = (from: Type, to: Type): boolean => reachable(from).get(to)?.length === 1;
