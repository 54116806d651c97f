import type { ErrorKind } from "./outcome.ts";
import {
  CONTAINER_KINDS,
  INSTANCE_KINDS,
  INT_KINDS,
  type IntKind,
  isSignedKind,
  KINDS,
  type Kind,
  widens,
} from "./values/kinds.ts";

/**
 * The primitives that rules are made of: names and signatures only, so that every backend may import them. The
 * defining implementations are in `semantics/`; the VM and the compiled core each write their own.
 */
export interface Signature {
  /** For each parameter, the kinds it takes. More than one kind needs tags, and so a dynamic profile. */
  readonly params: readonly (readonly Kind[])[];
  readonly result: readonly Kind[];
  readonly fails: readonly ErrorKind[];
  /** The operations of the profile that it applies to elements, whose errors and notices become its own. */
  readonly applies: readonly ("==" | "===" | "<=>" | "truthy")[];
  readonly summary: string;
}

type Kinds = Kind | readonly Kind[];

function sig(
  params: readonly Kinds[],
  result: Kinds,
  summary: string,
  fails: Signature["fails"] = [],
  applies: Signature["applies"] = [],
): Signature {
  const list = (kinds: Kinds): readonly Kind[] => (typeof kinds === "string" ? [kinds] : kinds);
  return { params: params.map(list), result: list(result), fails, applies, summary };
}

function integerSignatures(k: IntKind) {
  const pair = [k, k];
  const division: ErrorKind[] = isSignedKind(k) ? ["DivisionByZero", "Overflow"] : ["DivisionByZero"];
  return {
    add_wrap: sig(pair, k, "Sum, wrapping"),
    sub_wrap: sig(pair, k, "Difference, wrapping"),
    mul_wrap: sig(pair, k, "Product, wrapping"),
    add_checked: sig(pair, k, "Sum", ["Overflow"]),
    sub_checked: sig(pair, k, "Difference", ["Overflow"]),
    mul_checked: sig(pair, k, "Product", ["Overflow"]),
    div: sig(pair, k, "Quotient, truncated", division),
    rem: sig(pair, k, "Remainder with the dividend's sign; MIN by -1 overflows", division),
    rem_wrap: sig(pair, k, "Remainder with the dividend's sign; MIN by -1 is 0", ["DivisionByZero"]),
    and: sig(pair, k, "Bitwise and"),
    or: sig(pair, k, "Bitwise or"),
    xor: sig(pair, k, "Bitwise exclusive or"),
    eq: sig(pair, "bool", "Equal"),
    lt: sig(pair, "bool", "Less"),
    le: sig(pair, "bool", "Less or equal"),
    is_nonzero: sig([k], "bool", "Not zero"),
    to_f64: sig([k], "f64", "The nearest float, ties to even"),
    to_string: sig([k], "string", "Decimal digits"),
  };
}

const NUMBER: readonly Kind[] = ["i64", "f64"];
const FLOATS = ["f64", "f64"] as const;
const INTS = ["i64", "i64"] as const;
const STRINGS = ["string", "string"] as const;
const NUMBERS = [NUMBER, NUMBER];
const INSTANCES = [INSTANCE_KINDS, INSTANCE_KINDS];
const CONTAINERS = [CONTAINER_KINDS, CONTAINER_KINDS];

