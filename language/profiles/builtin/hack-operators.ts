import { CONTAINER_KINDS, type Kind } from "../../values/kinds.ts";
import type { RuleData } from "../schema.ts";
import { type Cells, calling, eachOperation, type Terms } from "./relations.ts";

const CONTAINERS: Kind[] = [...CONTAINER_KINDS];
const NUMBERS: Kind[] = ["i64", "f64"];
const NAMES: Kind[] = ["string", "class"];
const TEXTS: Kind[] = ["string", "i64"];
/** Neither numbers nor text, but they convert to both. */
const LOOSE: Kind[] = ["void", "bool", "resource"];
const INTS = { left: "i64", right: "i64" } as const;

/** Cells with a kind from `these` on one side, and one from `these` or `others` on the other. */
const involving = (these: Kind[], others: Kind[]): Cells => ({
  left: these,
  right: [...these, ...others],
  either: true,
});

const JOIN = calling("string", "text", { ".": "concat" });
const NO_TEXT = "a container or an object has no text; join its parts";
const textRemoval = { family: "concatenation", hint: "write str(x) for anything but a string or an i64" };

const concatenation: RuleData[] = [
  ...eachOperation("text", { left: TEXTS, right: TEXTS }, JOIN),
  ...eachOperation("coerce", { ...involving([...LOOSE, "f64", "class"], TEXTS), removal: textRemoval }, JOIN),
  { id: "concat.invalid", op: ".", otherwise: true, error: NO_TEXT },
  { id: "str.scalar", op: "str", left: [...LOOSE, ...NUMBERS, ...NAMES], value: "text(a)" },
  { id: "str.invalid", op: "str", otherwise: true, error: NO_TEXT },
];

const LOGIC = calling("i64", "integer", { "&": "and", "|": "or", "^": "xor" });
const SHIFTS = calling("i64", "integer", { "<<": "shl", ">>": "shr" });
const REMAINDER = calling("i64", "integer", { "%": "rem_wrap" });
const ON_BYTES = calling("string", "text", { "&": "and", "|": "or", "^": "xor" });

/** The coercions of an operator that works on integers, one rule for each thing that can be lost. */
function toIntegers(family: string, terms: Terms, withStrings: Cells): RuleData[] {
  const removal = { family, hint: "use an i64 on each side" };
  return [
    ...eachOperation("i64", INTS, terms),
    ...eachOperation("truncate", { ...involving(["f64"], ["i64"]), removal }, terms),
    ...eachOperation("coerce", { ...involving(LOOSE, NUMBERS), removal }, terms),
    ...eachOperation("parse", { ...withStrings, removal }, terms),
    ...eachOperation("by-emptiness", { ...involving(CONTAINERS, [...NUMBERS, ...LOOSE, ...NAMES]), removal }, terms),
  ];
}

const bitwiseRemoval = { family: "bitwise", hint: "use an i64 or a string" };

const bitwise: RuleData[] = [
  ...toIntegers("bitwise", LOGIC, { left: NAMES, right: [...NUMBERS, ...LOOSE], either: true }),
  ...eachOperation("string", { left: "string", right: "string" }, ON_BYTES),
  ...eachOperation("class-as-name", { ...involving(["class"], ["string"]), removal: bitwiseRemoval }, ON_BYTES),
  ...toIntegers("bitwise", SHIFTS, involving(NAMES, [...NUMBERS, ...LOOSE])),
  {
    id: "bitwise.object",
    op: ["&", "|", "^", "<<", ">>"],
    otherwise: true,
    error: "an object is not a number; use an i64",
  },
  { id: "not.i64", op: "~", left: "i64", value: "i64.xor(a, -1)" },
  { id: "not.string", op: "~", left: "string", value: "string.not(a)" },
  { id: "not.truncate", op: "~", left: "f64", value: "i64.xor(integer(a), -1)", removal: bitwiseRemoval },
  { id: "not.class-as-name", op: "~", left: "class", value: "string.not(text(a))", removal: bitwiseRemoval },
  { id: "not.invalid", op: "~", otherwise: true, error: bitwiseRemoval.hint },
];

