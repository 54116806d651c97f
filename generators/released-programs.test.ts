import { hash } from "node:crypto";
import { expect, test } from "vitest";
import { builtinProfile } from "../language/profiles/registry.ts";
import { generate } from "./generate.ts";

// The first release wrote these programs. A stored run resumes, and a replay command works, only while a seed keeps them.
test.each([
  ["nyash", "e4a2b4b8b065acc6"],
  ["nyash:migration", "4b88ee2b54634cf5"],
  ["orus", "685c043a7159c0d8"],
  ["orus:strict", "b0e60fbcd232348d"],
  ["orus:wrapping", "5756d97bceb6bf74"],
  ["basic", "1a7053f19dbe58c7"],
  ["hack:legacy", "c9f0fd7681b05d94"],
  ["hack:checked", "c9f0fd7681b05d94"],
  ["hack:soft", "c9f0fd7681b05d94"],
  ["hack:hard", "ab746bdf3092c30c"],
  ["hack:final", "36bb0e0f81d03727"],
  ["hack:rollout", "c9f0fd7681b05d94"],
  ["xenon", "7e0348749fb6afc3"],
])("the first 12 programs of seed 1 are the released ones for %s", (name, digest) => {
  const sources = Array.from({ length: 12 }, (_, index) => generate(builtinProfile(name), 1, index).source);
  expect(hash("sha256", sources.join("\n")).slice(0, 16)).toBe(digest);
});
