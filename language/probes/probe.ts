import type { Cell } from "../profiles/profile.ts";
import { opaque } from "../syntax/build.ts";
import type { Expr, Stmt } from "../syntax/tree.ts";
import type { Value } from "../values/value.ts";
import { applying, type Setting } from "./operations.ts";
import { expressionFor } from "./spell.ts";

/** Which operands are wrapped in `opaque`. The others are constants, which an optimizer may fold. */
export type Hidden = "both" | "left" | "right" | "neither";

/** One operation or site on given values, apart from any program. An `Application` with `hidden` added is one. */
export interface Probe {
  readonly cell: Cell;
  readonly left: Value;
  readonly right?: Value | undefined;
  readonly hidden: Hidden;
}

/** Statements that perform a probe and use its result. */
export function probeStatements({ cell, left, right, hidden }: Probe, setting: Setting): Stmt[] {
  const operand = (value: Value, side: Hidden): Expr =>
    hidden === "both" || hidden === side ? opaque(expressionFor(value)) : expressionFor(value);
  return applying(cell, [operand(left, "left"), right && operand(right, "right")], setting);
}
