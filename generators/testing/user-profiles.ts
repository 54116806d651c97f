import { resolveProfile } from "../../language/profiles/resolve.ts";
import { profileSchema } from "../../language/profiles/schema.ts";

const standalone = (json: unknown) => resolveProfile([profileSchema.parse(json)]);

/** Shares no rule with a built-in profile. It has a guard that only one string passes, and an error of its own. */
export const userDynamic = standalone({
  name: "user-dynamic",
  typing: "dynamic",
  kinds: ["void", "bool", "i64", "u32", "string"],
  rules: [
    { id: "sum", op: "+", left: "i64", right: "i64", value: "i64.add_checked(a, b)" },
    { id: "widened-sum", op: "+", left: "u32", right: "i64", value: "i64.add_wrap(u32.to_i64(a), b)" },
    { id: "modulo", op: "%", left: "i64", right: "i64", value: "i64.mod_floor(a, b)" },
    { id: "less", op: "<", left: "i64", right: "i64", value: "i64.lt(a, b)" },
    { id: "join", op: ".", left: "string", right: "string", value: "string.concat(a, b)" },
    { id: "password", op: "truthy", left: "string", when: "string.eq(a, 'open sesame')", value: "true" },
    { id: "other-text", op: "truthy", left: "string", value: "false" },
    { id: "no-successor", op: "++", left: "u32", error: "count with an i64", errorKind: "RangeError" },
  ],
});

/** Has arrays and `++` but no bool, converts at some sites only, and cannot pass a string to a function. */
export const userStatic = standalone({
  name: "user-static",
  typing: "static",
  kinds: ["i32", "u64", "string"],
  truth: "i32",
  arrays: true,
  rules: [
    { id: "sum", op: "+", left: "i32", right: "i32", value: "i32.add_checked(a, b)" },
    { id: "quotient", op: "/", left: "u64", right: "u64", value: "u64.div(a, b)" },
    { id: "less", op: "<", left: "i32", right: "i32", value: "bool.to_i32(i32.lt(a, b))" },
    { id: "step", op: "++", left: "u64", value: "u64.add_wrap(a, 1u64)" },
    { id: "text", op: "str", left: "u64", value: "u64.to_string(a)" },
    { id: "nonzero", op: "truthy", left: "i32", value: "i32.is_nonzero(a)" },
    { id: "widen", op: ["as", "argument"], left: "i32", right: "u64", value: "i32.to_u64(a)" },
    { id: "narrow", op: ["result", "subscript"], left: "u64", right: "i32", value: "u64.wrap_i32(a)" },
    { id: "no-text-argument", op: "argument", left: "string", right: "string", error: "use a variable" },
  ],
});
