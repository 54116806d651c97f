import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { createLinter } from "actionlint";
import { execa } from "execa";
import { describe, expect, it } from "vitest";
import { needs, onPath } from "../../language/testing/needs.ts";
import { PACKAGE_ROOT } from "../files/package.ts";
import { CLI, scratch } from "../testing/cli.ts";
import { isLockedDependency } from "./own-copy.ts";
import { writeStarter } from "./starter.ts";

const WORKFLOW = ".github/workflows/parity.yml";
const GIT_URL = "git+https://example.invalid/parity.git#0123abc";

const lockWith = (entry: object) => ({
  "package.json": "{}",
  "package-lock.json": JSON.stringify({ packages: { "node_modules/parity-harness": entry } }),
});

const read = (cwd: string, name: string): string => readFileSync(join(cwd, name), "utf8");

function scriptOf(cwd: string, step: string): string {
  const text = read(cwd, WORKFLOW)
    .split(/^ {6}- /m)
    .find((other) => other.startsWith(`name: ${step}\n`));
  const [, line, block] = /^ {8}run: (?:([^|].*)|\|\n((?: {10}.*\n)+))/m.exec(text ?? "") ?? [];
  return line ?? block ?? expect.unreachable(`no step "${step}"`);
}

/** Runs a step as GitHub does, with a short campaign and no network. */
function runStep(cwd: string, step: string, shard = 1, of = 2) {
  const script = scriptOf(cwd, step).replace("--time 30m", "--count 4 --jobs 1 --backends reference,vm");
  const env = {
    ...{ SEED: "1", SHARD: `${shard}`, SHARDS: `${of}`, GITHUB_ACTIONS: "true" },
    ...{ npm_config_offline: "true", npm_config_prefix: cwd, npm_config_cache: join(cwd, "cache") },
    PATH: [join(cwd, "bin"), dirname(process.execPath), "/usr/bin", "/bin"].join(delimiter),
  };
  return execa(onPath("bash") ?? "", ["-e", "-c", script], { cwd, env, extendEnv: false, reject: false });
}

function installAs(folder: string, main: string): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "parity"), `#!/bin/sh\nexec node "${main}" "$@"\n`, { mode: 0o755 });
}

const NOT_RUN = { exitCode: 1, stdout: expect.stringContaining("::error::parity did not run") };

it.each([
  [{ resolved: GIT_URL }, true],
  [{ resolved: "file:vendor/parity.tgz" }, true],
  [{ resolved: "file:../parity.tgz" }, false],
  [{ resolved: "git+file:///home/me/parity#0123abc" }, false],
  [{ resolved: "../parity", link: true }, false],
])("knows whether npm ci brings parity to another machine: %j", (entry, brings) => {
  expect(isLockedDependency(scratch(lockWith(entry)))).toBe(brings);
});

describe.runIf(needs("bash, tar and npx", onPath("bash") && onPath("tar") && onPath("npx")))("the workflow", () => {
  it("runs from its own copy of parity in a repository that is no npm project", async () => {
    const cwd = scratch();
    expect(writeStarter(cwd).join("\n")).toContain("come from the npm registry");
    expect((await createLinter())(read(cwd, WORKFLOW), WORKFLOW)).toEqual([]);
    expect(read(cwd, WORKFLOW)).not.toMatch(/npm ci|npx/);
    expect(existsSync(join(cwd, JSON.parse(read(cwd, "parity.config.json")).$schema))).toBe(true);
    expect(scriptOf(cwd, "Build your implementation")).toContain("EDIT HERE");
    expect((await runStep(cwd, "Build your implementation")).exitCode).toBe(0);
    expect(await runStep(cwd, "Run the gate")).toMatchObject(NOT_RUN);
    expect(await runStep(cwd, "Merge the shards")).toMatchObject({
      exitCode: 1,
      stdout: expect.stringContaining("No shard left a report"),
    });

    // In place of npm, which needs the registry. "npm run check-package" runs the real step.
    const copy = scriptOf(cwd, "Install parity").replace("npm install --global --ignore-scripts ", "");
    const installed = scratch();
    await execa("tar", ["-xzf", join(cwd, copy), "--strip-components=1"], { cwd: installed });
    symlinkSync(join(PACKAGE_ROOT, "node_modules"), join(installed, "node_modules"));
    installAs(join(cwd, "bin"), join(installed, "dist/harness/cli/main.js"));
    for (const shard of [1, 2]) expect(await runStep(cwd, "Run the gate", shard)).toMatchObject({ exitCode: 0 });
    expect(await runStep(cwd, "Merge the shards")).toMatchObject({ exitCode: 0 });
    expect(read(cwd, "parity-out/summary.md")).toContain("Parity holds");

    rmSync(join(cwd, "parity-shards/2/report.json"));
    const { exitCode, stdout, stderr } = await runStep(cwd, "Merge the shards");
    expect(exitCode).not.toBe(0);
    expect(stdout + stderr).toContain("shard 2/2");
  });

  it("fails a shard in an npm project if npx finds no parity, and leaves a divergence to the merge job", async () => {
    const cwd = scratch(lockWith({ resolved: GIT_URL }));
    writeStarter(cwd);
    expect([scriptOf(cwd, "Install parity"), existsSync(join(cwd, ".github/parity"))]).toEqual(["npm ci", false]);
    expect(read(cwd, "parity.config.json")).toContain("./node_modules/parity-harness/schemas/");
    expect(await runStep(cwd, "Run the gate")).toMatchObject(NOT_RUN);

    installAs(join(cwd, "node_modules/.bin"), CLI);
    const profile = read(cwd, "mine.profile.json");
    writeFileSync(join(cwd, "mine.profile.json"), profile.replace('"value": "false"', '"value": "true"'));
    expect(await runStep(cwd, "Run the gate", 1, 1)).toMatchObject({ exitCode: 0 });
    expect(await runStep(cwd, "Merge the shards")).toMatchObject({
      exitCode: 1,
      stdout: expect.stringContaining("::error title=parity lock::"),
    });
  });
});
