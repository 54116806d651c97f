import type { Operator } from "../../vm/bytecode/operators.ts";
import type { VmHooks } from "../../vm/parts.ts";
import { inOptimizer } from "../fault.ts";

function takenAsLossless(test: (first: Operator) => boolean): VmHooks {
  return { keepsValue: (sound) => (first) => test(first) || sound(first) };
}

/** Casts that are merged or moved when they must not be. */
export const CAST_FAULTS = inOptimizer({
  "vm-cast-chain-truncates": {
    profile: "basic",
    summary: "Two casts merge although the first truncates a float",
    example: "let n: i32 = opaque(2.5)\nprint(n + 0.25)",
    hooks: takenAsLossless((first) => first.family === "f64"),
  },
  "vm-cast-chain-rounds": {
    profile: "orus",
    summary: "Two casts merge although the first rounds a 64-bit integer",
    example: "print(opaque(9007199254740993) as f64 as i64)",
    hooks: takenAsLossless((first) => first.castsTo === "f64"),
  },
  "vm-cast-chain-wraps": {
    profile: "orus:wrapping",
    summary: "Two casts merge although the first wraps",
    example: "print(opaque(-1) as u32 as i64)",
    hooks: takenAsLossless((first) => first.verb.startsWith("wrap_")),
  },
  "vm-hoists-failing-cast": {
    profile: "orus",
    summary: "A cast that can fail is hoisted out of its loop, ahead of the loop's test and its output",
    needsShape: true,
    example: "let x = opaque(-1)\nfor i in 0..2 { print(i); print(x as u32) }",
    hooks: { canRunEarly: () => () => true },
  },
  "vm-hoists-varying-cast": {
    profile: "basic",
    summary: "A cast of a variable that the loop changes is hoisted, and keeps the first turn's value",
    needsShape: true,
    example: "for i in 0..2 { print(i + 0.5) }",
    hooks: {
      castOperand: (sound) => (cast, head) => {
        const operand = sound(cast, head);
        const index = head.params.indexOf(operand);
        return index < 0 ? operand : (head.edges[0]?.arg(index) ?? operand);
      },
    },
  },
});
