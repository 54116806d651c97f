import { it } from "vitest";
import { loadProgram } from "../../../language/load-program.ts";
import { resolveProfile } from "../../../language/profiles/resolve.ts";
import { expectParity } from "../testing/programs.ts";

// No built-in dynamic profile has the kinds that need a tag.
const profile = resolveProfile([
  {
    name: "narrow",
    typing: "dynamic",
    kinds: ["void", "bool", "i32", "u32", "i64", "u64", "f64", "vec"],
    integerLiterals: ["i32", "i64"],
    rules: [
      { id: "add", op: "+", left: "i32", right: "i32", value: "i32.add_checked(a, b)" },
      { id: "add.u64", op: "+", left: "u64", right: "u32", value: "u64.add_wrap(a, u32.to_u64(b))" },
      { id: "add.left", op: "+", left: "u32", right: "void", value: "a" },
      { id: "add.guarded", op: "+", left: "u32", right: "u32", when: "u32.lt(a, b)", value: "u32.to_f64(b)" },
      { id: "index", op: "[]", left: "vec", right: "i32", value: "container.get(a, i32.to_i64(b))" },
      { id: "bound", op: "bound", left: "i32", value: "i32.to_i64(a)" },
    ],
  },
]);

it.each([
  "print(1 + 2); print(opaque(1) + 2); print(2147483647 + 1)",
  "let s = 0u64; for i in 0..3 { s = s + 4294967295u32 }; print(s)",
  "print(1u32 + void); print(opaque(1u32) + void); print(1u32 + 2u32); print(2u32 + 1u32)",
  "fn twice(x) { return x + x }\nlet v = vec[1, 2u32, twice(3)]; print(v); print(v[2] + v[0])",
])("dispatches on i32, u32 and u64 in a dynamic profile: %s", (source) => expectParity(loadProgram(source, profile)));
