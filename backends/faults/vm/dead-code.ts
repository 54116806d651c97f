import { OP, type Operator } from "../../vm/bytecode/operators.ts";
import type { VmHooks } from "../../vm/parts.ts";
import { inOptimizer } from "../fault.ts";

function takenAsPure(test: (op: Operator) => boolean): VmHooks {
  return { mustRun: (sound) => (node, profile) => !test(node.op) && sound(node, profile) };
}

/** Work is deleted because its value is unused, though it has an effect. */
export const DEAD_CODE_FAULTS = inOptimizer({
  "vm-dead-type-error": {
    profile: "nyash",
    summary: "An unused dynamic operation is deleted though it must throw",
    needsShape: true,
    example: "let x = true + 1",
    hooks: takenAsPure((op) => op.operation !== undefined),
  },
  "vm-dead-cast": {
    profile: "orus",
    summary: "An unused cast is deleted though it can fail",
    example: "let x = opaque(-1) as u32",
    hooks: takenAsPure((op) => op.castsTo !== undefined),
  },
  "vm-dead-call": {
    profile: "basic",
    summary: "A call whose result is unused is deleted, and its output with it",
    example: "fn f() -> f64 { print(1); return 2 }\nlet x = f()",
    hooks: takenAsPure((op) => op === OP.CALL),
  },
});
