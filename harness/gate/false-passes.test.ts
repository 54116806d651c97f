import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { needs, onPath } from "../../language/testing/needs.ts";
import { resolveSetup } from "../cli/resolve-setup.ts";
import { CLI, jsonLines, parity, scratch } from "../testing/cli.ts";
import { cli } from "../testing/in-process.ts";
import { luaProject, project, reportIn, shellTarget } from "../testing/projects.ts";

const hasShell = needs("sh", onPath("sh"));
const hasLua = needs("Lua 5.4", onPath("lua5.4"));
const QUICKLY = ["--jobs", "1", "--no-survey"];
const FIXTURES = [1, 2, 3]
  .map((n) => JSON.stringify({ source: `print(${n})`, expect: { status: "ok", output: [`i64 ${n}`] } }))
  .join("\n");

it("covers the config's profiles, and a target's own only if there are none", async () => {
  const targets = { php: { dialect: "php", command: [process.execPath] } };
  const profilesOf = async (config: object) =>
    (await resolveSetup({ backends: ["php"], config: join(project({ targets, ...config }), "parity.config.json") }))
      .profiles;
  expect(await profilesOf({ profiles: ["nyash", "hack:final"] })).toEqual(["nyash", "hack:final"]);
  expect(await profilesOf({})).toEqual(["hack:legacy"]);
});

describe.runIf(hasShell)("each backend needs evidence of its own", () => {
  const targets = { it: shellTarget("echo unsupported"), a: shellTarget("true"), b: shellTarget("true") };

  it("in run, and in the gate's corpus", async () => {
    const cwd = project({ targets, backends: ["reference", "it"] }, { "parity.corpus.jsonl": FIXTURES });
    const problem = "too little was compared under nyash on it: 0 of 3 programs (3 unsupported), where 80% are needed";
    expect(await cli(["run", "parity.corpus.jsonl"], { cwd })).toMatchObject({
      exitCode: 3,
      stderr: `problem: ${problem}`,
    });
    const gate = await cli(["gate", "--count", "0", "--json"], { cwd });
    expect(JSON.parse(gate.stdout).problems).toContain(`in the corpus, ${problem}`);
    expect(gate.exitCode).toBe(3);
  });

  it("in the gate, whose summary shows each one's own figures", async () => {
    const cwd = project({ targets, backends: ["a", "b"] });
    const { exitCode, stdout } = await cli(["gate", "--count", "8", ...QUICKLY], { cwd });
    expect(stdout).toMatch(/^a +8 +0% +100% +0% +0% +0$/m);
    expect(stdout).toContain("No verdict: 0 programs compared on a, b");
    expect(readFileSync(join(cwd, "parity-out/junit.xml"), "utf8")).not.toContain("generated programs agree");
    expect(exitCode).toBe(3);
  });

  it("in diff", async () => {
    expect(await cli(["diff", "a", "b", "--op", "neg", "--kind", "i64"], { cwd: project({ targets }) })).toMatchObject({
      exitCode: 3,
      stderr: expect.stringContaining("too little was compared under nyash on a, b"),
    });
  });
});

describe("each profile needs evidence of its own", () => {
  it("when there are fewer programs than profiles", async () => {
    const flags = ["--profile", "nyash,basic", "--count", "1", "--backends", "reference,vm", "--json"];
    const { exitCode, stdout } = await cli(["fuzz", ...flags, ...QUICKLY]);
    expect(JSON.parse(stdout).problems).toEqual(["no program was compared under basic on reference, vm"]);
    expect(exitCode).toBe(3);
  });

  it.runIf(hasLua)("when a target cannot express one", async () => {
    const cwd = luaProject("", {}, { profiles: ["./lua.profile.json", "xenon"], minCompared: 0.5 });
    const { exitCode, stdout } = await cli(["fuzz", "--count", "8", "--backends", "reference,vm,lua", ...QUICKLY], {
      cwd,
    });
    expect(stdout).toMatch(/^xenon +4 +0%/m);
    expect(stdout).toContain("under xenon on lua: 0 of 4 programs (4 unsupported)");
    expect(exitCode).toBe(3);
  });
});

