import { TYPED } from "../../vm/bytecode/operators.ts";
import { constantNode } from "../../vm/graph/node.ts";
import type { VmHooks } from "../../vm/parts.ts";
import { absorbing, type Identity, identity, negated, neutral, onItself } from "../../vm/passes/identities.ts";
import { inOptimizer } from "../fault.ts";

const believing = (...extra: Identity[]): VmHooks => ({ identities: (sound) => [...sound, ...extra] });

const divisionAsShift = identity(TYPED["i64.div"], (node) => {
  const { isConstant, value, kinds } = node.arg(1);
  const bits = isConstant ? (value as bigint).toString(2) : "";
  if (/^10+$/.test(bits)) node.become(TYPED["i64.shr"], [node.arg(0), constantNode(BigInt(bits.length - 1), kinds)]);
});

const divisionByReciprocal = identity(TYPED["f64.div"], (node) => {
  const { isConstant, value, kinds } = node.arg(1);
  if (isConstant) node.become(TYPED["f64.mul"], [node.arg(0), constantNode(1 / (value as number), kinds)]);
});

/** Identities of arithmetic that machine numbers break. */
export const SIMPLIFICATION_FAULTS = inOptimizer({
  "vm-negated-comparison": {
    profile: "orus",
    summary: "A negated comparison of floats becomes its opposite, which NaN breaks",
    example: "print(!(1.0 < opaque(NaN)))",
    hooks: believing(negated(TYPED["f64.lt"], TYPED["f64.le"]), negated(TYPED["f64.le"], TYPED["f64.lt"])),
  },
  "vm-minus-negative-zero": {
    profile: "basic",
    summary: "x - (-0.0) becomes x",
    example: "print(opaque(-0.0) - -0.0)",
    hooks: believing(neutral(TYPED["f64.sub"], -0)),
  },
  "vm-plus-zero": {
    profile: "orus",
    summary: "x + 0.0 becomes x",
    example: "print(opaque(-0.0) + 0.0)",
    hooks: believing(neutral(TYPED["f64.add"], 0, true)),
  },
  "vm-times-zero": {
    profile: "basic",
    summary: "x * 0.0 becomes 0.0",
    example: "print(opaque(-1) * 0)",
    hooks: believing(absorbing(TYPED["f64.mul"], 0)),
  },
  "vm-self-subtraction": {
    profile: "basic",
    summary: "x - x becomes 0.0 for a float",
    example: "let x = opaque(Infinity)\nprint(x - x)",
    hooks: believing(onItself(TYPED["f64.sub"], 0)),
  },
  "vm-self-equality": {
    profile: "orus",
    summary: "x == x and x <= x become true for a float",
    example: "let x = opaque(NaN)\nprint(x == x)",
    hooks: believing(onItself(TYPED["f64.eq"], true), onItself(TYPED["f64.le"], true)),
  },
  "vm-division-as-shift": {
    profile: "orus",
    summary: "Dividing an i64 by a power of two becomes a shift, which rounds down",
    example: "print(opaque(-7i64) / 2i64)",
    hooks: believing(divisionAsShift),
  },
  "vm-division-by-reciprocal": {
    profile: "basic",
    summary: "Dividing by a constant becomes multiplying by its rounded reciprocal",
    example: "print(opaque(3) / 10)",
    hooks: believing(divisionByReciprocal),
  },
});
