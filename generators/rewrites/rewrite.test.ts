import { expect, test } from "vitest";
import { loadProgram } from "../../language/load-program.ts";
import type { Profile } from "../../language/profiles/profile.ts";
import { builtinChain, builtinProfile } from "../../language/profiles/registry.ts";
import { resolveProfile } from "../../language/profiles/resolve.ts";
import { generate } from "../generate.ts";
import { run } from "../testing/runs.ts";
import { userDynamic, userStatic } from "../testing/user-profiles.ts";
import { REWRITES, rewrite } from "./rewrite.ts";

function meaning(source: string, profile: Profile) {
  const { status, output, error, notices } = run(source, profile).outcome;
  return { status, output, error: error?.kind, notices: notices?.map(({ rule }) => rule) };
}

/** Checks every rewrite of a program, and gives the names of those that changed its text. */
function expectKept(source: string, profile: Profile): string[] {
  const before = meaning(source, profile);
  const program = loadProgram(source, profile);
  return REWRITES.filter((name) => {
    const rewritten = rewrite(program, name);
    expect(meaning(rewritten, profile), `${name}:\n${rewritten}`).toEqual(before);
    return rewritten !== source;
  });
}

const rewritten = (source: string, profile: string, name: string): string =>
  rewrite(loadProgram(source, builtinProfile(profile)), name);

test.each([...["nyash", "orus", "basic", "hack:soft", "xenon"].map(builtinProfile), userDynamic, userStatic])(
  "generated programs of $name keep their outcomes",
  (profile) => {
    const changed = Array.from({ length: 25 }, (_, i) => expectKept(generate(profile, 4, i).source, profile));
    expect(new Set(changed.flat())).toEqual(
      new Set(profile.structural ? ["literal-to-opaque", "dead-code"] : REWRITES),
    );
  },
);

test("each rewrite applies to a program of one line", () => {
  const source = "print(1i32 + 2)";
  expect(REWRITES.map((name) => rewritten(source, "basic", name))).toEqual([
    "print(opaque(1i32) + opaque(2))",
    "let t_0: i32 = 1i32\nlet t_1: f64 = 2\nprint(t_0 + t_1)",
    "print(op_0(1i32, 2))\nfn op_0(a: i32, b: f64) -> f64 { return a + b }",
    "if opaque(0i32) { print(1i32 + 2) }\nprint(1i32 + 2)",
  ]);
});

test.each([
  ["hack:legacy", "let v = 1; v += v++ + v; print(v + v++); print(v)"],
  ["hack:soft", 'fn s(x) { print(x); return x }\nprint(f"{s(1.5)}{s(vec[])}{s(1 + true)}")'],
  ["nyash", "let t_0 = 1; fn op_0() { return 2 }\nprint(t_0 + op_0() * 3); print(false && 1 / 0 == 0)"],
  ["nyash", "let n = 0; while n + 1 < 3 { n += 1 }\nif n == 1 { } else if 1 / (n - 2) > 0 { }"],
  [
    "orus",
    "fn f() -> u64 { while true { return 1 } }\nlet x: u64 = opaque(5); for i in 0..2u32 { print(i - 1u32 + f() + x) }",
  ],
  ["orus", "let x = 1; if true { let x = x as f64 / 2; print(x * 2) }\nprint(x * 2)"],
  ["orus", "let x: u32 = 1 + 1"],
  [
    "basic",
    "fn s(x) { print(x); return x }\nlet a = [1i32, 2]; a[s(0) + 1] += s(2) * 2; print(a[1] / 2); a[2] = s(3) + 1",
  ],
  ["basic", "fn p(x: i32) { print(x % 2) }\np(2.5 + 1); switch 1 + 1 { case 2 { print(-(1i32) & 3) } }"],
  ["nyash", `print(${"!".repeat(990)}true)`],
])("%s: hand-written program %# keeps its outcome", (name, source) => {
  expectKept(source, builtinProfile(name));
});

test("a site that changes a value of its own kind is not brought in", () => {
  const rules = [
    {
      id: "flip",
      op: ["assign" as const, "argument" as const],
      left: "f64" as const,
      right: "f64" as const,
      value: "f64.neg(a)",
    },
  ];
  const profile = resolveProfile([{ name: "flipping", extends: "orus", rules }, ...builtinChain("orus")]);
  expect(expectKept("print(1.5 + 2.0)", profile)).toEqual(["literal-to-opaque", "dead-code"]);
});

test("an unknown rewrite is bad input", () => {
  expect(() => rewritten("print(1)", "nyash", "dead-cod")).toThrow(/unknown rewrite.*dead-code/);
});
