import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { reference } from "../../backends/reference/reference.ts";
import type { LawResult } from "../../corpus/matrix/audit.ts";
import { compareCells } from "../../corpus/matrix/changes.ts";
import { buildMatrix } from "../../corpus/matrix/matrix.ts";
import { groupBy } from "../../language/group-by.ts";
import { InputError } from "../../language/input-error.ts";
import { loadProgram } from "../../language/load-program.ts";
import { PROFILE_NAMES } from "../../language/profiles/registry.ts";
import { loadProfile } from "../files/load-profile.ts";
import { PACKAGE_ROOT } from "../files/package.ts";
import { STARTER_PROFILE } from "../gate/starter-profile.ts";
import { scratch } from "../testing/cli.ts";
import { auditProfile } from "./audit-profile.ts";
import { diffSides } from "./diff-sides.ts";
import { exportMatrix } from "./export-matrix.ts";
import { checkLock, updateLock } from "./lock.ts";
import { observe } from "./observe.ts";

const profileFile = (contents: object): string => join(scratch({ "p.json": JSON.stringify(contents) }), "p.json");

function lawsOf(profile: string, ...law: string[]): LawResult[] {
  return JSON.parse(auditProfile({ profile, law, json: true }).stdout).laws;
}

test.each(PROFILE_NAMES)("%s matches its lock", (name) => {
  expect(checkLock(name)).toMatchObject({ status: "matches", diff: "" });
});

test.each(["nyash", "orus", "basic", "hack:soft", "xenon", join(PACKAGE_ROOT, "examples/lua.profile.json")])(
  "the reference does what the cells of %s expect, in each construct and rule",
  async (name) => {
    const profile = loadProfile(name);
    const alike = groupBy(
      buildMatrix(profile),
      ({ construct, rule, form, expect }) => `${construct} ${rule} ${form} ${expect.status}`,
    );
    const cells = [...alike.values()].map(([cell]) => ({ ...cell, reported: undefined }));
    expect(compareCells(cells, (await observe(cells, profile, reference)).cells)).toMatchObject({
      compared: cells.length,
      changes: [],
    });
  },
);

test("a lock survives CRLF, and neither a later lock nor another file is overwritten", () => {
  const profile = profileFile({ typing: "static", kinds: ["bool", "i32"] });
  const { path } = updateLock(profile);
  const text = readFileSync(path, "utf8");
  writeFileSync(path, `\ufeff${text.replaceAll("\n", "\r\n")}`);
  expect(checkLock(profile).status).toBe("matches");
  writeFileSync(path, text.replace("version 1", "version 2"));
  expect(() => updateLock(profile)).toThrow("needs a newer release");
  expect(() => updateLock(profile, profile)).toThrow("not a lock");
});

test("== is not transitive in hack:legacy, and is symmetric and transitive in nyash", () => {
  const [transitive] = lawsOf("hack:legacy", "eq-transitive");
  expect(transitive?.counterexamples[0]?.facts.map(({ outcome }) => outcome)).toEqual([
    "bool true",
    "bool true",
    "bool false",
  ]);
  expect(lawsOf("nyash", "eq-symmetric", "eq-transitive").map(({ status }) => status)).toEqual(["holds", "holds"]);
});

test.each([
  ["eq-reflexive", { op: "==", left: "void", right: "void", value: "false" }, "void == void"],
  ["eq-symmetric", { op: "==", left: "void", right: "bool", value: "true" }, "void == true"],
  ["ne-negates", { op: "!=", left: "void", right: "void", value: "true" }, "void != void"],
  ["order-agrees", { op: "<", left: "i64", right: "i64", value: "i64.le(a, b)" }, "7 < 7"],
  ["promotion-commutative", { op: "+", left: "i64", right: "f64", value: "a" }, "7 + 2.5"],
  ["promotion-associative", { op: "+", right: "f64", value: "0" }, "(2.5 + 7) + 2.5"],
])("audit finds a planted breach of %s", (law, rule, source) => {
  const [result] = lawsOf(profileFile({ extends: "nyash", rules: [{ id: "planted", ...rule }] }), law);
  expect(result?.counterexamples.flatMap(({ facts }) => facts.map((fact) => fact.source))).toContain(source);
});

test("xenon's least upper bound depends on the order, and the checker bears the counterexample out", () => {
  const [order] = lawsOf("xenon", "lub-order");
  const facts = order?.counterexamples[0]?.facts ?? [];
  expect(new Set(facts.map(({ outcome }) => outcome)).size).toBe(2);
  const rejected = facts.map(({ program = "" }) => loadProgram(program, loadProfile("xenon")).rejection !== undefined);
  expect(rejected).toEqual(facts.map(({ outcome }) => outcome === "rejected"));
});

test("diff tells a change of value from a new error and from a lifted one", async () => {
  const starter = join(scratch({ "mine.json": STARTER_PROFILE }), "mine.json");
  const changes = async (a: string, b: string): Promise<string[]> =>
    JSON.parse((await diffSides(a, b, { json: true })).stdout).changes.map(
      ({ kind, after }: { kind: string; after: { rule: string } }) => `${kind} ${after.rule}`,
    );
  expect(await changes("nyash", starter)).toEqual([
    "new-error rem.float",
    "no-longer-error add.number-as-text",
    "no-longer-error truthy.void",
  ]);
  const loose = profileFile({
    extends: "nyash",
    rules: [{ id: "z", op: "truthy", left: "string", value: "string.is_nonzero(a)" }],
  });
  expect(await changes("nyash", loose)).toEqual(["silent z"]);
  expect(await diffSides("basic", "basic", {})).toMatchObject({ failed: false });
});

test.each([
  [{ format: "jsnol" }, 'Did you mean "jsonl"?'],
  [{ format: "par" }, "--out"],
  [{ format: "csv", json: true }, "--out"],
  [{ profile: "basic", op: ["**"] }, 'no operator or site "**"'],
  [{ profile: "basic", from: "mine" }, 'unknown backend "mine"'],
])("bad usage is refused: %j", async (options, message) => {
  const result = exportMatrix(options);
  await expect(result).rejects.toThrow(InputError);
  await expect(result).rejects.toThrow(message);
});
