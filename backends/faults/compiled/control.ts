import { dstOf } from "../../../language/ir/traverse.ts";
import type { CompiledHooks } from "../../compiled/hooks.ts";
import { type I32, i32, type Scalar } from "../../compiled/low/scalars.ts";
import { buildBody, giveIf, store } from "../../compiled/low/statements.ts";
import { HEADER, NOTICE_BYTES, NOTICES } from "../../compiled/runtime/layout.ts";
import { inCompiled } from "../fault.ts";
import { rewriteTyped, type TypedRewrite } from "../rewrite-typed.ts";

/** Puts code that needs no locals or labels at the start of a function of the runtime. */
function before(name: string, define: (params: Scalar[]) => void): CompiledHooks {
  return {
    lowered(body, func) {
      if (func.name !== name) return body;
      return { ...body, statements: [...buildBody(func.params, func.result, define).statements, ...body.statements] };
    },
  };
}

/** `a && b` is an `if` on a local that ends by writing that local. */
const eagerAnd: TypedRewrite = (instruction, { fresh }) => {
  if (instruction.op !== "if" || instruction.alternate.length > 0) return undefined;
  const result = dstOf(instruction.consequent.at(-1));
  if (result !== instruction.condition) return undefined;
  const left = fresh("bool");
  return [
    { op: "move", dst: left, src: result },
    ...instruction.consequent,
    { op: "if", condition: left, consequent: [], alternate: [{ op: "move", dst: result, src: left }] },
  ];
};

/** An operation whose operand has just been computed keeps the position of that computation. */
const stalePosition: TypedRewrite = (instruction, { list, index }) => {
  const previous = list[index - 1];
  if (instruction.op !== "dispatch" || previous?.op !== "dispatch") return undefined;
  return instruction.args[1] === previous.dst ? { ...instruction, at: previous.at } : undefined;
};

/** A loop's own test is an `if` with nothing but a `leave` as its alternate, and is left alone. */
const breakOutermost: TypedRewrite = (instruction, { loops }) => {
  const [outermost] = loops;
  if (instruction.op !== "if" || outermost === undefined) return undefined;
  const last = instruction.consequent.at(-1);
  if (last?.op !== "leave" || last.label !== loops.at(-1)) return undefined;
  return { ...instruction, consequent: instruction.consequent.with(-1, { op: "leave", label: outermost }) };
};

export const CONTROL_FAULTS = inCompiled({
  "compiled-and-is-eager": {
    profile: "basic",
    summary: "&& evaluates both sides",
    needsShape: true,
    example: "fn loud() -> f64 { print(1); return 1 }\nprint(0 && loud())",
    hooks: { typed: rewriteTyped(() => eagerAnd) },
  },
  "compiled-error-position-stale": {
    profile: "nyash",
    summary: "The right error is raised at the position of the operation that made its right operand",
    needsShape: true,
    example: "print(1 / (2 - 2))",
    hooks: { typed: rewriteTyped(() => stalePosition) },
  },
  "compiled-error-loses-output": {
    profile: "orus",
    summary: "Output from before an error is lost",
    needsShape: true,
    example: "print(1)\nprint(1 / opaque(0))",
    hooks: before("halt", () => store(i32(0), HEADER.outputBytes, i32(0))),
  },
  "compiled-notice-not-repeated": {
    profile: "hack:soft",
    summary: "A notice is dropped if the one before it came from the same place, as in a loop",
    needsShape: true,
    example: 'for i in 0..2 { print("1" + i) }',
    hooks: before("notice", ([, at]) => {
      const used = i32(0).load("i32", HEADER.noticeBytes);
      giveIf(used.gt(0).and(used.load("i32", NOTICES - NOTICE_BYTES + 4).eq(at as I32)));
    }),
  },
  "compiled-break-leaves-outer-loop": {
    profile: "hack:final",
    summary: "A conditional break leaves the outermost loop instead of its own",
    needsShape: true,
    example: "for i in 0..2 {\nfor j in 0..2 { if true { break } }\nprint(i)\n}",
    hooks: { typed: rewriteTyped(() => breakOutermost) },
  },
});
