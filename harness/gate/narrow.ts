import { InputError } from "../../language/input-error.ts";
import { suggest } from "../../language/suggest.ts";
import { isBuiltinBackend } from "../config/backend-names.ts";
import { chooseBackends } from "../config/backends.ts";
import { loadConfig } from "../config/config.ts";
import { narrowed } from "../diagnose/known/narrow.ts";
import { loadProfile } from "../files/load-profile.ts";
import { plainJudge } from "../run/setup.ts";
import { type Acceptance, NOTES, SEARCH_SECONDS } from "./accepted.ts";
import { KnownStore } from "./known-store.ts";

/** Measures each entry of version 1 on its targets, or just the one named, and stores what was seen. */
export async function narrow(id: string | undefined, options: { config?: string }): Promise<Acceptance> {
  const config = loadConfig(options.config);
  const store = new KnownStore(config);
  if (id !== undefined && !store.find(id))
    throw new InputError(
      `${store.path}: no entry has the id "${id}".${suggest(
        id,
        store.entries.map((one) => one.id),
      )}`,
    );
  const done: Acceptance = { path: store.path, accepted: [], remarks: [] };
  for (const wide of store.entries.filter((entry) => entry.rules && entry.id === (id ?? entry.id))) {
    const missing = wide.targets.find((name) => !isBuiltinBackend(name) && !Object.hasOwn(config.targets ?? {}, name));
    if (missing) {
      done.remarks.push(`${wide.id} stays as it is: the config has no target "${missing}" to measure it on.`);
      continue;
    }
    const backends = [...new Set(["reference", ...wide.targets])];
    await chooseBackends(backends, config);
    const judge = await plainJudge({ config: config.path, backends, inject: [] });
    const result = await narrowed(judge, wide, loadProfile(wide.profile), SEARCH_SECONDS);
    if (!result) {
      done.remarks.push(`${wide.id} stays as it is: its repro no longer diverges, so remove it.`);
      continue;
    }
    store.put(result.entry);
    const sightings = result.found.flatMap((found) => found.sightings);
    done.accepted.push({
      entry: store.stored(result.entry),
      sightings,
      notes: result.isCutShort ? [NOTES.cutShort] : [],
    });
  }
  return done;
}