const SINGLE = {
  "bool.not": sig(["bool"], "bool", "Negation"),
  "bool.eq": sig(["bool", "bool"], "bool", "Equal"),
  "bool.to_i32": sig(["bool"], "i32", "0 or 1"),
  "bool.to_i64": sig(["bool"], "i64", "0 or 1"),
  "bool.to_string": sig(["bool"], "string", '"false" or "true"'),
  "bool.to_string_php": sig(["bool"], "string", '"" or "1"'),

  "i64.shl": sig(INTS, "i64", "Shift left by the count modulo 64"),
  "i64.shr": sig(INTS, "i64", "Shift right, keeping the sign, by the count modulo 64"),
  "i64.shift_logical": sig(INTS, "i64", "Shift left, or right with zeros for a negative count; 0 from 64 places on"),
  "i64.mod_floor": sig(INTS, "i64", "Remainder with the divisor's sign", ["DivisionByZero"]),

  "f64.add": sig(FLOATS, "f64", "Sum"),
  "f64.sub": sig(FLOATS, "f64", "Difference"),
  "f64.mul": sig(FLOATS, "f64", "Product"),
  "f64.div": sig(FLOATS, "f64", "Quotient, by IEEE 754"),
  "f64.div_checked": sig(FLOATS, "f64", "Quotient", ["DivisionByZero"]),
  "f64.rem": sig(FLOATS, "f64", "C's fmod"),
  "f64.rem_checked": sig(FLOATS, "f64", "C's fmod", ["DivisionByZero"]),
  "f64.mod_floor": sig(FLOATS, "f64", "C's fmod, plus the divisor if it is not zero and their signs differ"),
  "f64.pow": sig(FLOATS, "f64", "C's pow"),
  "f64.neg": sig(["f64"], "f64", "Flips the sign"),
  "f64.eq": sig(FLOATS, "bool", "Equal; false with NaN"),
  "f64.lt": sig(FLOATS, "bool", "Less; false with NaN"),
  "f64.le": sig(FLOATS, "bool", "Less or equal; false with NaN"),
  "f64.is_nonzero": sig(["f64"], "bool", "Not zero; true for NaN"),
  "f64.to_i32_or_min": sig(["f64"], "i32", "Truncates; MIN for NaN and out of range"),
  "f64.to_i64_modular": sig(["f64"], "i64", "Truncates; MIN for NaN and below range, wraps up to 2^64, then 0"),
  "f64.to_string": sig(["f64"], "string", "The shortest digits that read back, as `print` writes them"),
  "f64.to_string_php": sig(["f64"], "string", "14 digits: 1, 1.0E+25, 1.5E-7, INF, -INF, NAN, and 0 for -0"),
  "f64.to_string_lua": sig(["f64"], "string", "14 digits: 1.0, 1e+25, 1.5e-07, inf, -inf, nan, -0.0"),

  "number.add": sig(NUMBERS, NUMBER, "Sum: wrapping for two integers, else as floats"),
  "number.sub": sig(NUMBERS, NUMBER, "Difference: wrapping for two integers, else as floats"),
  "number.mul": sig(NUMBERS, NUMBER, "Product: wrapping for two integers, else as floats"),
  "number.div": sig(NUMBERS, NUMBER, "Quotient: an integer if two integers give one that fits", ["DivisionByZero"]),
  "number.mod_floor": sig(NUMBERS, NUMBER, "`mod_floor` of two integers, else as floats", ["DivisionByZero"]),
  "number.pow": sig(NUMBERS, NUMBER, "Power: by squaring for two integers, going on in floats after an overflow"),
  "number.neg": sig([NUMBER], NUMBER, "Negation: wraps an integer, flips a float's sign"),
  "number.eq": sig(NUMBERS, "bool", "Equal; an integer against a float is rounded first"),
  "number.lt": sig(NUMBERS, "bool", "Less; an integer against a float is rounded first"),
  "number.le": sig(NUMBERS, "bool", "Less or equal; an integer against a float is rounded first"),
  "number.compare": sig(NUMBERS, "i64", "0 if `number.eq`, 1 if greater, else -1 (with NaN too)"),
  "number.eq_exact": sig(NUMBERS, "bool", "Equal, with no rounding"),
  "number.lt_exact": sig(NUMBERS, "bool", "Less, with no rounding"),
  "number.le_exact": sig(NUMBERS, "bool", "Less or equal, with no rounding"),
  "number.to_f64": sig([NUMBER], "f64", "The nearest float"),
  "number.to_i64_exact": sig([NUMBER], "i64", "The integer of equal value", ["RangeError"]),

  "string.concat": sig(STRINGS, "string", "Concatenation"),
  "string.eq": sig(STRINGS, "bool", "The same bytes"),
  "string.compare": sig(STRINGS, "i64", "-1, 0 or 1, by bytes"),
  "string.compare_numeric": sig(STRINGS, "i64", "-1, 0 or 1: as numbers if both are numeric, else by bytes"),
  "string.is_nonempty": sig(["string"], "bool", 'Not ""'),
  "string.is_nonzero": sig(["string"], "bool", 'Neither "" nor "0"'),
  "string.is_numeric": sig(["string"], "bool", "Is a decimal number after any white space, with nothing behind it"),
  "string.to_number_prefix": sig(["string"], NUMBER, "The leading decimal number, or 0; its text decides the kind"),
  "string.to_number_strict": sig(["string"], NUMBER, "A decimal number or hex integer in white space", ["TypeError"]),
  "string.to_i64_prefix": sig(["string"], "i64", "The leading sign and digits, saturating, or 0"),
  "string.and": sig(STRINGS, "string", "Bitwise and, as long as the shorter"),
  "string.or": sig(STRINGS, "string", "Bitwise or, as long as the longer"),
  "string.xor": sig(STRINGS, "string", "Bitwise exclusive or, as long as the shorter"),
  "string.not": sig(["string"], "string", "Every bit flipped"),
  "string.increment": sig(["string"], "string", 'The next in the series "Az", "Ba" and "z9", "aa0"; "1" for ""'),
  "string.at": sig(["string", "i64"], "string", 'One byte, from the end if negative; "" out of range'),

  "instance.same": sig(INSTANCES, "bool", "Identity"),
  "instance.compare": sig(INSTANCES, "i64", "0 if of one class, else 1"),
  "box.is_bridge": sig(["box"], "bool", "Has a payload"),
  "box.truthy": sig(["box"], "bool", "The truthiness of the payload", ["TypeError"], ["truthy"]),
  "resource.id": sig(["resource"], "i64", "Its number"),
  "class.name": sig(["class"], "string", "Its name"),
  "container.is_nonempty": sig([CONTAINER_KINDS], "bool", "Has an item"),
  "container.get": sig([CONTAINER_KINDS, ["i64", "string"]], KINDS, "The item at an index or key", ["RangeError"]),
  "container.equal": sig(CONTAINERS, "bool", "One kind, the same keys in any order, items `==`", [], ["==", "truthy"]),
  "container.identical": sig(
    CONTAINERS,
    "bool",
    "One kind, the same keys in order, items `===`",
    [],
    ["===", "truthy"],
  ),
  "vec.compare": sig(["vec", "vec"], "i64", "By length, then by the first `<=>` of items that is not 0", [], ["<=>"]),
};

