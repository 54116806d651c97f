import { hash } from "node:crypto";
import { expect, test } from "vitest";
import { builtinProfile } from "../language/profiles/registry.ts";
import { generate } from "./generate.ts";

// The first release wrote these programs. A stored run resumes, and a replay command works, only while a seed keeps them.
test.each([
  ["nyash", "3b10b66db3db1ee8"],
  ["nyash:migration", "050d72ae0fe48b23"],
  ["orus", "94884da8ed6709ee"],
  ["orus:strict", "499b0329380661a8"],
  ["orus:wrapping", "80380646a9643100"],
  ["basic", "5875322ff65a8c66"],
  ["hack:legacy", "7d2c46e707a9da28"],
  ["hack:checked", "7d2c46e707a9da28"],
  ["hack:soft", "7d2c46e707a9da28"],
  ["hack:hard", "f8600fc6db10eb4b"],
  ["hack:final", "370b70197f5f3fe2"],
  ["hack:rollout", "7d2c46e707a9da28"],
  ["xenon", "7e27045babeeb42b"],
])("the first 40 programs of seed 1 are the released ones for %s", (name, digest) => {
  const sources = Array.from({ length: 40 }, (_, index) => generate(builtinProfile(name), 1, index).source);
  expect(hash("sha256", sources.join("\n")).slice(0, 16)).toBe(digest);
});
