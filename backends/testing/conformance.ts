import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import type { Fixture } from "../../corpus/fixture.ts";
import type { Backend } from "../../language/backend.ts";
import { loadProgram } from "../../language/load-program.ts";
import { builtinProfile, DEFAULT_PROFILE } from "../../language/profiles/registry.ts";

const FOLDER = new URL("../../corpus/fixtures/", import.meta.url);
const FUEL = 100_000;

function fixturesByProfile(): Map<string, Fixture[]> {
  const groups = new Map<string, Fixture[]>();
  for (const file of readdirSync(FOLDER).filter((name) => name.endsWith(".jsonl"))) {
    for (const line of readFileSync(new URL(file, FOLDER), "utf8").trim().split("\n")) {
      const fixture: Fixture = JSON.parse(line);
      const profile = fixture.profile ?? DEFAULT_PROFILE;
      if (!groups.get(profile)?.push(fixture)) groups.set(profile, [fixture]);
    }
  }
  return groups;
}

/** The one suite that every backend passes: each fixture of corpus/fixtures, with a batch for each profile. */
export function conformance(backend: Backend): void {
  describe(`${backend.name} conforms`, () => {
    it.each([...fixturesByProfile()])("to %s", async (profile, fixtures) => {
      const batch = fixtures.map(({ source, id }) => loadProgram(source, builtinProfile(profile), id));
      const outcomes = await backend.run(batch, { fuel: FUEL });
      expect(outcomes).toHaveLength(fixtures.length);
      for (const [i, { id, source, expect: expected }] of fixtures.entries()) {
        expect(outcomes[i], `${id}:\n${source}\n`).toMatchObject(expected as object);
      }
    });
  });
}
