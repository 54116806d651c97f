import type { Constant } from "../../../language/values/value.ts";
import type { Word } from "./word.ts";

/** A literal as a typed register holds it. */
export function constantWord(constant: Constant): Word {
  if (constant.kind === "void") return null;
  return constant.kind === "i32" || constant.kind === "u32" ? Number(constant.value) : constant.value;
}