it.runIf(hasLua)(
  "reports a crash that only a batch shows, with the smallest batch and ways to see it again",
  async () => {
    const cwd = luaProject(`[ "$(grep -c "print('end')" "$1")" -gt 1 ] && kill -SEGV $$`, {}, { known: undefined });
    const { exitCode, stdout } = await cli(["gate", "--count", "8", "--json", ...QUICKLY], { cwd });
    const [finding, ...others] = JSON.parse(stdout).findings;
    expect({ exitCode, others }).toEqual({ exitCode: 1, others: [] });
    expect(finding).toMatchObject({
      title: "a batch of 2 programs: lua crashes, though on none of them alone",
      outcomes: { lua: { status: "crash", detail: "killed by SIGSEGV" } },
      flaky: false,
    });
    const stem = `parity-out/repros/${finding.id}`;
    expect((await execa("./lua.sh", [`${stem}.lua.lua`], { cwd, reject: false })).signal).toBe("SIGSEGV");
    const run = await cli(["run", `${stem}.jsonl`, "--json"], { cwd });
    expect(jsonLines(run.stdout).map(({ verdict }) => verdict)).toEqual(["agree", "diverge"]);
    expect((await cli([...finding.replay.split(" ").slice(1), "--no-survey"], { cwd })).stdout).toContain(
      `Finding ${finding.id}`,
    );
  },
);

describe("the output folder", () => {
  const FLAGS = ["--backends", "reference,vm", ...QUICKLY];

  it("holds nothing of an earlier run once another has started, and has one writer", async () => {
    const cwd = scratch({ "parity-out/repros/0123456789.par": "", "parity-out/repros/mine.par": "" });
    const out = join(cwd, "parity-out");
    expect((await cli(["gate", "--count", "5", "--profile", "basic", ...FLAGS], { cwd })).exitCode).toBe(0);
    expect(readdirSync(out).sort()).toEqual(["junit.xml", "report.html", "report.json", "repros", "summary.md"]);
    expect(readdirSync(join(out, "repros"))).toEqual(["mine.par"]);

    writeFileSync(join(out, "summary.md"), "Notes of my own");
    const endless = parity(["fuzz", "--time", "1h", "--seed", "2", "--out", out, ...FLAGS], { cwd });
    onTestFinished(() => void endless.kill("SIGKILL"));
    await vi.waitFor(() => expect(reportIn(out).seed).toBe(2), 60_000);
    endless.kill("SIGSTOP");
    expect(await parity(["gate", "--count", "5", ...FLAGS], { cwd })).toMatchObject({
      exitCode: 3,
      stderr: expect.stringContaining(`in use by another run (process ${endless.pid} `),
    });
    endless.kill("SIGKILL");
    await endless;
    expect(reportIn(out)).toMatchObject({ seed: 2, verdict: "inconclusive" });
    expect(["junit.xml", "report.html", "summary.md"].filter((name) => existsSync(join(out, name)))).toEqual([
      "summary.md",
    ]);
  });

  it("keeps its report after bad input, and loses it when a backend is missing", async () => {
    const cwd = project(
      { targets: { gone: { dialect: "par", command: ["parity-no-such-tool"] } } },
      { "parity-out/report.json": "{}" },
    );
    expect((await cli(["gate", "--backends", "goen"], { cwd })).exitCode).toBe(2);
    expect(readdirSync(join(cwd, "parity-out"))).toEqual(["report.json"]);
    expect((await cli(["gate", "--backends", "gone"], { cwd })).exitCode).toBe(3);
    expect(readdirSync(join(cwd, "parity-out"))).toEqual([]);
  });

  it("says in every report why the gate stopped", async () => {
    const cwd = project({ corpus: ["corpsu.jsonl"], profiles: ["basic"] });
    expect((await cli(["gate", ...FLAGS], { cwd })).exitCode).toBe(2);
    for (const name of ["report.json", "junit.xml", "summary.md", "report.html"])
      expect(readFileSync(join(cwd, "parity-out", name), "utf8")).toContain("corpsu.jsonl: no such file");
  });
});

it.runIf(hasLua)("is exit 3 with the cause when the program's file cannot be written", async () => {
  const limited = ["-c", 'ulimit -f 2; exec "$@"', "sh", process.execPath, CLI, "fuzz", "--count", "8", ...QUICKLY];
  expect(await execa("sh", limited, { cwd: luaProject(), reject: false })).toMatchObject({
    exitCode: 3,
    stderr: expect.stringMatching(/target "lua": cannot write its program.*too large/),
  });
});
