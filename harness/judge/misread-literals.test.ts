import { expect, it, onTestFinished, vi } from "vitest";
import { interpret } from "../../backends/reference/reference.ts";
import { createVm } from "../../backends/vm/vm.ts";
import { generate } from "../../generators/generate.ts";
import { check } from "../../language/check/check.ts";
import * as literals from "../../language/check/literals.ts";
import { loadProgram, parseProgram } from "../../language/load-program.ts";
import { builtinProfile } from "../../language/profiles/registry.ts";
import { type AnyNode, mapChildren } from "../../language/syntax/walk.ts";

function dropSignsInChecker(): void {
  const { bareValue } = literals;
  const spy = vi.spyOn(literals, "bareValue");
  spy.mockImplementation((literal, profile) => bareValue({ ...literal, negative: false }, profile));
  onTestFinished(() => spy.mockRestore());
}

function zeroed<Node extends AnyNode>(node: Node): Node {
  if (node.type === "integer") return { ...node, magnitude: 0n, negative: false };
  if (node.type !== "literal") return mapChildren<AnyNode>(node, zeroed) as Node;
  const { value } = node.value as { value: unknown };
  return { ...node, value: { ...node.value, value: { bigint: 0n, number: 0 }[typeof value as string] ?? "" } };
}

const OPTIONS = { fuel: 10_000 };
const basic = builtinProfile("basic");
const vm = createVm("vm");

it("sees a fault in the checker's reading of a literal", async () => {
  dropSignsInChecker();
  const program = loadProgram("print(-5)", basic);
  expect(interpret(program, OPTIONS).output).toEqual(["f64 -5"]);
  expect(await vm.run([program], OPTIONS)).toMatchObject([{ output: ["f64 5"] }]);
});

it("sees it in generated programs too", async () => {
  dropSignsInChecker();
  const programs = Array.from({ length: 20 }, (_, i) => loadProgram(generate(basic, 1, i).source, basic));
  const outputs = (await vm.run(programs, OPTIONS)).map(({ output }) => output);
  expect(outputs).not.toEqual(programs.map((program) => interpret(program, OPTIONS).output));
});

it.each([
  ["orus", "-1_0i64", "i64 -10"],
  ["orus", "0x1e+0b11", "i32 33"],
  ["orus", "0o17u32", "u32 15"],
  ["orus", "-2.5e-1", "f64 -0.25"],
  ["orus", "1f64", "f64 1"],
  ["orus", "-Infinity", "f64 -Infinity"],
  ["basic", "-0", "f64 -0"],
  ["nyash", '"\\\\x41\\x41\\n\\"é"', 'string "\\\\x41A\\x0a\\"\\xc3\\xa9"'],
  ["xenon", "-7", "i32 -7"],
])("reads the text under %s, whatever the parser made of %s", (name, text, line) => {
  const parsed = parseProgram(`print(${text})`, builtinProfile(name));
  const program = check({ ...parsed, tree: zeroed(parsed.tree) });
  expect(interpret(program, OPTIONS).output).toEqual([line]);
});
