import { describe, expect, it } from "vitest";
import { generate } from "../../../generators/generate.ts";
import { loadProgram } from "../../../language/load-program.ts";
import { needs, onPath } from "../../../language/testing/needs.ts";
import { createBackend } from "../../config/backends.ts";
import { loadConfig } from "../../config/config.ts";
import { loadProfile } from "../../files/load-profile.ts";
import { createJudge, type Judge } from "../../judge/judge.ts";
import { knownEntries } from "../../run/setup.ts";
import { standingOf } from "./pins.ts";
import { withKnown } from "./with-known.ts";

async function example(name: string, backends: string[]) {
  const config = loadConfig(`examples/${name}/parity.config.json`);
  const profile = loadProfile(config.profiles?.[0] as string);
  const plain = createJudge(await Promise.all(backends.map((backend) => createBackend(backend, config))));
  const without = plain.backends.flatMap((backend) => backend.lacks?.(profile) ?? []);
  const judged = (judge: Judge, sources: readonly string[]) =>
    judge.judge(
      sources.map((id) => ({ id, program: loadProgram(id, profile) })),
      { fuel: 100_000 },
    );
  const generated = (count: number) =>
    Array.from({ length: count }, (_, i) => generate(profile, 1, i, { without }).source);
  return { plain, entries: knownEntries(config), judged, generated };
}

describe.each([
  ["php", "PHP", "php"],
  ["lua", "Lua 5.4", "lua5.4"],
])("examples/%s", (name, tool, program) => {
  it.runIf(needs(tool, onPath(program)))(
    "passes with its known divergences, each of which explains its own repro",
    async () => {
      const { plain, entries, judged, generated } = await example(name, ["reference", name]);
      const judge = withKnown(plain, entries);
      const standings = await Promise.all(entries.map((entry) => standingOf(plain, entry, loadProfile(entry.profile))));
      expect(standings.flatMap(({ fixed, changed }) => [...fixed, ...changed])).toEqual([]);
      const repros = await judged(
        judge,
        entries.map(({ repro }) => repro),
      );
      expect(repros.map(({ known }) => known)).toEqual(entries.map(({ id }) => expect.arrayContaining([id])));
      const judgements = await judged(judge, generated(60));
      expect(judgements.filter(({ verdict }) => verdict !== "agree").map((one) => one.case.id)).toEqual([]);
    },
  );
});

describe.runIf(needs("PHP", onPath("php")))("PHP against its JIT", () => {
  it("compares the two with no reference", async () => {
    const { plain, judged } = await example("php", ["php", "php-jit"]);
    const [judgement] = await judged(plain, ["let x = 9223372036854775806\nfor i in 0..2 { x++; print(x) }"]);
    expect(judgement?.groups).toEqual([["php", "php-jit"]]);
    expect(judgement?.outcomes["php-jit"]?.output).toEqual(["i64 9223372036854775807", "f64 9223372036854776000"]);
  });
});

describe.runIf(needs("Lua 5.4 and LuaJIT", onPath("lua5.4") && onPath("luajit")))("Lua against LuaJIT", () => {
  it("shows that LuaJIT has no integers", async () => {
    const { plain, judged } = await example("lua", ["lua", "luajit"]);
    const judgements = await judged(plain, [
      "print(1 + 2)",
      "print(9223372036854775807 + 1)",
      "print(1 % 0)",
      "print(str(1.0))",
    ]);
    expect(judgements.map(({ verdict }) => verdict)).toEqual(["agree", "diverge", "diverge", "diverge"]);
  });
});
