import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { interpret } from "../../backends/reference/reference.ts";
import { outcomeText } from "../../corpus/matrix/outcome-text.ts";
import { loadProgram } from "../../language/load-program.ts";
import { PRIMITIVE_NAMES } from "../../language/primitives.ts";
import { builtinChain, builtinProfile } from "../../language/profiles/registry.ts";
import { resolveProfile } from "../../language/profiles/resolve.ts";
import { profileSchema } from "../../language/profiles/schema.ts";

const page = (name: string): string => readFileSync(new URL(name, import.meta.url), "utf8").replace(/ +\|/g, " |");

test.each(["nyash", "orus", "basic", "hack:legacy"])("the examples on the page of %s give what it says", (name) => {
  const tables = page(`${name.split(":")[0]}.md`).split("\n\n");
  const rows = tables.filter((table) => table.includes("| example | gives |")).join("\n");
  const examples = [...rows.matchAll(/\| `([^`]+)` \| (`+)([a-z].*)\2 \|$/gm)];
  expect(examples.length).toBeGreaterThan(20);
  for (const [, example = "", , gives] of examples) {
    const text = example.replaceAll("\\|", "|");
    const source = /^(let|fn|for|if) /.test(text) ? text : `print(${text})`;
    const outcome = interpret(loadProgram(source, builtinProfile(name)), { fuel: 100 });
    expect.soft(outcomeText(outcome), source).toBe(gives);
  }
});

test("the manual on profiles has every primitive and key, and its profiles are valid", () => {
  const manual = page("../writing-profiles.md");
  const generic = (name: string): string => name.replace(/[iu](32|64)/, "K").replace(/[iu](32|64)$/, "L");
  const has = (name: string): boolean => manual.includes(`\`${name}\``);
  expect(PRIMITIVE_NAMES.filter((name) => !has(name) && !has(generic(name)))).toEqual([]);
  expect(Object.keys(profileSchema.shape).filter((key) => !has(key))).toEqual([]);
  const profiles = [...manual.matchAll(/```json\n(.*?)```/gs)].map(([, text = ""]) => {
    const data = { ...profileSchema.parse(JSON.parse(text)), name: "mine" };
    return resolveProfile([data, ...(data.extends ? builtinChain(data.extends) : [])]);
  });
  expect(profiles.map(({ typing }) => typing)).toEqual(["dynamic", "static", "dynamic"]);
});
