import { dirname } from "node:path";
import { distance } from "fastest-levenshtein";
import { fixtureSchema } from "../../corpus/fixture-schema.ts";
import { InputError } from "../../language/input-error.ts";
import { Source } from "../../language/syntax/source.ts";
import { parseJson } from "../files/json-file.ts";
import { readLines } from "../files/lines.ts";
import type { Entry, ProfileFinder } from "./entry.ts";

const KEYS = Object.keys(fixtureSchema.shape);

function parseFixture(line: string, path: string, number: number): ReturnType<typeof fixtureSchema.parse> {
  try {
    return fixtureSchema.parse(JSON.parse(line));
  } catch {
    // The slow reader allows comments and trailing commas, and can say where a mistake is.
    return parseJson(new Source(line, path, number), fixtureSchema).data;
  }
}

/** Other keys are allowed, but one that is nearly a missing key would silently drop it. */
function checkSpelling(fixture: object, place: string): void {
  for (const key of Object.keys(fixture)) {
    const meant = KEYS.includes(key)
      ? undefined
      : KEYS.find((known) => known.length > 2 && !(known in fixture) && distance(key.toLowerCase(), known) <= 2);
    if (meant) throw new InputError(`${place}: unknown key ${JSON.stringify(key)}. Did you mean "${meant}"?`);
  }
}

/** Streams a `.jsonl` file. Blank lines and lines of comment are passed over. */
export async function* readFixtures(path: string, profiles: ProfileFinder): AsyncGenerator<Entry> {
  const dir = dirname(path);
  for await (const [raw, number] of readLines(path)) {
    const line = raw.replace(/^\ufeff/, "");
    if (/^\s*(\/\/.*|\/\*.*\*\/\s*)?$/.test(line)) continue;
    const place = `${path}:${number}`;
    const fixture = parseFixture(line.replace(/,\s*$/, ""), path, number);
    checkSpelling(fixture, place);
    const { source: text, expect } = fixture;
    const name = `${place}: source`;
    const given =
      fixture.profile === undefined
        ? undefined
        : profiles.find(fixture.profile, dir, (cause) => new InputError(`${place}: ${cause}`));
    const profile = profiles.forProgram(text, name, dir, given);
    yield {
      id: String(fixture.id ?? place),
      name,
      text,
      profile,
      expect: expect ? { ...expect, error: expect.error ?? undefined } : undefined,
    };
  }
}
