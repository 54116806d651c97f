import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../input-error.ts";
import { MAX_NESTING } from "../limits.ts";
import { loadProgram } from "../load-program.ts";
import { builtinProfile } from "../profiles/registry.ts";
import { parse } from "./parser.ts";
import { print } from "./printer.ts";
import { Source } from "./source.ts";
import { withoutPositions } from "./walk.ts";

const treeOf = (text: string) => withoutPositions(parse(new Source(text, "p.par")));

const INFIX = "+ - * / % ** << >> . & ^ | < <= > >= <=> == != === !== && ||".split(" ");
const ATOMS = [
  "a",
  "1",
  "-1",
  "-0",
  "1u32",
  "-1.5",
  "-0.0",
  "NaN",
  "-Infinity",
  "1e+100",
  "void",
  '"\\x00{é\\""',
  "a++",
  "--a",
  "A::class",
];

/** Fully parenthesized, so that the printer must work out which parentheses matter. */
const { expression } = fc.letrec<{ expression: string }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(...ATOMS),
    fc
      .tuple(tie("expression"), fc.constantFrom(...INFIX), tie("expression"))
      .map(([a, op, b]) => `(${a}) ${op} (${b})`),
    fc
      .tuple(
        fc.constantFrom(
          "-(_)",
          "!(_)",
          "~(_)",
          "(_) as u32",
          "(_)[0]",
          '(_).is("T")',
          'f"\\{{(_)}x"',
          "dict[1 => _]",
          "new A(_, 2)",
        ),
        tie("expression"),
      )
      .map(([around, inner]) => around.replace("_", () => inner)),
  ),
}));

describe("the notation", () => {
  it("prints every expression so that it parses back", () => {
    const property = fc.property(expression, (text) => {
      const tree = treeOf(`print(${text})`);
      expect(treeOf(print(tree))).toEqual(tree);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it.each([
    [
      "a || b && c == d | e ^ f & g . h << i + j * k ** l ** m",
      "a || (b && (c == (d | (e ^ (f & (g . (h << (i + (j * (k ** (l ** m)))))))))))",
    ],
    ["-a as i32 ** 2", "((-a) as i32) ** 2"],
    ["a - b - c", "(a - b) - c"],
    ["a -1", "a - 1"],
    ["a\n-1", "a; -1"],
    ["f(a\n+ b,\n)", "f(a + b)"],
    ["\ufeffif a {\r\n\tb\r\n}\r\nelse { } // c", "if a { b } else { }"],
  ])("reads %j as %j", (text, same) => {
    expect(treeOf(text)).toEqual(treeOf(same));
  });

  it("shows the file, line, column and a caret", () => {
    expect(() => treeOf('let a = 1\r\nprint("😀" +)')).toThrow(
      'p.par:2:12: expected an expression, found ")"\n  print("😀" +)\n             ^',
    );
  });

  it.each([
    ["a < b < c", "1:7: comparisons do not chain"],
    ["a .b", "1:3: concatenation needs a space"],
    ['"abc', "1:1: this string has no closing quote"],
    ["4294967296u32", "1:1: u32 cannot hold 4294967296"],
    ["1 2", "1:3: expected the end of the statement"],
    ["if a {", '1:6: this "{" is never closed'],
    ["1++", "1:2: ++ needs a variable"],
    ["“a”", "1:1: unexpected character U+201C"],
  ])("refuses %j", (text, message) => {
    expect(() => treeOf(text)).toThrow(`p.par:${message}`);
  });

  it.each([
    ["parentheses", "(".repeat(100_000)],
    ["prefixes", "!".repeat(100_000)],
    ["blocks", "if a {".repeat(100_000)],
    ["else-ifs", `${"if a { } else ".repeat(100_000)}{ }`],
    ["a chain", `1${" + 1".repeat(100_000)}`],
    ["indices", `a${"[0]".repeat(100_000)}`],
  ])("stops at the nesting limit in %s", (_, text) => {
    expect(() => parse(new Source(text))).toThrow(`nested deeper than the limit of ${MAX_NESTING}`);
  });

  it.each(["hack:legacy", "basic"])("makes of any text a program or a located error, under %s", (name) => {
    const words = [
      ...INFIX,
      ...ATOMS,
      ...'let fn if else while for in switch case return print f" " ( ) { } [ ] , ; : = .. -> i32 \\ \n'.split(" "),
    ];
    const property = fc.property(
      fc.array(fc.oneof({ weight: 20, arbitrary: fc.constantFrom(...words) }, fc.string({ unit: "binary" }))),
      (tokens) => {
        try {
          loadProgram(`let a = 1\n${tokens.join(" ")}`, builtinProfile(name), "p.par");
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
          expect((error as Error).message).toMatch(/^p\.par:\d+:\d+: /);
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});
