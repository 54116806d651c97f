import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { faultNamed } from "../../backends/faults/catalog.ts";
import { acceptIn, fuzzIn } from "../../ci/fault-pairs/in-process.ts";
import { loadProgram } from "../../language/load-program.ts";
import { needs, onPath } from "../../language/testing/needs.ts";
import { knownLine } from "../../reports/wording.ts";
import { planFor } from "../campaign/fault-score.ts";
import { identityOf } from "../campaign/identity.ts";
import { loadConfig } from "../config/config.ts";
import { entryFor } from "../diagnose/known/entry-for.ts";
import { breakageOf, standingOf } from "../diagnose/known/pins.ts";
import { withKnown } from "../diagnose/known/with-known.ts";
import { loadProfile } from "../files/load-profile.ts";
import { PACKAGE_ROOT } from "../files/package.ts";
import type { Judgement } from "../judge/judge.ts";
import { knownEntries, plainJudge } from "../run/setup.ts";
import { luaProject, project } from "../testing/projects.ts";
import { KnownStore } from "./known-store.ts";
import { narrow } from "./narrow.ts";

const RELEASED = readFileSync(join(PACKAGE_ROOT, "harness/testing/release-1/lua/parity.known.json"), "utf8").replaceAll(
  "../lua",
  "./lua",
);

const configIn = (dir: string) => loadConfig(join(dir, "parity.config.json"));
const knownIn = (dir: string) => readFileSync(join(dir, "parity.known.json"), "utf8");

/** The Lua example, where Lua first runs the file `bug.lua`. */
function buggyLua(bug: string, known?: string): string {
  const dir = luaProject('set -- -e "dofile([[$(dirname "$0")/bug.lua]])" "$@"');
  writeFileSync(join(dir, "bug.lua"), bug);
  if (known) writeFileSync(join(dir, "parity.known.json"), known);
  return dir;
}

async function judgedIn(
  dir: string,
  sources: readonly string[],
  entries = knownEntries(configIn(dir)),
): Promise<Judgement[]> {
  const judge = await plainJudge({ config: configIn(dir).path, backends: ["reference", "lua"], inject: [] });
  const profile = loadProfile(join(dir, "lua.profile.json"));
  return withKnown(judge, entries).judge(sources.map((id) => ({ id, program: loadProgram(id, profile) })));
}

const verdictsIn = async (dir: string, ...sources: string[]) =>
  (await judgedIn(dir, sources)).map(({ known, verdict }) => known?.join() ?? verdict);

const WRONG_TEXT =
  'local old = tostring; function tostring(x) return math.type(x) == "float" and "WRONG" or old(x) end';

/** Arithmetic on strings goes through `read`, which gives nothing for a string that it leaves to Lua. */
const misreading = (read: string): string => `
  local function read(s) ${read} end
  local function operand(x) return type(x) == "string" and read(x) or x end
  local strings = getmetatable("")
  for _, name in ipairs { "__add", "__sub", "__mul", "__div", "__mod", "__pow", "__unm" } do
    local old = strings[name]
    strings[name] = function(a, b) return old(operand(a), operand(b)) end
  end`;

