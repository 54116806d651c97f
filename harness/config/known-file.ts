import { dirname, resolve } from "node:path";
import { z } from "zod";
import { InputError } from "../../language/input-error.ts";
import { loadProgram } from "../../language/load-program.ts";
import { ERROR_KINDS } from "../../language/outcome.ts";
import { isBuiltinProfile } from "../../language/profiles/registry.ts";
import { suggest } from "../../language/suggest.ts";
import { KINDS } from "../../language/values/kinds.ts";
import { type JsonFile, readJsonFile } from "../files/json-file.ts";
import { loadProfile } from "../files/load-profile.ts";

const KIND = `(\\*|${KINDS.join("|")})`;

const entrySchema = z.strictObject({
  id: z.string().regex(/^\w[\w.:-]*$/, "must be letters, digits and _ . : -"),
  targets: z.array(z.string().min(1)).min(1).describe("The targets or backends that depart from the profile."),
  profile: z.string().min(1).describe("A built-in profile, or a path from this file."),
  reason: z.string().regex(/\S/, "must say why this is accepted"),
  rules: z.array(z.string()).min(1).describe("Ids of the profile's rules."),
  kinds: z
    .array(
      z.string().regex(new RegExp(`^${KIND}( ${KIND})?$`), 'must be one or two kinds, as in "i64 string" or "* f64"'),
    )
    .min(1)
    .describe('The operands, as in "i64 string". `*` is any kind, and alone it is any operands.'),
  gives: z
    .array(z.enum([...KINDS, ...ERROR_KINDS, "rejected", "crash", "timeout", "exhausted"]))
    .min(1)
    .optional()
    .describe("What the target may give instead: a kind of value, a kind of error or a status. Anything, if left out."),
  repro: z.string().min(1).describe("A program that shows it. When that stops diverging, the entry is stale."),
});

export const knownSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(1).describe("The version of this format."),
  entries: z.array(entrySchema),
});

export type KnownEntry = z.infer<typeof entrySchema>;

function at<T>(file: JsonFile<unknown>, path: (string | number)[], read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? file.error(path, error.message) : error;
  }
}

/** The entries of a known-divergences file, each checked against its profile, whose path is made absolute. */
export function readKnown(path: string): KnownEntry[] {
  const file = readJsonFile(path, knownSchema);
  const ids = new Set<string>();
  return file.data.entries.map((entry, i) => {
    if (ids.has(entry.id)) throw file.error(["entries", i, "id"], `another entry has the id "${entry.id}".`);
    ids.add(entry.id);
    const isPath = !isBuiltinProfile(entry.profile) && /[\\/.]/.test(entry.profile);
    const name = isPath ? resolve(dirname(path), entry.profile) : entry.profile;
    const profile = at(file, ["entries", i, "profile"], () => loadProfile(name));
    at(file, ["entries", i, "repro"], () => loadProgram(entry.repro, profile, "repro"));
    const rules = new Set(profile.cells.flatMap((cell) => cell.rules.map((rule) => rule.id)));
    const wrong = profile.structural ? -1 : entry.rules.findIndex((rule) => !rules.has(rule));
    if (wrong < 0) return { ...entry, profile: name };
    const rule = entry.rules[wrong] as string;
    throw file.error(["entries", i, "rules", wrong], `${profile.name} has no rule "${rule}".${suggest(rule, rules)}`);
  });
}
