import { readFileSync } from "node:fs";
import { createLinter } from "actionlint";
import { expect, it } from "vitest";
import { loadConfig } from "../harness/config/config.ts";
import { schemaFiles } from "./schemas.ts";

const read = (path: string) => readFileSync(new URL(`../${path}`, import.meta.url), "utf8");

it.each(["ci/nightly.yml", ".github/workflows/nightly.yml"])("passes actionlint: %s", async (path) => {
  const lint = await createLinter();
  expect(lint(read(path), path)).toEqual([]);
  expect(lint(read(path).replace("needs: shard", "needs: nothing"), path)).not.toEqual([]);
});

it("runs the workflow that it ships, with its own config and LLVM", () => {
  const steps = (path: string) =>
    read(path)
      .split("\n")
      .filter((line) => !/^\s*#|apt-get/.test(line));
  expect(steps(".github/workflows/nightly.yml").join("\n").replace(" --config ci/parity.config.json", "")).toBe(
    steps("ci/nightly.yml").join("\n"),
  );
  expect(loadConfig("ci/parity.config.json").backends).toContain("llvm-O2");
});

it.each(schemaFiles())("has a current %s (npm run schemas writes it)", (path, text) => {
  expect(read(path)).toBe(text);
});