export type IntegerVerb = keyof ReturnType<typeof integerSignatures>;
type IntegerName = `${IntKind}.${IntegerVerb}`;
type CastName = { [From in IntKind]: `${From}.${"to" | "wrap"}_${Exclude<IntKind, From>}` }[IntKind];
export type PrimitiveName = keyof typeof SINGLE | IntegerName | CastName | `f64.to_${IntKind}`;

/** How to make each primitive that every integer kind has: its signature, or one backend's code for it. */
interface IntegerFamily<T> {
  verbs(kind: IntKind): Record<IntegerVerb, T>;
  cast(from: IntKind, to: IntKind): T;
  wrap(from: IntKind, to: IntKind): T;
  fromFloat(to: IntKind): T;
}

/** Those primitives by name, for all the integer kinds. */
export function integerPrimitives<T>(family: IntegerFamily<T>): Record<string, T> {
  const named: Record<string, T> = {};
  for (const kind of INT_KINDS) {
    for (const [verb, entry] of Object.entries(family.verbs(kind))) named[`${kind}.${verb}`] = entry;
    for (const to of INT_KINDS.filter((other) => other !== kind)) {
      named[`${kind}.to_${to}`] = family.cast(kind, to);
      named[`${kind}.wrap_${to}`] = family.wrap(kind, to);
    }
    named[`f64.to_${kind}`] = family.fromFloat(kind);
  }
  return named;
}

const INTEGERS = integerPrimitives({
  verbs: integerSignatures,
  cast: (from, to) => sig([from], to, "The same value", widens(from, to) ? [] : ["RangeError"]),
  wrap: (from, to) => sig([from], to, "The same value modulo the size of the result's kind"),
  fromFloat: (to) => sig(["f64"], to, "Truncates; fails for NaN and out of range", ["RangeError"]),
});

export const PRIMITIVES = { ...INTEGERS, ...SINGLE } as Readonly<Record<PrimitiveName, Signature>>;

export const PRIMITIVE_NAMES = Object.keys(PRIMITIVES) as readonly PrimitiveName[];
