import { INT_KINDS } from "../../../language/values/kinds.ts";
import type { PrimitiveTable } from "../../vm/primitives/primitive-table.ts";
import type { Handler } from "../../vm/runtime/host.ts";
import { inOptimizer, VM_BACKENDS } from "../fault.ts";

function wrappingCasts(table: PrimitiveTable): PrimitiveTable {
  const casts: Record<string, Handler> = {};
  for (const to of INT_KINDS) {
    const wrap = to === "i64" ? table["u64.wrap_i64"] : table[`i64.wrap_${to}`];
    casts[`f64.to_${to}`] = (a, b, host) =>
      Number.isFinite(a) ? wrap(BigInt(Math.trunc(a as number)), b, host) : table[`f64.to_${to}`](a, b, host);
  }
  return { ...table, ...casts };
}

function unmasked(shift: Handler): Handler {
  return (a, b, host) => ((b as bigint) > 63n ? shift(shift(a, 63n, host), 1n, host) : shift(a, b, host));
}

/** Faults in how values are computed or kept, at run time or in the compiler. */
export const VALUE_FAULTS = inOptimizer({
  "vm-pool-merges-zeros": {
    profile: "nyash",
    backends: VM_BACKENDS,
    summary: "The constant pool compares floats by value, so 0.0 and -0.0 share an entry",
    example: "print(0.0)\nprint(-0.0)",
    hooks: { poolKey: () => (constant) => constant },
  },
  "vm-fold-wraps-cast": {
    profile: "orus",
    summary: "The folder wraps a cast from a float that the run time refuses",
    example: "print(-3.7 as u64)",
    hooks: { foldingPrimitives: wrappingCasts },
  },
  "vm-remainder-floors": {
    profile: "nyash",
    backends: VM_BACKENDS,
    summary: "Integer % floors at run time, and truncates when folded",
    example: "print(opaque(-7) % 3)",
    hooks: {
      runtimePrimitives: (table) => ({
        ...table,
        "i64.rem": (a, b, host) => table["i64.rem"](a, b, host) && table["i64.mod_floor"](a, b, host),
        "i64.rem_wrap": table["i64.mod_floor"],
      }),
    },
  },
  "vm-fold-unmasked-shift": {
    profile: "hack:legacy",
    summary: "The folder does not take a shift count modulo 64",
    example: "print(1 << 64)",
    hooks: {
      foldingPrimitives: (table) => ({
        ...table,
        "i64.shl": unmasked(table["i64.shl"]),
        "i64.shr": unmasked(table["i64.shr"]),
      }),
    },
  },
});
