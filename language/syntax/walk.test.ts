import { describe, expect, it } from "vitest";
import { BREAK } from "./build.ts";
import { parse } from "./parser.ts";
import { printExpression } from "./print-expression.ts";
import { print } from "./printer.ts";
import { Source } from "./source.ts";
import type { AnyNode } from "./tree.ts";
import { expandStatements, expressionsOf, firstAtDepth, nodesOf, statementsOf, visitChildren } from "./walk.ts";

const read = (text: string, structural = false) => parse(new Source(text), { structural });
const first = (text: string, structural = false) => read(text, structural).body[0] as AnyNode;
const types = (nodes: readonly AnyNode[]): string => nodes.map(({ type }) => type).join(" ");

describe("the traversal", () => {
  it("visits parents first, and children as they are written", () => {
    expect(types(nodesOf(first("let a: [1]i32 = [f(b) + 1]")))).toBe(
      "let array-type named-type array binary call variable integer",
    );
  });

  it("hands over blocks whole, empty ones too", () => {
    const seen: string[] = [];
    visitChildren(
      first("if a { } else { break; continue }"),
      (child) => seen.push(child.type),
      (block, owner) => seen.push(`${owner.type}[${types(block)}]`),
    );
    expect(seen).toEqual(["variable", "if[]", "if[break continue]"]);
  });

  it("tells a statement by where it stands", () => {
    expect(types(statementsOf(read("while a { print(1) }")))).toBe("while print");
    expect(types(statementsOf(read("let b = while a { print(1) }", true)))).toBe("let print");
  });

  it("leaves the statements of a statement out of its expressions", () => {
    const found = expressionsOf(first("switch -a { case 1 { print(b) } default { print(c) } }"));
    expect(found.map((expr) => printExpression(expr))).toEqual(["-a", "a", "1"]);
  });

  it("expands the statements of every block", () => {
    const text = (simple: string) =>
      `fn f(p) { ${simple} }\nswitch a { case 1 { ${simple} } default { if b { } else { ${simple} } } }`;
    const expanded = expandStatements(read(text("print(1)")), (one) => (one.type === "print" ? [one, BREAK] : [one]));
    expect(print(expanded)).toBe(print(read(text("print(1); break"))));
  });

  it("finds the first node at a depth", () => {
    expect([0, 1, 2, 3, 4].map((depth) => firstAtDepth(read("a; -b"), depth)?.type)).toEqual([
      "program",
      "expression",
      "variable",
      "variable",
      undefined,
    ]);
  });
});
