import { cpSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, describe, expect, it } from "vitest";
import { loadConfig } from "../config/config.ts";
import { createTarget } from "../config/create-target.ts";
import { PACKAGE_ROOT } from "../files/package.ts";
import { knownEntries } from "../run/setup.ts";
import { scratch } from "../testing/cli.ts";
import { cli } from "../testing/in-process.ts";
import { reportIn } from "../testing/projects.ts";

// Every file in testing/release-1 was written by the first release, or shipped with it. None may be edited.
describe("what the first release stored", () => {
  let cwd: string;
  beforeEach(() => {
    cwd = scratch();
    cpSync(join(PACKAGE_ROOT, "harness/testing/release-1"), cwd, { recursive: true });
  });

  it("merges, to the figures that that release gave", async () => {
    const { exitCode, stdout } = await cli(["merge", "shard-1", "shard-2", "--json"], { cwd });
    expect(JSON.parse(stdout)).toMatchObject({
      problems: [],
      programs: 120,
      digest: "21ce921a07050bd0e5483397ed9680b4280a5e4d99dfff4f13ed1583ef0a2825",
      backends: [{ compared: 120 }, { compared: 120 }],
      findings: [{ id: "b7f793d9b1" }],
    });
    expect(exitCode).toBe(1);
  });

  it("resumes, with a lock that matches and a corpus that replays, and has its finding accepted", async () => {
    const { digest, findings } = reportIn(join(cwd, "shard-1"));
    const { stdout } = await cli(["gate", "--resume", "shard-1", "--jobs", "1", "--json"], { cwd });
    const checks = { locks: [{ status: "matches" }], corpus: { compared: 1, failures: [] } };
    expect(JSON.parse(stdout)).toMatchObject({ complete: true, digest, findings, checks });
    const accepted = await cli(["accept", "b7f793d9b1", "--from", "shard-2", "--reason", "floors"], { cwd });
    expect(accepted).toMatchObject({ exitCode: 0, stderr: "" });
  });

  it("loads a target's config, dialect and known divergences", () => {
    const config = loadConfig(join(cwd, "lua/parity.config.json"));
    expect(knownEntries(config).map(({ id }) => id)).toEqual(["nan-text", "minus-zero-literal"]);
    expect(createTarget("lua", config.targets.lua, config.dir).dialect).toMatchObject({ name: "lua", batches: true });
  });
});
