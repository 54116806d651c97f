import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { generate } from "../../generators/generate.ts";
import { dialectContents, loadDialect } from "../../harness/files/load-dialect.ts";
import { scratch } from "../../harness/testing/cli.ts";
import { spellingOf } from "../../language/spelling.ts";
import { renderProgram } from "./dialects.ts";
import { exited, program } from "./testing/programs.ts";

const files = (all: Record<string, object>): string =>
  scratch(Object.fromEntries(Object.entries(all).map(([name, data]) => [name, JSON.stringify(data)])));

const load = (data: object) => loadDialect("mine.json", files({ "mine.json": data }));

describe("spellings", () => {
  const spellings = [["let {name}", "= {value}"], { i32: "int {name} = {value}" }, "var {name} = {value}"];
  const dialect = () => load({ extends: "orus", statements: { let: { spellings } } });
  const write = (mark: string) =>
    renderProgram(dialect(), program(`let a: i32 = 1i32\nlet b: bool = true\n${mark}`, "orus")).text;

  it("are plain unless the program asks for another that the template has", () => {
    expect(write("")).toBe("let v1\n= 1i32\nlet v2\n= true\n");
    expect(write("fn spelling2() { }")).toBe("int v1 = 1i32\nlet v2\n= true\n");
    expect(write("fn spelling3() { }")).toBe("var v1 = 1i32\nvar v2 = true\n");
    expect(write("fn spelling4() { }")).toBe(write(""));
  });

  it("leave a function of that name alone if it is called", () => {
    expect(write("fn spelling4() { }\nspelling4()")).toMatch(/^fn f1n0\(\):[\s\S]*\nf1n0\(\)\n$/);
  });

  it("are all asked for by generated programs, which are otherwise the same", () => {
    const { profile } = program("", "orus");
    const sources = (options: object) => Array.from({ length: 30 }, (_, i) => generate(profile, 1, i, options).source);
    const marked = sources({ spellings: dialect().spellings });
    expect(new Set(marked.map((source) => spellingOf(program(source, "orus").tree)))).toEqual(new Set([1, 2, 3]));
    expect(marked.map((source) => source.replace(/\s*fn spelling\d\(\) \{\s*\}/, ""))).toEqual(sources({}));
  });

  it("are each checked", () => {
    const bad = { extends: "php", expressions: { "+": { spellings: ["{a} + {b}", "{a}"] } } };
    expect(() => load(bad)).toThrow("expressions.+.spellings[1]: this template needs {b}");
  });
});

describe("a dialect that extends another", () => {
  const base = {
    extends: "php",
    name: "base",
    expressions: { "+": "add({a}, {b})" },
    errors: [{ pattern: "Error", kind: "Overflow" }],
  };
  const mine = { extends: "./base.json", expressions: { "-": "sub({a}, {b})" } };

  it("changes only what it says", () => {
    const dialect = loadDialect("mine.json", files({ "base.json": base, "mine.json": mine }));
    const sum = program("print(1 + 2 - 3 * 4)", "hack");
    expect(dialect).toMatchObject({ name: "base", extension: ".php", profile: "hack:legacy", batches: true });
    expect(renderProgram(dialect, sum).text).toContain("show(sub(add(1, 2), (3 * 4)));");
    expect(dialect.read(exited("error Error: Cannot use x\nend\n"), [sum])).toMatchObject([
      { error: { kind: "Overflow" } },
    ]);
  });

  it("has contents that cover the other, wherever both lie", () => {
    const [here, there] = [0, 1].map(() => files({ "base.json": base, "mine.json": mine })) as [string, string];
    expect(dialectContents("mine.json", here)).toEqual(dialectContents("mine.json", there));
    writeFileSync(join(there, "base.json"), JSON.stringify({ ...base, batch: false }));
    expect(dialectContents("mine.json", here)).not.toEqual(dialectContents("mine.json", there));
  });

  it.each([
    [{ extends: "phpp" }, /mine\.json:1:\d+: extends: "phpp" is no file.* Did you mean "php"/],
    [{ extends: "rust" }, /has no templates/],
    [{ extends: "./mine.json" }, /leads back to this file/],
    [{ name: "a", extension: ".a" }, /program: this key is required/],
    [{ extends: "php", workarounds: { a: { reason: "r", repro: "print(" } } }, /workarounds\.a\.repro: repro:1:/],
    [{ extends: "php", workarounds: { a: { reason: "r" } } }, /workarounds\.a\.repro: this key is required/],
  ])("is refused as %j", (data, message) => {
    expect(() => load(data)).toThrow(message);
  });
});
