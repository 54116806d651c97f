import { readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { needs, onPath } from "../../../language/testing/needs.ts";
import { scratch } from "../../testing/cli.ts";
import { cli } from "../../testing/in-process.ts";

const INTS = { left: "i64", right: "i64" };

/** PHP departs from this profile for one cause: it does not wrap, in `+` and `*` alike. */
const PROFILE = {
  name: "wrapping",
  typing: "dynamic",
  kinds: ["void", "bool", "i64"],
  rules: [
    { id: "add", op: "+", ...INTS, value: "i64.add_wrap(a, b)" },
    { id: "mul", op: "*", ...INTS, value: "i64.mul_wrap(a, b)" },
  ],
};

describe.runIf(needs("PHP", onPath("php")))("accept", () => {
  it("adds a finding and the other rules with its cause to the file, keeps the comments there, and turns the run green", async () => {
    const first = scratch({
      "wrapping.json": JSON.stringify(PROFILE),
      "parity.config.json": JSON.stringify({ targets: { php: { dialect: "php", command: ["php", "{file}"] } } }),
      "parity.known.json": '// Ask before you add to this.\n{ "version": 1, "entries": [] }',
      "sum.par": "print(9223372036854775807 + 1)\nprint(9223372036854775807 * 2)",
      "other.par": "print(9223372036854775807 + 1)\nprint(true + 1)",
    });
    const setup = ["--profile", "wrapping.json", "--backends", "reference,php"];
    const absolute = ["--profile", join(first, "wrapping.json"), "--config", join(first, "parity.config.json")];
    const fuzzed = await cli(
      ["fuzz", ...absolute, ...setup.slice(2), "--count", "6", "--jobs", "1", "--out", "out", "--json"],
      { cwd: first },
    );
    // As when the report comes from CI.
    const cwd = join(scratch(), "checkout");
    renameSync(first, cwd);
    const findings: { id: string; title: string }[] = JSON.parse(fuzzed.stdout).findings;
    const overflow = findings.find(({ title }) => title.includes("f64"))?.id as string;

    const unknown = await cli(["accept", "nonesuch", "--from", "out", "--reason", "no"], { cwd });
    expect([unknown.exitCode, unknown.stderr]).toEqual([2, expect.stringContaining(overflow)]);

    const accepted = await cli(["accept", overflow, "--from", "out", "--id", "big", "--reason", "floats", "--json"], {
      cwd,
    });
    expect(JSON.parse(accepted.stdout)).toMatchObject({
      id: "big",
      targets: ["php"],
      profile: "./wrapping.json",
      rules: ["add", "mul"],
      kinds: ["i64 i64"],
      gives: ["f64"],
    });
    expect(readFileSync(join(cwd, "parity.known.json"), "utf8")).toMatch(/^\/\/ Ask before[\s\S]*"floats"/);

    const run = await cli(["run", "sum.par", "other.par", ...setup, "--json"], { cwd });
    expect(run.stdout.match(/"verdict":"\w+"/g)).toEqual(['"verdict":"agree"', '"verdict":"diverge"']);
  });
});
