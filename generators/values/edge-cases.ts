import { FLOATS_AROUND, LIMIT_FLOATS, ODD_FLOATS, ROUNDING } from "../../language/boundaries/numbers.ts";
import { isComparison, rowOf } from "../../language/operators.ts";
import type { Cell } from "../../language/profiles/profile.ts";
import { isFloatKind, isIntKind, isNumberKind, type Kind, widens } from "../../language/values/kinds.ts";
import { float, i64, int, string, type Value } from "../../language/values/value.ts";
import type { Builder } from "../builder.ts";
import { related } from "./related.ts";
import { small } from "./sample.ts";

const CARRYING = [..."zzZ99aA8y-"];
const BASES = [0, 1, 1, -1, 2, 2, -2, 3, 10];

/** Whether a kind has integers that no float equals. */
const rounds = (kind: Kind): boolean => isIntKind(kind) && !widens(kind, "f64");

/** A first operand from the few that are edge cases of this very cell, if it has any. The general pools hold too many. */
export function edgeCaseFor(b: Builder, { operation, left, right }: Cell): Value | undefined {
  const { random } = b;
  if (operation === "truthy") return related(b, i64(0n), left);
  if (operation === "**") return isNumberKind(left) ? small(left, random.pick(BASES)) : undefined;
  if (left === "string" && (operation === "++" || operation === "--"))
    return string(Array.from({ length: random.between(1, 3) }, () => random.pick(CARRYING)).join(""));
  if (isIntKind(left) && rounds(left) && right && (isFloatKind(right) || (rounds(right) && isComparison(operation))))
    return int(left, random.pick(ROUNDING[left]));
  if (!isFloatKind(left)) return undefined;
  if (rowOf(operation).class === "text") return float(left, random.pick(ODD_FLOATS));
  if (["bitwise", "shift"].includes(rowOf(operation).class)) return float(left, random.pick(LIMIT_FLOATS));
  if (!right || !isIntKind(right)) return undefined;
  const rounded = rounds(right) && random.chance(0.6);
  return float(left, rounded ? Number(random.pick(ROUNDING[right])) : random.pick(FLOATS_AROUND[right]));
}
