import { existsSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it, vi } from "vitest";
import { parity, scratch } from "../testing/cli.ts";
import { cli } from "../testing/in-process.ts";
import { reportIn } from "../testing/projects.ts";
import { mergeShards } from "./merge.ts";

const BACKENDS = ["--backends", "reference,vm", "--json"];
const RUN = [
  ...BACKENDS,
  "--profile",
  "basic",
  "--seed",
  "5",
  "--count",
  "600",
  "--inject",
  "vm-division-by-reciprocal",
];
const PATIENTLY = { timeout: 60_000, interval: 10 };

/** What must not depend on how the work was divided. */
function essence({ stdout, exitCode }: { stdout: string; exitCode?: number }) {
  const { programs, compared, statuses, digest, findings } = JSON.parse(stdout);
  return { exitCode, programs, compared, statuses, digest, findings };
}

describe("one campaign, however it is run", () => {
  let whole: ReturnType<typeof essence>;
  beforeAll(async () => {
    whole = essence(await cli(["fuzz", ...RUN, "--jobs", "1"]));
  });

  it("is red with a planted fault, on two jobs as on one", async () => {
    expect(whole).toMatchObject({ exitCode: 1, programs: 600 });
    expect(essence(await parity(["gate", ...RUN, "--jobs", "2", "--batch", "77"], { cwd: scratch() }))).toEqual(whole);
  });

  it("merges from three shards, and from nothing less", async () => {
    const cwd = scratch();
    const [a, b, c, other] = ["1", "2", "3", "other"].map((name) => join(cwd, name));
    for (const i of [1, 2, 3])
      await cli(["fuzz", ...RUN, "--jobs", "1", "--shard", `${i}/3`, "--out", `${i}`], { cwd });
    await cli(["fuzz", ...RUN, "--count", "0", "--shard", "3/3", "--out", other]);
    expect(essence(await cli(["merge", c, a, b, "--json"], { cwd }))).toEqual(whole);
    for (const file of ["report.html", "junit.xml", "summary.md", whole.findings[0].repro])
      expect(existsSync(join(cwd, "parity-out", file))).toBe(true);
    const partial = await cli(["merge", a, c, "lost", "--out", "partial"], { cwd });
    expect(partial).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("missing shard 2/3") });
    expect(reportIn(join(cwd, "partial"))).toMatchObject({
      complete: false,
      programs: 400,
      problems: expect.arrayContaining([expect.stringContaining("missing shard 2/3")]),
      findings: [{ id: whole.findings[0].id }],
    });
    expect(() => mergeShards([a, b, c, b])).toThrow("shard 2/3 is repeated");
    expect(() => mergeShards([a, b, other])).toThrow("differ in count: 600 against 0");
  });

  it("resumes after kill -9, and after SIGTERM, which writes the reports", async () => {
    const out = scratch();
    for (const signal of ["SIGKILL", "SIGTERM"] as const) {
      const before = existsSync(join(out, "report.json")) ? statSync(join(out, "report.json")).mtimeMs : 0;
      const running = parity(["gate", ...RUN, "--jobs", "1", "--out", out, "--resume"]);
      await vi.waitUntil(
        () =>
          (statSync(join(out, "report.json"), { throwIfNoEntry: false })?.mtimeMs ?? 0) > before &&
          reportIn(out).findings.length > 0,
        PATIENTLY,
      );
      running.kill(signal);
      await running;
      expect(reportIn(out)).toMatchObject({ complete: false, verdict: "diverge" });
    }
    expect(existsSync(join(out, "report.html"))).toBe(true);
    expect((await cli(["gate", "--out", out, "--resume", "--seed", "6"])).stderr).toContain(
      "differ in seed: 5 against 6",
    );
    expect(essence(await cli(["gate", "--out", out, "--resume", "--json", "--jobs", "1"]))).toEqual(whole);
  });
});

describe("the gate", () => {
  const SMALL = ["gate", ...BACKENDS, "--count", "20", "--jobs", "1"];

  it("is green on what init writes, and red on a changed rule or a promoted regression", async () => {
    const cwd = scratch({ "bug.par": "print(opaque(-7) % 3)\n" });
    await cli(["init"], { cwd });
    expect((await cli(["promote", "bug.par"], { cwd })).stdout).toBe("added bug to parity.corpus.jsonl");
    expect(JSON.parse(readFileSync(join(cwd, "parity.corpus.jsonl"), "utf8")).expect).toEqual({
      status: "ok",
      output: ["i64 -1"],
    });
    const green = await cli(SMALL, { cwd });
    expect(JSON.parse(green.stdout)).toMatchObject({
      verdict: "pass",
      checks: { locks: [{ status: "matches" }], corpus: { compared: 1 } },
    });
    expect(green.exitCode).toBe(0);

    const profile = join(cwd, "mine.profile.json");
    const edited = readFileSync(profile, "utf8").replace('"value": "false"', '"value": "true"');
    writeFileSync(profile, edited);
    await cli(["init"], { cwd });
    expect(readFileSync(profile, "utf8")).toBe(edited);
    const red = await cli([...SMALL, "--count", "0", "--profile", profile, "--inject", "vm-remainder-floors"], {
      cwd,
    });
    expect(JSON.parse(red.stdout)).toMatchObject({
      checks: { locks: [{ status: "differs" }] },
      findings: [{ title: expect.stringContaining("corpus program bug") }],
    });
    expect(red.exitCode).toBe(1);
  });

  it("is exit 3 without a backend that it was asked for, though all skips it", async () => {
    const options = { cwd: scratch(), env: { PATH: "", PARITY_LLVM: "" } };
    expect(await parity(["gate", "--backends", "reference,llvm"], options)).toMatchObject({
      exitCode: 3,
      stderr: expect.stringContaining("install"),
    });
    expect((await parity(["fuzz", "--backends", "all", "--count", "0"], options)).stdout).toContain("Skipped llvm:");
  });

  it("is exit 3 with the cause when it cannot write", async () => {
    const cwd = scratch({ file: "" });
    expect(await cli([...SMALL, "--out", "file/out"], { cwd })).toMatchObject({
      exitCode: 3,
      stderr: expect.stringContaining("ENOTDIR"),
    });
  });

  it.runIf(existsSync("/dev/full"))("is exit 3 when the disk is full", async () => {
    const out = scratch();
    symlinkSync("/dev/full", join(out, ".junit.xml.partial"));
    expect(await cli([...SMALL, "--out", out])).toMatchObject({
      exitCode: 3,
      stderr: expect.stringContaining("no space left"),
    });
  });
});
