import { describe, expect, it } from "vitest";
import { InputError } from "../../language/input-error.ts";
import { loadProgram } from "../../language/load-program.ts";
import { builtinProfile } from "../../language/profiles/registry.ts";
import { print } from "../../language/syntax/printer.ts";
import type { Tree } from "../../language/syntax/tree.ts";
import { generate } from "../generate.ts";
import { candidates } from "./candidates.ts";
import { chunksOf } from "./edit.ts";
import { type Oracle, type ShrinkOptions, shrink } from "./shrink.ts";
import { isSmaller, sizeOf } from "./size.ts";

function load(source: string, profile: string): Tree | undefined {
  try {
    return loadProgram(source, builtinProfile(profile)).tree;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Shrinks while the text matches, and counts the candidates. */
async function shrinkTo(
  pattern: RegExp,
  source: string,
  options: ShrinkOptions & { profile?: string; onTry?: () => void } = {},
) {
  const { profile = "hack:legacy" } = options;
  let tried = 0;
  const oracle: Oracle<{ tree: Tree }> = {
    async first(trees) {
      for (const [index, candidate] of trees.entries()) {
        tried++;
        options.onTry?.();
        const text = print(candidate);
        const tree = pattern.test(text) && load(text, profile);
        if (tree) return { index, specimen: { tree } };
      }
      return undefined;
    },
  };
  const { best, unfinished } = await shrink({ tree: load(source, profile) as Tree }, oracle, options);
  return { source: print(best.tree), unfinished, tried };
}

describe("candidates", () => {
  it.each(["nyash", "orus", "basic", "hack:legacy", "xenon"])(
    "are smaller, as trees and as parsed again, under %s",
    (profile) => {
      let valid = 0;
      for (let index = 0; index < 3; index++) {
        const tree = load(generate(builtinProfile(profile), 7, index).source, profile) as Tree;
        const size = sizeOf(tree);
        let place = 0;
        for (const { tree: smaller } of candidates(tree)) {
          if (++place > 400) break;
          expect(isSmaller(sizeOf(smaller), size)).toBe(true);
          const again = place % 10 === 0 && load(print(smaller), profile);
          if (again) expect(isSmaller(sizeOf(again), size), print(smaller)).toBe(true);
          if (again) valid++;
        }
      }
      expect(valid).toBeGreaterThan(10);
    },
  );

  it("run out", () => {
    expect([...candidates(load("", "nyash") as Tree)]).toEqual([]);
  });
});

it("cuts a list into halves, then quarters, down to single items", () => {
  expect([...chunksOf([..."abcd"])].map((chunk) => chunk.join(""))).toEqual(["abcd", "cd", "ab", "d", "c", "b", "a"]);
});

describe("shrink", () => {
  it.each([
    ["hoists and simplifies", /%/, "let x = 5\nif x > 2 { for i in 0..9 { print(1 + (x % 77) * 3) } }", "print(0 % 0)"],
    [
      "inlines a function",
      /print\(.*<</,
      "fn shift(p, q) { return p << q }\nprint(shift(4, 5))\nprint(1 << 2)",
      "print(0 << 0)",
    ],
    ["renames", /\+\+/, "let other = 1\nlet counter = 41\nprint(other + counter++)", "let a = 0\nprint(a++)"],
    ["shortens a string", /z/, 'print("a long way to z and back")', 'print("z")'],
    ["drops items", /"k" =>/, 'print(dict["j" => 1, "k" => vec[2, 3], "l" => 4])', 'print(dict["k" => 0])'],
  ])("%s", async (_, pattern, source, smallest) => {
    expect(await shrinkTo(pattern, source)).toMatchObject({ source: smallest, unfinished: false });
  });

  it("deletes the declarations, fields and impls of a structural program", async () => {
    const source = `trait Named { fn(&self) id() -> i32 }
struct Row { tag: i32, cells: &[]i32, impl as Named { fn(&self) id() -> i32 { 1 } } }
enum Slot { Empty, Full(i32) }
let row = Row { tag: 3, cells: &[1, 2] }
print(match Slot::Full(1) { Slot::Empty => 0, Slot::Full(n) => row.cells.len })`;
    const shrunk = await shrinkTo(/struct.*cells.*\n.*\{ .*cells: /s, source, { profile: "xenon" });
    expect(shrunk.source).toBe("struct A { cells: i32 }\nprint(A { cells: 0 })");
  });

  const large = Array.from({ length: 3000 }, (_, i) =>
    i === 1234 ? "print(7 % 3)" : `let v${i} = ${i}\nprint(v${i})`,
  ).join("\n");

  it("finds one line among thousands in few steps", async () => {
    const { source, tried } = await shrinkTo(/%/, large);
    expect(source).toBe("print(0 % 0)");
    expect(tried).toBeLessThan(200);
  });

  it("keeps its best when it is interrupted or out of budget", async () => {
    const source = large.split("\n").slice(2400, 2600).join("\n");
    const stop = new AbortController();
    const interrupted = await shrinkTo(/%/, source.replace(/\nlet.*$/, ""), {
      signal: stop.signal,
      onTry: () => stop.abort(),
    });
    for (const cut of [interrupted, await shrinkTo(/%/, source, { budget: 1 })]) {
      expect(cut).toMatchObject({ source: expect.stringContaining("7 % 3"), unfinished: true });
      expect(cut.source.length).toBeLessThan(source.length * 0.6);
    }
    expect(await shrinkTo(/%/, source, { deadline: 0 })).toEqual({ source, unfinished: true, tried: 0 });
  });
});
