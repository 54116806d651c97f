import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";

const ROOT = join(import.meta.dirname, "../..");

function filesThatImport(folder: string, path: RegExp): string[] {
  const files = readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" });
  const sources = files.filter((file) => file.endsWith(".ts")).map((file) => join(folder, file));
  expect(sources).not.toEqual([]);
  return sources.filter((file) =>
    [...readFileSync(join(ROOT, file), "utf8").matchAll(/ from "(.+)"/g)].some(([, from]) => path.test(from ?? "")),
  );
}

describe("the structural checker", () => {
  it.each(["generators", "backends", "corpus", "reports", "harness"])("is closed to %s but for check.ts", (folder) => {
    expect(filesThatImport(folder, /structural\/(checker\/|lowering\/|typed|hooks)/)).toEqual([]);
  });

  it("is unknown to the samples, which are its second opinion", () => {
    expect(filesThatImport("language/structural/samples", /^\.\.\/[^.]|\/check\//)).toEqual([]);
  });
});
