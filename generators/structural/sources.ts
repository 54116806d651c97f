import { SAMPLE_TYPES } from "../../language/structural/samples/catalog.ts";
import { closure, ITEMS, UNARY } from "../../language/structural/samples/functions.ts";
import { hasValues } from "../../language/structural/samples/refusals.ts";
import {
  CIRCLE,
  FRAME,
  GRIP,
  HANDLE,
  KEEP,
  NEST,
  OUTER,
  PACK,
  RAW,
  SQUARE,
  STACK,
  TAIL,
} from "../../language/structural/samples/structs.ts";
import { AUTO, IMPLEMENTERS, MOBILE, NAMED, SHAPE, SIDED, SOLID } from "../../language/structural/samples/traits.ts";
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
  literal,
  mut,
  NUMBERS,
  pointer,
  ref,
  STR,
  slice,
  type Type,
  tuple,
  U32,
} from "../../language/structural/samples/types.ts";

/** Elements of one slot and of several, with and without references in them. */
const ELEMENTS = [
  ...[...NUMBERS, BOOL, CHAR, STR, CIRCLE, UNARY],
  ...[tuple(BOOL, I64, F64), array(2, I64), ref(slice(I32)), mut(dyn(SHAPE))],
];
const LENGTHS = [3, 1, 2, 4, 2, 0, 3];

const INTEGER_LITERALS = [
  0n,
  1n,
  255n,
  -128n,
  2n ** 31n - 1n,
  -(2n ** 31n),
  2n ** 32n - 1n,
  2n ** 53n + 1n,
  -(2n ** 63n),
  2n ** 64n - 1n,
];

/** The types that the generator coerces from: the matrix's, and more layouts than a matrix has room for. */
export function sourceTypes(): Type[] {
  const arrays = ELEMENTS.map((element, i) => array(LENGTHS[i % LENGTHS.length] as number, element));
  const dyns = [dyn(SHAPE), dyn(SOLID), dyn(SOLID, MOBILE), dyn(SIDED, AUTO, MOBILE), dyn(NAMED, MOBILE)];
  const unsizing = [array(3, I32), array(2, tuple(I32, F64)), array(1, U32), SQUARE, CIRCLE, dyn(SHAPE), dyn(SOLID)];
  const tails = [
    ...unsizing.flatMap((argument) => [instance(TAIL, argument), instance(NEST, argument)]),
    instance(TAIL, instance(TAIL, array(2, I64))),
  ];
  const targets = [...arrays, ...dyns, ...tails, ...IMPLEMENTERS.keys(), ...NUMBERS];
  const borrowed = [PACK, STACK, FRAME, array(3, I32), slice(I64), dyn(SHAPE), ref(I64), mut(I64)];
  const wrapped = [...unsizing, instance(TAIL, array(2, I32))];
  const types = [
    ...SAMPLE_TYPES,
    ...targets.flatMap((target) => [ref(target), mut(target), pointer("^", false, target), pointer("^", true, target)]),
    ...borrowed.flatMap((target) => [ref(ref(target)), ref(mut(target)), mut(mut(target))]),
    ...ELEMENTS.flatMap((element) => [pointer("[^]", true, element), pointer("[^:0]", true, element)]),
    ...[HANDLE, GRIP, RAW, OUTER].flatMap((template) => wrapped.map((argument) => instance(template, argument))),
    ...[ref(SQUARE), mut(array(3, F64)), instance(HANDLE, CIRCLE)].map((argument) => instance(KEEP, argument)),
    ...ITEMS.flatMap((item) => [item, closure(item.pointer, "closure")]),
    ...INTEGER_LITERALS.map(integerLiteral),
    ...["0.1", "-2.5", "1e+100", "5e-324"].map((text) => literal(text, F64)),
    ...["'~'", "'\\u{e9}'", "'\\u{10ffff}'"].map((text) => literal(text, CHAR)),
    ...['""', '"two words"'].map((text) => literal(text, STR)),
  ];
  return [...new Set(types)].filter(hasValues);
}
