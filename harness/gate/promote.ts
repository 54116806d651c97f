import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { expectationOf, type Fixture } from "../../corpus/fixture.ts";
import { InputError } from "../../language/input-error.ts";
import { DEFAULT_FUEL } from "../../language/limits.ts";
import type { Outcome } from "../../language/outcome.ts";
import { loadConfig } from "../config/config.ts";
import { writeAtomically } from "../files/atomic-write.ts";
import { readText } from "../files/text-file.ts";
import { readEntries, readOneEntry } from "../inputs/entries.ts";
import { type Entry, ProfileFinder } from "../inputs/entry.ts";
import { profileAsSeenFrom, withoutHeader } from "../inputs/standalone.ts";
import { withPool } from "../workers/pool.ts";

export interface PromoteOptions {
  readonly from: string;
  readonly id?: string;
  readonly expect: boolean;
  readonly profile?: string;
  readonly config?: string;
}

const MAX_CORPUS_BYTES = 256 * 2 ** 20;

async function referenceOutcome(entry: Entry): Promise<Outcome> {
  const request = { setup: { backends: ["reference"], inject: [] }, entries: [entry], fuel: DEFAULT_FUEL };
  const result = (await withPool(1, (pool) => pool.run("run", request)))[0]?.result;
  if (result?.verdict !== "agree")
    throw new InputError(`${entry.name}: this program is incomparable, so the gate could never check it`);
  return result.outcomes.reference as Outcome;
}

/** Adds a repro, by its file or its finding's id, to the config's corpus. Says what it did. */
export async function promote(repro: string, options: PromoteOptions): Promise<string> {
  const config = loadConfig(options.config);
  const profiles = new ProfileFinder(options.profile, config.profiles);
  const isId = !existsSync(repro) && /^[\da-f]+$/.test(repro);
  const entry = await readOneEntry(isId ? join(options.from, "repros", `${repro}.par`) : repro, profiles);
  const outcome = await referenceOutcome(entry);
  const path =
    config.corpus.find((name) => /\.jsonl$/i.test(name)) ?? join(config.corpus[0] as string, "promoted.jsonl");
  const fixture: Fixture = {
    id: options.id ?? basename(entry.id).replace(/\.par$/i, ""),
    profile: profileAsSeenFrom(dirname(path), entry.profile),
    source: withoutHeader(entry.text).trimEnd(),
    ...(options.expect && { expect: expectationOf(outcome) }),
  };
  for await (const other of existsSync(path) ? readEntries([path], profiles) : []) {
    const same = other.text === fixture.source && profileAsSeenFrom(dirname(path), other.profile) === fixture.profile;
    if (same) return `${path} has this program already, as ${other.id}`;
    if (other.id === fixture.id)
      throw new InputError(`${path} has another program with the id "${other.id}"; choose one with --id`);
  }
  const before = existsSync(path) ? readText(path, MAX_CORPUS_BYTES).trimEnd() : "";
  writeAtomically(path, `${before && `${before}\n`}${JSON.stringify(fixture)}\n`);
  return `added ${fixture.id} to ${path}`;
}
