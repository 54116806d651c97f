import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { InputError } from "../../language/input-error.ts";
import { loadProfile } from "./load-profile.ts";

const folder = mkdtempSync(join(tmpdir(), "parity-profile-"));
afterAll(() => rmSync(folder, { recursive: true }));

function load(contents: object | string | Buffer) {
  const path = join(folder, "my lang.profile.json");
  const isText = typeof contents === "string" || Buffer.isBuffer(contents);
  writeFileSync(path, isText ? contents : JSON.stringify(contents, null, 2));
  return loadProfile(path);
}

const add = { id: "mine", op: "+", left: "bool", right: "bool", value: "a" };
const withRules = (...rules: object[]) => ({ extends: "nyash", rules });
const STATIC = { typing: "static", kinds: ["bool", "i32", "f64"] };

describe("a user's profile is refused with the path and a way out", () => {
  test.each<[string, object | string, RegExp]>([
    [
      "an overlap",
      withRules(add, { ...add, id: "other", right: undefined }),
      /rules\[1\]: .*overlaps rule "mine" at "\+" on bool and bool.*otherwise/,
    ],
    [
      "an overlap through either",
      withRules({ ...add, right: "i64", either: true }, { ...add, id: "other", left: "i64" }),
      /rules\[1\]: .*overlaps/,
    ],
    ["a repeated id", withRules(add, { ...add, op: "-" }), /rules\[1\]\.id: another rule/],
    [
      "an unknown primitive",
      withRules({ ...add, value: "bool.nto(a)" }),
      /rules\[0\]\.value: .*Did you mean "bool.not"/,
    ],
    [
      "a primitive with no ending",
      withRules({ ...add, value: "i64.add(1, 1)" }),
      /"i64.add_wrap" or "i64.add_checked"/,
    ],
    [
      "an unknown primitive in a rule that never wins",
      withRules({ ...add, otherwise: true, left: "i64", right: "i64", value: "f64.ad(a, b)" }),
      /rules\[0\]\.value: .*"f64.add"/,
    ],
    [
      "an unknown primitive in an unused conversion",
      { extends: "nyash", conversions: { c: { i64: "i64.to_f46(x)" } } },
      /conversions\.c\.i64: .*"i64.to_f64"/,
    ],
    ["a misspelt kind", withRules({ ...add, left: "strng" }), /rules\[0\]\.left: .*Did you mean "string"/],
    [
      "a misspelt kind in a list",
      withRules({ ...add, right: ["i64", "boool"] }),
      /rules\[0\]\.right\[1\]: .*Did you mean "bool"/,
    ],
    ["a misspelt kind in kinds", { typing: "static", kinds: ["i32", "flaot64", "f64"] }, /kinds\[1\]: .*is not one of/],
    [
      "a misspelt kind in a conversion",
      { extends: "nyash", conversions: { c: { strin: "x" } } },
      /conversions\.c\.strin: .*Did you mean "string"/,
    ],
    ["a kind that it lacks", withRules({ ...add, left: "u32" }), /rules\[0\]\.left: u32 is not among/],
    ["a misspelt key", { extend: "nyash" }, /extend: unknown key. Did you mean "extends"/],
    ["a misspelt key in a rule", withRules({ ...add, rigth: "i64" }), /rules\[0\]\.rigth: .*Did you mean "right"/],
    [
      "a misspelt operation",
      withRules({ id: "t", op: "truthey", value: "true" }),
      /rules\[0\]\.op: .*Did you mean "truthy"/,
    ],
    ["a misspelt base", { extends: "nyahs" }, /extends: .*Did you mean "nyash"/],
    [
      "a misspelt family",
      { extends: "hack:legacy", stages: { equalty: "hard" } },
      /stages\.equalty: .*Did you mean "equality"/,
    ],
    ["a rule that matches nothing", withRules({ ...add, pairs: "mixed" }), /rules\[0\]: .*matches no/],
    [
      "an operand of the wrong kind",
      withRules({ ...add, value: "f64.add(a, b)" }),
      /operand 1 of f64.add must be f64, not bool/,
    ],
    ["a condition that gives no bool", withRules({ id: "t", op: "truthy", left: "i64", value: "a" }), /must give bool/],
    ["both a value and an error", withRules({ ...add, error: "no" }), /one of "value" and "error"/],
    ["an unclosed term", withRules({ ...add, value: "bool.not(a" }), /rules\[0\]\.value: expected "," or "\)"/],
    [
      "a conversion that uses itself",
      { ...withRules({ ...add, value: "c(a)" }), conversions: { c: { bool: "c(x)" } } },
      /uses itself/,
    ],
    [
      "a guard in a static profile",
      { ...STATIC, rules: [{ ...add, when: "a" }] },
      /rules\[0\]\.when: a static profile/,
    ],
    ["a later format", { version: 2, extends: "nyash" }, /version: 2 is not one of 1/],
    ["nothing to go on", {}, /needs "typing"/],
    ["broken JSON", '{\n"extends": "nyash"\n"name": "x"}', /:3:1: not valid JSON/],
  ])("%s", (_, contents, message) => {
    expect(() => load(contents)).toThrow(InputError);
    expect(() => load(contents)).toThrow(message);
    expect(() => load(contents)).toThrow(/my lang\.profile\.json:\d+:\d+: /);
  });
});

test("an extending profile takes only the cells that it matches, and its name from the file", () => {
  const profile = load(withRules(add));
  expect(profile.name).toBe("my_lang");
  expect(profile.cell("+", "bool", "bool").rules.map(({ id }) => id)).toEqual(["mine"]);
  expect(profile.cell("+", "bool", "i64").rules.map(({ id }) => id)).toEqual(["add.invalid"]);
});

test("comments, a byte-order mark, CRLF and UTF-16 do not change a profile", () => {
  const { fingerprint } = load(withRules(add));
  const text = `\ufeff// mine\r\n${JSON.stringify(withRules({ ...add, $comment: "é" }), null, 2).replaceAll("\n", "\r\n")}`;
  expect(load(text).fingerprint).toBe(fingerprint);
  expect(load(Buffer.from(text, "utf16le")).fingerprint).toBe(fingerprint);
});
