import { PRIMITIVE_NAMES, PRIMITIVES, type PrimitiveName } from "../../../language/primitives.ts";
import { arity, isSite, OPERATIONS, type Operation, wordFor } from "../../../language/profiles/profile.ts";
import { isNumberKind, isScalarKind, type NumberKind } from "../../../language/values/kinds.ts";
import { ANY_KIND, type KindSet, kindSet } from "../graph/kind-set.ts";

/** An instruction is five integers: opcode, destination, two operands and an immediate. */
export const WIDTH = 5;

/** An opcode, with all that the passes, the emitter and the disassembler need to know of it. */
export class Operator {
  readonly code: number = 0;
  readonly name: string = "";
  readonly writes: boolean = false;
  /** How many operand fields are registers. */
  readonly reads: number = 0;
  /** It takes its other operands from the `ARG` instructions before it. */
  readonly takesList: boolean = false;
  /** What the second operand field holds when it is no register. */
  readonly flag: "kind" | "error" | "end" | undefined;
  readonly immediate: "constant" | "number" | "slot" | "address" | "function" | undefined;
  /** It can do more than give a value: fail, exhaust memory, give a notice, write, or jump. */
  readonly effect: boolean = false;
  readonly result: KindSet = ANY_KIND;
  /** A dynamic opcode looks this up in the profile's rule table. */
  readonly operation: Operation | undefined;
  readonly primitive: PrimitiveName | undefined;
  /** The two halves of `primitive`, as in `i32` and `add_wrap`. */
  readonly family: string = "";
  readonly verb: string = "";
  /** Set for a conversion from one kind of number to another. */
  readonly castsTo: NumberKind | undefined;
}

const operators: Operator[] = [];

/** Every operator, by opcode. */
export const OPERATORS: readonly Operator[] = operators;

function define(name: string, traits: Partial<Operator>): Operator {
  const operator = Object.assign(new Operator(), { code: operators.length, name, effect: !traits.writes }, traits);
  operators.push(operator);
  return operator;
}

const writes = true;
const effect = true;
const takesList = true;

const FIXED = {
  LOAD_CONST: { writes, immediate: "constant" },
  MOVE: { writes, reads: 1 },
  OPAQUE: { writes, reads: 1 },
  RELOAD: { writes, immediate: "slot" },
  SPILL: { reads: 1, immediate: "slot" },
  JUMP: { immediate: "address" },
  JUMP_IF: { reads: 1, immediate: "address" },
  JUMP_UNLESS: { reads: 1, immediate: "address" },
  TICK: {},
  ARG: { reads: 1 },
  PARAM: { writes, immediate: "number" },
  CALL: { writes, takesList, effect, immediate: "function" },
  CALL_INDIRECT: { writes, reads: 1, takesList, effect },
  RETURN: { reads: 1 },
  RETURN_VOID: {},
  PRINT: { reads: 1, flag: "end", immediate: "constant" },
  PRINT_TEXT: { flag: "end", immediate: "constant" },
  NOTICE: { immediate: "constant" },
  FAIL: { flag: "error", immediate: "constant" },
  TAG: { writes, reads: 1, flag: "kind" },
  UNTAG: { writes, reads: 1 },
  IS_KIND: { writes, reads: 1, flag: "kind" },
  IS_CLASS: { writes, reads: 1, flag: "kind", immediate: "constant" },
  NEW_INSTANCE: { writes, takesList, flag: "kind", immediate: "constant" },
  NEW_CONTAINER: { writes, takesList, effect, flag: "kind" },
  ALLOC: { writes, effect, immediate: "number" },
  LOAD: { writes, reads: 1, immediate: "number" },
  STORE: { reads: 2, immediate: "number" },
  COPY: { reads: 2, immediate: "number" },
  OFFSET: { writes, reads: 2, immediate: "number" },
  // These two exist only in the graph: a place to jump to, and a value that jumps or assignments write.
  LABEL: {},
  VARIABLE: { writes },
} satisfies Record<string, Partial<Operator>>;

export const OP = Object.fromEntries(
  Object.entries(FIXED).map(([name, traits]) => [name, define(name, traits)]),
) as Readonly<Record<keyof typeof FIXED, Operator>>;

/** From here on, an opcode is a handler applied to one or two registers. */
export const FIRST_COMPUTED = operators.length;

export const DYNAMIC = Object.fromEntries(
  OPERATIONS.filter((operation) => !isSite(operation)).map((operation) => [
    operation,
    define(`${wordFor(operation).toUpperCase()}_DYN`, { writes, effect, reads: arity(operation), operation }),
  ]),
) as Readonly<Record<Operation, Operator>>;

/** As in Orus, plain `ADD_I32_TYPED` checks for overflow and plain `ADD_U32_TYPED` wraps. */
function mnemonic(family: string, verb: string): string {
  if (/^(to|wrap)_/.test(verb)) return `${family}_${verb}_R`;
  const plain = verb.replace(family.startsWith("u") ? /(?<=add|sub|mul)_wrap/ : /(?<=add|sub|mul)_checked/, "");
  return `${plain}_${family}${isScalarKind(family) ? "_TYPED" : ""}`;
}

function definePrimitive(primitive: PrimitiveName): Operator {
  const { params, result, fails, applies } = PRIMITIVES[primitive];
  const [family, verb] = primitive.split(".") as [string, string];
  const to = result[0] as string;
  return define(mnemonic(family, verb).toUpperCase(), {
    writes,
    reads: params.length,
    // Concatenation is how a program runs out of memory.
    effect: fails.length + applies.length > 0 || verb === "concat",
    result: kindSet(result),
    primitive,
    family,
    verb,
    castsTo: /^(to|wrap)_/.test(verb) && isNumberKind(family) && isNumberKind(to) ? to : undefined,
  });
}

export const TYPED = Object.fromEntries(PRIMITIVE_NAMES.map((name) => [name, definePrimitive(name)])) as Readonly<
  Record<PrimitiveName, Operator>
>;

/** The typed operator of this family and verb, which the caller knows to exist. */
export function typed(family: string, verb: string): Operator {
  return TYPED[`${family}.${verb}` as PrimitiveName];
}
