import type { Instruction, Local, Operand } from "../../../language/ir/instructions.ts";
import { dstOf } from "../../../language/ir/traverse.ts";
import type { PrimitiveName } from "../../../language/primitives.ts";
import { holds } from "../../../language/values/kinds.ts";
import { f64 } from "../../../language/values/value.ts";
import { inCompiled } from "../fault.ts";
import { rewriteTyped, type Scope, type TypedRewrite } from "../rewrite-typed.ts";

type Primitive = Extract<Instruction, { op: "primitive" }>;

const applies = (instruction: Instruction | undefined, ...names: PrimitiveName[]): instruction is Primitive =>
  instruction?.op === "primitive" && names.includes(instruction.name);

/** Whether the next instruction to use `local` does so as an argument of a call. */
function isArgument(local: Local, { list, index }: Scope): boolean {
  return list.slice(index + 1).find((next) => "args" in next && next.args.includes(local))?.op === "call";
}

/** The integer's bits arrive where a float is expected. */
function unconverted({ dst, args }: Primitive, { fresh }: Scope): Instruction[] {
  const address = fresh("ptr");
  return [
    { op: "alloc", dst: address, slots: 1 },
    { op: "store", address, offset: 0, src: f64(0) },
    { op: "store", address, offset: 0, src: args[0] as Operand },
    { op: "load", dst, address, offset: 0 },
  ];
}

/** A promotion has the position of its operator. Here the other operand takes the i64's kind first. */
const promoteToI64: TypedRewrite = (instruction, { list, index, fresh }) => {
  const promotion = list[index - 1];
  if (instruction.op !== "primitive" || instruction.args.length < 2) return undefined;
  if (!applies(promotion, "i64.to_f64", "i64.to_u64") || promotion.at !== instruction.at) return undefined;
  const kind = promotion.name === "i64.to_f64" ? "f64" : "u64";
  const { at } = instruction;
  const other = instruction.args.find((arg) => arg !== promotion.dst) as Operand;
  const [narrow, back] = [fresh("i64"), fresh(kind)];
  return [
    { op: "primitive", dst: narrow, name: `${kind}.to_i64`, args: [other], at },
    { op: "primitive", dst: back, name: promotion.name, args: [narrow], at },
    { ...instruction, args: instruction.args.map((arg) => (arg === other ? back : arg)) },
  ];
};

function narrowSlots(): TypedRewrite {
  const narrow = new Map<Local, boolean>();
  return (instruction, { fresh }) => {
    const dst = dstOf(instruction);
    if (dst?.type !== "i64") return undefined;
    if (!narrow.has(dst)) {
      const first = instruction.op === "move" || instruction.op === "opaque" ? instruction.src : undefined;
      narrow.set(dst, first?.kind === "i64" && holds("i32", first.value));
    }
    if (!narrow.get(dst)) return undefined;
    const slot = fresh("i32");
    return [
      instruction,
      { op: "primitive", dst: slot, name: "i64.wrap_i32", args: [dst], at: 0 },
      { op: "primitive", dst, name: "i32.to_i64", args: [slot], at: 0 },
    ];
  };
}

export const CONVERSION_FAULTS = inCompiled({
  "compiled-promotion-prefers-i64": {
    profile: "orus",
    summary: "Promotion tests for i64 before u64 and f64",
    example: "print(1i64 + 0.5)",
    hooks: { typed: rewriteTyped(() => promoteToI64) },
  },
  "compiled-argument-sign-extended": {
    profile: "orus",
    summary: "A u32 that is widened at a call is sign-extended, though one in a binding is not",
    needsShape: true,
    example: "fn f(x: i64) -> i64 { return x }\nprint(f(4000000000u32 as i64))",
    hooks: {
      typed: rewriteTyped(() => (instruction, scope) => {
        if (!applies(instruction, "u32.to_i64", "u32.to_u64") || !isArgument(instruction.dst, scope)) return undefined;
        const signed = scope.fresh("i32");
        const name = instruction.name === "u32.to_i64" ? "i32.wrap_i64" : "i32.wrap_u64";
        return [
          { ...instruction, dst: signed, name: "u32.wrap_i32" },
          { ...instruction, name, args: [signed] },
        ];
      }),
    },
  },
  "compiled-local-gets-32-bits": {
    profile: "orus",
    summary: "An i64 local gets a 32-bit slot because its first value fits one",
    example: "let n: i64 = 2147483646\nfor i in 0..3 { n += 1i64 }\nprint(n)",
    hooks: { typed: rewriteTyped(narrowSlots) },
  },
  "compiled-argument-not-coerced": {
    profile: "basic",
    summary: "An i32 argument is passed as it is for an f64 parameter",
    example: "fn f(x: f64) -> f64 { return x }\nprint(f(3i32))",
    hooks: {
      typed: rewriteTyped(
        () => (instruction, scope) =>
          applies(instruction, "i32.to_f64") && isArgument(instruction.dst, scope)
            ? unconverted(instruction, scope)
            : undefined,
      ),
    },
  },
  "compiled-result-not-coerced": {
    profile: "basic",
    summary: "An i32 is returned as it is from a function that gives f64",
    example: "fn f() -> f64 { return 3i32 }\nprint(f())",
    hooks: {
      typed: rewriteTyped(() => (instruction, scope) => {
        const next = scope.list[scope.index + 1];
        const returned = applies(instruction, "i32.to_f64") && next?.op === "return" && next.value === instruction.dst;
        return returned ? unconverted(instruction, scope) : undefined;
      }),
    },
  },
});
