import { expect, test } from "vitest";
import { builtinChain, builtinProfile } from "../../language/profiles/registry.ts";
import { resolveProfile } from "../../language/profiles/resolve.ts";
import type { RuleData } from "../../language/profiles/schema.ts";
import type { MatrixCell } from "./cell.ts";
import { comparableMatrices, compareCells } from "./changes.ts";
import { toCsv } from "./formats/csv.ts";
import { filesOf } from "./formats/files.ts";
import { toMarkdown } from "./formats/markdown.ts";
import { lockText } from "./lock-text.ts";
import { buildMatrix } from "./matrix.ts";
import { outcomeText } from "./outcome-text.ts";
import { checkSelection, select } from "./select.ts";
import { summarizeMatrix } from "./summary.ts";

const built = new Map<string, MatrixCell[]>();

function matrixOf(name: string): MatrixCell[] {
  built.set(name, built.get(name) ?? buildMatrix(builtinProfile(name)));
  return built.get(name) ?? [];
}

const nyashWith = (...rules: RuleData[]) => resolveProfile([{ name: "nyash", rules }, ...builtinChain("nyash")]);

test.each(["nyash", "orus", "basic", "hack:legacy"])(
  "%s meets every rule, under ids that suit any file system",
  (name) => {
    const cells = matrixOf(name);
    const met = new Set(cells.map(({ rule }) => rule));
    const rules = builtinProfile(name).cells.flatMap((cell) => cell.rules.map(({ id }) => id));
    expect(rules.filter((id) => !met.has(id))).toEqual([]);
    const paths = cells.map((cell) => filesOf(cell, { extension: ".par", text: "" })[0]?.[0].toLowerCase() ?? "");
    expect(new Set(paths).size).toBe(cells.length);
    expect(paths.filter((path) => /[<>:"\\|?* ]/.test(path))).toEqual([]);
  },
);

// From the languages' documents and the rulings on them.
test.each([
  ["nyash", "eq/i64:2^53+1/f64:2^53/opaque", "eq.number", "bool false"],
  ["nyash", "div/i64:min/i64:-1/literal", "div.i64", "error Overflow"],
  ["nyash", "eq/box:Foo/box:Foo/literal", "eq.box", "bool false"],
  ["nyash", "eq-itself/box:Foo/literal", "eq.box", "bool true"],
  ["nyash", "if/box:IntegerBox-0/opaque", "truthy.bridge", "i64 0"],
  ["nyash", "logical-and/bool:false/void:void/literal", "truthy.bool", "bool false"],
  ["nyash", "logical-and/bool:true/void:void/literal", "truthy.void", "error TypeError"],
  ["orus", "add/i32:-1/u32:7/opaque", "add.promote-u32", "error RangeError"],
  ["orus", "add-assign/i32:7/i64:7/opaque", "site.needs-cast", "rejected TypeError"],
  ["orus", "logical-and/bool:false/i32:7/literal", "truthy.number", "rejected TypeError"],
  ["basic", "argument/f64:nan/i32/opaque", "argument.truncate", "i32 -2147483648"],
  ["basic", "subscript/f64:2.5/opaque", "subscript.truncate", "i32 12"],
  ["hack:legacy", "post-inc/string:z9/opaque", "inc.string", 'string "z9", string "aa0"'],
  ["hack:legacy", "switch/string:abc/i64:0/literal", "eq.string-as-number", "i64 1"],
])("%s: %s", (name, id, rule, outcome) => {
  const cell = matrixOf(name).find((cell) => cell.id === id) as MatrixCell;
  expect([cell.rule, outcomeText(cell.expect)]).toEqual([rule, outcome]);
});

test("a change of rules keeps the ids, and a guard adds the value that it names", () => {
  const guarded = { id: "odd", op: "+", left: "i64", right: "i64", when: "i64.eq(b, 12345)", value: "a" } as const;
  const cells = buildMatrix(nyashWith(guarded, { id: "lt.any", op: "<", value: "true" }));
  const ids = (list: readonly MatrixCell[]) => list.map(({ id }) => id);
  expect(ids(cells.filter(({ rule }) => rule !== "odd"))).toEqual(ids(matrixOf("nyash")));
  expect(cells.find(({ rule }) => rule === "odd")?.source).toBe("print(7 + 12345)");
});

test("inexact powers are left out", () => {
  const powers = matrixOf("hack:legacy").map(({ source }) => source);
  expect(powers).toContain("print(2 ** 64)");
  expect(powers).not.toContain("print(7 ** 2.5)");
});

test("filters and minimal", () => {
  const cells = matrixOf("nyash");
  const chosen = select(cells, { op: ["+", "sub"], kind: ["void"] });
  expect(new Set(chosen.map(({ construct }) => construct))).toEqual(new Set(["+", "-"]));
  expect(chosen.every(({ left, right }) => left === "void" || right === "void")).toBe(true);
  expect(select(cells, { minimal: true }).map(({ rule }) => rule)).toEqual([...new Set(cells.map(({ rule }) => rule))]);
  expect(() => checkSelection(cells, { kind: ["strng"] })).toThrow('Did you mean "string"?');
  expect(() => checkSelection(cells, { op: ["-"], rule: ["add.i64"] })).toThrow("no cell matches");
});

test("no field of the CSV begins like a formula", () => {
  const csv = toCsv(matrixOf("nyash"));
  expect(csv).not.toMatch(/(^|,)"?[=+\-@]/m);
  expect(csv).toContain(`add/string:-1/i64:7/literal,'+,string,i64,"""-1""",7,literal,add.stringify,`);
});

test("the rows of a Markdown table keep their width, though operators hold bars", () => {
  const markdown = toMarkdown(select(matrixOf("basic"), { op: ["|", "||", "if"] }), "basic");
  expect(markdown).toContain("| `f64` | i32 | i32 | *rejected* |");
  for (const table of markdown.split("\n\n").filter((block) => block.startsWith("|"))) {
    const widths = table
      .trim()
      .split("\n")
      .map((row) => row.split(/(?<!\\)\|/).length);
    expect(new Set(widths).size).toBe(1);
  }
});

test("a change that no chosen pair shows still moves the lock and shows in a diff", () => {
  const subtle = nyashWith({ id: "add.f64", op: "+", left: "f64", right: "f64", value: "f64.add(b, a)" });
  expect(lockText(subtle)).not.toBe(lockText(builtinProfile("nyash")));
  const rare = {
    id: "rare",
    op: "*",
    left: "i64",
    right: "i64",
    when: "i64.eq(i64.xor(a, b), 65)",
    value: "0",
  } as const;
  const { changes } = compareCells(...comparableMatrices(builtinProfile("nyash"), nyashWith(rare)));
  expect(changes).toMatchObject([{ kind: "silent", count: 2, example: { source: "print(1 * 64)" } }]);
});

test("the summary has an example for every cell of the table", () => {
  const summary = summarizeMatrix(builtinProfile("nyash"));
  expect(summary.filter(({ examples }) => examples.length === 0)).toEqual([]);
  const promotion = summary.find(
    ({ operation, left, right }) => operation === "+" && left === "i64" && right === "f64",
  );
  expect(promotion).toMatchObject({ rules: ["add.promote"], results: ["f64"] });
  expect(promotion?.examples[0]).toMatchObject({ source: "print(7 + 2.5)", outcome: "f64 9.5" });
});