describe.runIf(needs("Lua 5.4", onPath("lua5.4")))("known divergences of Lua", () => {
  it.each([
    ["the first release's", RELEASED],
    ["the example's", undefined],
  ])("do not excuse a tostring that gives WRONG, with %s file", async (_, known) => {
    const sources = ["print(str(1.5))", "print(str(Infinity))", "print(1); print(str(NaN))"];
    expect(await verdictsIn(buggyLua("", known), ...sources)).toEqual(["agree", "agree", "nan-text"]);
    expect(await verdictsIn(buggyLua(WRONG_TEXT, known), ...sources)).toEqual(["diverge", "diverge", "diverge"]);
  });

  it("report a repro that has changed as a finding, which accept pins anew", async () => {
    const dir = buggyLua('local old = tostring; function tostring(x) return x ~= x and "WRONG" or old(x) end');
    const { findings, known } = await fuzzIn(dir, { count: 1 });
    expect(findings[0]?.title).toMatch(/nan-text now goes wrong in another way on lua/);
    expect(known.map(knownLine)[0]).toMatch(/nan-text has changed/);
    await acceptIn(dir, findings[0]?.id);
    expect(knownEntries(configIn(dir)).map(({ id, outcomes }) => [id, outcomes?.lua?.output])).toEqual([
      ["nan-text", ['string "WRONG"']],
      ["minus-zero-literal", ["f64 0"]],
    ]);
  });

  it("cover negative numeric strings under every operator, and no second bug in reading strings", async () => {
    const negative = 'if s:find("^%-") and tonumber(s) then return -tonumber(s) end';
    const dir = buggyLua(misreading(negative));
    const source = 'print("-1" + 0)';
    const [{ outcomes, groups, grounds }] = (await judgedIn(dir, [source])) as [Judgement];
    const judge = await plainJudge({ config: configIn(dir).path, backends: ["reference", "lua"], inject: [] });
    const profile = join(dir, "lua.profile.json");
    const finding = { source, outcomes, groups, grounds, flaky: false, unfinished: false };
    const measured = await entryFor(judge, finding, loadProfile(profile), { known: [], seconds: 1000 });
    new KnownStore(configIn(dir)).put({ id: "sign", profile, reason: "r", targets: [], repro: "", ...measured?.entry });
    writeFileSync(join(dir, "bug.lua"), misreading(`${negative}; if s == "1e" or s == "1e3" then return 1 end`));
    const sources = [
      'print(3.5 * "-2.25")',
      'print("4" - "-1e2")',
      'print(-"-17")',
      'print("1e" + 0)',
      'print("1e3" + 0)',
    ];
    expect(await verdictsIn(dir, ...sources)).toEqual(["sign", "sign", "sign", "diverge", "diverge"]);
  });

  it("of version 1 are called too wide, and are narrowed with their comments kept", async () => {
    const dir = buggyLua(
      "",
      RELEASED.replace('"rules"', '// See the C library.\n      "rules"').replace('"reason"', '/* why */ "reason"'),
    );
    const wide = async () =>
      (await fuzzIn(dir, { count: 0 })).known.map(knownLine).filter((line) => line.includes("accept --narrow"));
    expect(await wide()).toHaveLength(2);
    await narrow(undefined, { config: configIn(dir).path });
    expect(await wide()).toEqual([]);
    expect(knownIn(dir)).toMatch(/"version": 2[\s\S]*\/\* why \*\/[\s\S]*\/\/ See the C library/);
    const operands = knownEntries(configIn(dir))[0]?.operations?.flatMap(({ left, right = [] }) => [left, right]);
    expect(operands).toContainEqual(["f64 nan"]);
    expect(await verdictsIn(dir, 'print(NaN . "a")', "print(1); print(opaque(-0.0) - 0)")).toEqual([
      "nan-text",
      "minus-zero-literal",
    ]);
  });

  it("take a crash that only a batch shows, but not another", async () => {
    const dying = (signal: string) =>
      `#!/bin/sh\n[ "$(grep -c "print('end')" "$1")" -gt 1 ] && kill -${signal} $$\nexec lua5.4 "$@"\n`;
    const dir = luaProject();
    writeFileSync(join(dir, "lua.sh"), dying("SEGV"));
    const profile = loadProfile(join(dir, "lua.profile.json"));
    const batch = ["print(1)", "print(2)"];
    const judge = await plainJudge({ config: configIn(dir).path, backends: ["reference", "lua"], inject: [] });
    const outcomes = { lua: { status: "crash", output: [] } } as const;
    const finding = { source: "print(2)", batch, outcomes, groups: [], grounds: [], flaky: false, unfinished: false };
    const measured = await entryFor(judge, finding, profile, { known: [], seconds: 1 });
    const entry = {
      id: "batch",
      profile: join(dir, "lua.profile.json"),
      reason: "r",
      targets: [],
      repro: "",
      ...measured?.entry,
    };
    const broken = () =>
      breakageOf(
        withKnown(judge, [entry]),
        ["print(3)", "print(4)"].map((text) => loadProgram(text, profile)),
      );
    expect(await broken()).toEqual([]);
    writeFileSync(join(dir, "lua.sh"), dying("ABRT"));
    expect(await broken()).toHaveLength(1);
    writeFileSync(join(dir, "lua.sh"), '#!/bin/sh\nexec lua5.4 "$@"\n');
    expect((await standingOf(judge, entry, profile)).fixed).toEqual(["lua"]);
  });
});

describe("the names in an entry", () => {
  it("get a suggestion for a misspelt target", () => {
    const dir = buggyLua("", RELEASED.replace('["lua"]', '["LUA"]'));
    expect(() => knownEntries(configIn(dir))).toThrow(
      /entries\[0\]\.targets\[0\]: the config has no target "LUA"\. Did you mean "lua"\?/,
    );
  });

  it("may give the profile by its name", () => {
    const dir = buggyLua("", RELEASED.replaceAll("./lua.profile.json", "lua"));
    expect(knownEntries(configIn(dir))[0]?.profile).toBe(join(dir, "lua.profile.json"));
  });
});

it("gives a file of the first release the hash that it had there", async () => {
  const config = loadConfig(join(PACKAGE_ROOT, "harness/testing/release-1/lua/parity.config.json"));
  const identity = await identityOf(planFor(faultNamed("vm-plus-zero"), 1), config);
  expect(identity["known divergences"]).toBe("db98a2582e31ac8f");
});

describe("accept --all", () => {
  const inject = ["vm-remainder-floors"];

  it("turns the same seed green, a failure of the corpus too, and keeps what the file had", async () => {
    const old = {
      id: "old",
      targets: ["wasm"],
      profile: "nyash",
      reason: "r",
      rules: ["add.i64"],
      kinds: ["*"],
      repro: "print(1)",
    };
    const dir = project(
      { profiles: ["nyash"], backends: ["reference", "vm"] },
      {
        "parity.known.json": `// Ask first.\n{ "version": 1, "entries": [${JSON.stringify(old)} /* keep */] }`,
        "parity.corpus.jsonl": ["print(1)", "print(2)", "print(opaque(-7) % 2)"]
          .map((source) => JSON.stringify({ id: source, source }))
          .join("\n"),
      },
    );
    const run = { count: 20, inject, isGate: true };
    const { findings } = await fuzzIn(dir, run);
    expect(findings.map(({ title }) => title)).toContainEqual(expect.stringContaining("corpus"));
    const { accepted } = await acceptIn(dir);
    expect(accepted.map(({ entry }) => entry.id)).toEqual(expect.arrayContaining(findings.map(({ id }) => id)));
    expect(await fuzzIn(dir, run)).toMatchObject({ verdict: "pass", findings: [] });
    expect(knownEntries(configIn(dir))[0]).toEqual(old);
    expect(knownIn(dir)).toMatch(/^\/\/ Ask first[\s\S]*\/\* keep \*\//);
  });

  it("never writes a file that would not load", () => {
    const dir = buggyLua("");
    rmSync(join(dir, "parity.known.json"));
    const entry = { id: "it", targets: ["lua"], profile: "nyash", reason: "r", repro: "print(" };
    expect(() => new KnownStore(configIn(dir)).put(entry)).toThrow(/repro/);
    expect(knownEntries(configIn(dir))).toEqual([]);
  });
});