const ON_NUMBERS = calling("number", "number", { "+": "add", "-": "sub", "*": "mul", "/": "div", "**": "pow" });
const ON_FLOATS = calling("f64", "float", { "+": "add", "-": "sub", "*": "mul", "/": "div_checked", "**": "pow" });
const arithmeticRemoval = { family: "arithmetic", hint: "use an i64 or an f64 on each side" };

const arithmetic: RuleData[] = [
  ...eachOperation("i64", INTS, {
    ...ON_NUMBERS,
    ...calling("i64", "integer", { "+": "add_wrap", "-": "sub_wrap", "*": "mul_wrap" }),
  }),
  ...eachOperation("f64", { left: "f64", right: "f64" }, ON_FLOATS),
  ...eachOperation("promote", { left: "i64", right: "f64", either: true }, ON_FLOATS),
  ...eachOperation("coerce", { ...involving(LOOSE, NUMBERS), removal: arithmeticRemoval }, ON_NUMBERS),
  ...eachOperation("parse", { ...involving(NAMES, [...NUMBERS, ...LOOSE]), removal: arithmeticRemoval }, ON_NUMBERS),
  ...toIntegers("arithmetic", REMAINDER, involving(NAMES, [...NUMBERS, ...LOOSE])),
  { id: "arithmetic.invalid", op: ["+", "-", "*", "/", "%", "**"], otherwise: true, error: arithmeticRemoval.hint },
];

const stepRemoval = { family: "increment", hint: "use a number, or a string that is neither empty nor numeric" };
const STEPS = { "++": "number.add(number(a), 1)", "--": "number.sub(number(a), 1)" };

const steps: RuleData[] = [
  ...eachOperation("i64", { left: "i64" }, { "++": "i64.add_wrap(a, 1)", "--": "i64.sub_wrap(a, 1)" }),
  ...eachOperation("f64", { left: "f64" }, { "++": "f64.add(a, 1.0)", "--": "f64.sub(a, 1.0)" }),
  ...eachOperation("void", { left: "void", removal: stepRemoval }, { "++": "1", "--": "a" }),
  ...eachOperation(
    "empty",
    { left: "string", when: "string.eq(a, '')", removal: stepRemoval },
    { "++": "'1'", "--": "-1" },
  ),
  ...eachOperation("numeric", { left: "string", when: "string.is_numeric(a)", removal: stepRemoval }, STEPS),
  ...eachOperation("string", { left: "string" }, { "++": "string.increment(a)", "--": "a" }),
  ...eachOperation(
    "class-as-name",
    { left: "class", removal: stepRemoval },
    { "++": "string.increment(text(a))", "--": "a" },
  ),
  ...eachOperation("unchanged", { otherwise: true, removal: stepRemoval }, { "++": "a", "--": "a" }),
];

const indexRemoval = { family: "indexing", hint: "index a string with an i64" };
const AT_INTEGER = { "[]": "string.at(a, integer(b))" };

const indexing: RuleData[] = [
  { id: "index.string", op: "[]", left: "string", right: "i64", value: "string.at(a, b)" },
  ...eachOperation("parse", { left: "string", right: "string", removal: indexRemoval }, AT_INTEGER),
  ...eachOperation("coerce", { left: "string", right: ["void", "bool", "f64"], removal: indexRemoval }, AT_INTEGER),
  { id: "index.vec", op: "[]", left: "vec", right: "i64", value: "container.get(a, b)" },
  { id: "index.key", op: "[]", left: ["dict", "keyset"], right: ["i64", "string"], value: "container.get(a, b)" },
  {
    id: "index.invalid",
    op: "[]",
    otherwise: true,
    error: "index a string or a vec with an i64, and a dict or a keyset with a key",
  },
];

export const operators: RuleData[] = [...concatenation, ...bitwise, ...arithmetic, ...steps, ...indexing];
