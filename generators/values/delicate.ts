import { FLOATS_AROUND, LIMIT_FLOATS, ODD_FLOATS, ROUNDING } from "../../language/boundaries/numbers.ts";
import type { Cell, Operation } from "../../language/profiles/profile.ts";
import { isIntKind, isNumberKind, type Kind } from "../../language/values/kinds.ts";
import { f64, i64, int, string, type Value } from "../../language/values/value.ts";
import type { Builder } from "../builder.ts";
import { isComparison } from "../expressions/operate.ts";
import { related } from "./related.ts";
import { small } from "./sample.ts";

const CARRYING = [..."zzZ99aA8y-"];
const BASES = [0, 1, 1, -1, 2, 2, -2, 3, 10];
const ON_INTEGERS: readonly Operation[] = ["&", "|", "^", "<<", ">>", "~"];

/** A first operand from the few that are delicate for this very cell, if it has such. The general pools hold too many. */
export function delicateFor(b: Builder, { operation, left, right }: Cell): Value | undefined {
  const { random } = b;
  const among = (kind: Kind | undefined): boolean => kind === "i64" || kind === "u64";
  if (operation === "truthy") return related(b, i64(0n), left);
  if (operation === "**") return isNumberKind(left) ? small(left, random.pick(BASES)) : undefined;
  if (left === "string" && (operation === "++" || operation === "--"))
    return string(Array.from({ length: random.between(1, 3) }, () => random.pick(CARRYING)).join(""));
  if (isIntKind(left) && among(left) && (right === "f64" || (among(right) && isComparison(operation))))
    return int(left, random.pick(ROUNDING[left]));
  if (left !== "f64") return undefined;
  if (operation === "str" || operation === ".") return f64(random.pick(ODD_FLOATS));
  if (ON_INTEGERS.includes(operation)) return f64(random.pick(LIMIT_FLOATS));
  if (!right || !isIntKind(right)) return undefined;
  return f64(
    among(right) && random.chance(0.6) ? Number(random.pick(ROUNDING[right])) : random.pick(FLOATS_AROUND[right]),
  );
}
