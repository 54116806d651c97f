import { appendFileSync, cpSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { needs, onPath } from "../../language/testing/needs.ts";
import { buildReport } from "../campaign/build-report.ts";
import { OutFolder } from "../campaign/out-folder.ts";
import type { CampaignFlags } from "../cli/campaign-flags.ts";
import { startState } from "../cli/start-state.ts";
import { scratch } from "../testing/cli.ts";
import { cli } from "../testing/in-process.ts";
import { luaProject, reportIn } from "../testing/projects.ts";
import { mergeShards } from "./merge.ts";

const VERSIONED = { version: ["sh", "-c", "cat version"] };

const edit = (name: string, from: string, to: string) => (dir: string) =>
  writeFileSync(join(dir, name), readFileSync(join(dir, name), "utf8").replace(from, to));

const rebuild = (dir: string) => appendFileSync(join(dir, "lua.sh"), "# another build\n");

function luaAt(target: object): string {
  const dir = luaProject("", target);
  writeFileSync(join(dir, "version"), "1.0");
  return dir;
}

/** Starts a run and saves it as finished. */
const save = (dir: string, out: string, flags: CampaignFlags = {}) =>
  OutFolder.hold(join(dir, out), async (folder) => {
    const { state } = await startState({ config: join(dir, "parity.config.json"), ...flags }, folder, () => ({}));
    folder.save(buildReport(state), { ...state, complete: true });
    return folder.dir;
  });

const shard = (dir: string, index: number) => save(dir, `shard-${index}`, { shard: { index, of: 2 } });

describe.runIf(needs("sh", onPath("sh") && onPath("cat")))("two runs are not parts of one", () => {
  it.each([
    ["the version of lua: 1.0 against 1.1", VERSIONED, edit("version", "1.0", "1.1")],
    ['the files of lua, which has no "version" command', {}, rebuild],
    ["the dialect of lua", VERSIONED, edit("lua.dialect.json", "local f = {}", "local f =  {}")],
    ["profiles", VERSIONED, edit("lua.profile.json", '"false"', '"true"')],
    ["known divergences", VERSIONED, edit("parity.known.json", '"nan-text"', '"nan"')],
  ])("if they differ in %s", async (what, target, change) => {
    const dir = luaAt(target);
    const first = await shard(dir, 1);
    await save(dir, "shard-1", { resume: true });
    change(dir);
    await expect(save(dir, "shard-1", { resume: true })).rejects.toThrow(`differ in ${what}`);
    const second = await shard(dir, 2);
    expect(() => mergeShards([first, second])).toThrow(`differ in ${what}`);
  });

  it("if one machine has rebuilt a target, though two machines may each build one version", async () => {
    const [here, there] = [luaAt(VERSIONED), luaAt(VERSIONED)];
    const first = await shard(here, 1);
    rebuild(there);
    expect(mergeShards([first, await shard(there, 2)]).gaps).toEqual([]);
    rebuild(here);
    await expect(save(here, "shard-1", { resume: true })).rejects.toThrow("differ in the files of lua");
  });
});

describe.runIf(needs("Lua 5.4", onPath("lua5.4")))("a gate on Lua", () => {
  it("does not pass if the target is replaced while it runs", async () => {
    const cwd = luaProject('echo "# again" >>"$0"');
    const { exitCode, stdout } = await cli(["fuzz", "--count", "2", "--jobs", "1", "--no-survey"], { cwd });
    expect({ exitCode, stdout }).toEqual({ exitCode: 3, stdout: expect.stringContaining("a target changed while") });
  });

  it("writes a report that works in another checkout", async () => {
    const dir = luaProject(`set -- -e 'math.huge = 1e300' "$1"`);
    writeFileSync(join(dir, "parity.corpus.jsonl"), '{"source": "print(1)", "expect": {"output": ["i64 2"]}}');
    const config = join(dir, "parity.config.json");
    const flags = ["--count", "8", "--jobs", "1", "--shrink-time", "1"];
    await cli(["gate", "--config", config, "--out", join(dir, "out"), ...flags], { cwd: scratch() });
    for (const name of ["report.json", "junit.xml", "summary.md", "report.html"])
      expect(readFileSync(join(dir, "out", name), "utf8")).not.toContain("parity test ");

    const cwd = join(scratch(), "checkout");
    renameSync(dir, cwd);
    const downloaded = join(scratch(), "artifact");
    cpSync(join(cwd, "out"), downloaded, { recursive: true });
    const [inCorpus, generated] = reportIn(downloaded).findings;
    expect(inCorpus.replay).toBe(
      "parity run --profile lua.profile.json parity.corpus.jsonl --backends reference,lua --config parity.config.json",
    );
    const replayed = await cli([...generated.replay.split(" ").slice(1), "--shrink-time", "1ms"], { cwd });
    expect(replayed).toMatchObject({ exitCode: 1, stderr: "" });
    expect(await cli(["promote", generated.id, "--from", downloaded], { cwd })).toMatchObject({ exitCode: 0 });
    expect(await cli(["gate", "--resume", "out", "--jobs", "1"], { cwd })).toMatchObject({
      exitCode: 1,
      stderr: "",
    });
  });
});
