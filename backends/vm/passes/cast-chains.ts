import { isIntKind, type NumberKind, widens } from "../../../language/values/kinds.ts";
import { type Operator, typed } from "../bytecode/operators.ts";
import type { Pass } from "./pass.ts";

export const CAST_CHAIN_PARTS = {
  /** Whether the first cast of a chain keeps every value as it is, so that the second may skip it. */
  keepsValue: ({ family, castsTo }: Operator): boolean => isIntKind(family) && widens(family, castsTo as NumberKind),
};

/** Collapses two casts into one, or none, where no check or rounding is lost. */
export const castChains: Pass<typeof CAST_CHAIN_PARTS> = ({ code }, parts) => {
  for (const node of code) {
    const second = node.op;
    if (!second.castsTo) continue;
    const inner = node.arg(0);
    const first = inner.op;
    if (!first.castsTo || !parts.keepsValue(first)) continue;
    // Casts with an answer of their own for what is out of range, as `to_i32_or_min`, exist only from a float.
    const direct: Operator | undefined = typed(first.family, second.verb);
    if (first.family === second.castsTo) node.becomeCopy(inner.arg(0));
    else if (direct) node.become(direct, [inner.arg(0)]);
  }
};
