import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { z } from "zod";
import { targetSchema } from "../../backends/external/target-schema.ts";
import { isBuiltinProfile, unknownProfile } from "../../language/profiles/registry.ts";
import { suggest } from "../../language/suggest.ts";
import { readJsonFile } from "../files/json-file.ts";
import { BUILTIN_BACKENDS, isBuiltinBackend } from "./backend-names.ts";

export const CONFIG_FILE = "parity.config.json";

const share = z.number().positive().max(1);

export const configSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(1).optional().describe("The version of this format."),
  profiles: z
    .array(z.string())
    .min(1)
    .optional()
    .describe('What `fuzz` and `gate` cover: built-in names, files, or "all".'),
  backends: z
    .array(z.string())
    .min(1)
    .optional()
    .describe('The backends that commands use: built-in ones, targets, or "all".'),
  targets: z
    .record(z.string().regex(/^\w[\w.-]*$/, "a target's name must be letters, digits and _ . -"), targetSchema)
    .optional(),
  shares: z
    .record(z.string(), share)
    .optional()
    .describe("For `gate`: the share of programs that a slow backend sees."),
  minCompared: z
    .number()
    .min(0)
    .max(1)
    .optional()
    .describe("Below this share of programs compared, a run is exit 3. 0.8, if left out."),
  known: z.string().optional().describe("The file of known divergences. parity.known.json, if left out."),
  corpus: z.array(z.string()).min(1).optional().describe("What `gate` replays. parity.corpus.jsonl, if left out."),
});

/** Paths are as the working folder sees them. */
export interface Config extends z.infer<typeof configSchema> {
  /** The file that was read, if there is one. */
  readonly path: string | undefined;
  /** The folder that relative paths in the file count from. */
  readonly dir: string;
  readonly known: string;
  readonly corpus: string[];
  /** Whether the file names these itself, in which case they must exist. */
  readonly names: { readonly known: boolean; readonly corpus: boolean };
}

function readConfig(path: string): z.infer<typeof configSchema> {
  const { data, error } = readJsonFile(path, configSchema);
  const targets = Object.keys(data.targets ?? {});
  const backends: readonly string[] = [...BUILTIN_BACKENDS, ...targets];
  const unknown = (name: string): string => `unknown backend "${name}".${suggest(name, backends)}`;
  for (const name of targets)
    if (isBuiltinBackend(name) || name === "all") throw error(["targets", name], "a built-in backend has this name.");
  for (const [i, name] of (data.backends ?? []).entries())
    if (name !== "all" && !backends.includes(name)) throw error(["backends", i], unknown(name));
  for (const name of Object.keys(data.shares ?? {}))
    if (!backends.includes(name)) throw error(["shares", name], unknown(name));
  for (const [i, name] of (data.profiles ?? []).entries()) {
    if (name !== "all" && !isBuiltinProfile(name) && !/[\\/.]/.test(name))
      throw error(["profiles", i], unknownProfile(name));
  }
  return data;
}

/** A path that was written in a file in `dir`. */
export function pathFrom(dir: string, path: string): string {
  return isAbsolute(path) ? path : join(dir, path);
}

/** The same for a profile, which may also be a built-in name. */
export function profileFrom(dir: string, name: string): string {
  return name === "all" || isBuiltinProfile(name) ? name : pathFrom(dir, name);
}

/** The file given, or else parity.config.json in the working folder, or else the defaults. */
export function loadConfig(given?: string): Config {
  const path = given ?? (existsSync(CONFIG_FILE) ? CONFIG_FILE : undefined);
  const data = path === undefined ? {} : readConfig(path);
  const dir = dirname(path ?? CONFIG_FILE);
  return {
    ...data,
    path,
    dir,
    profiles: data.profiles?.map((name) => profileFrom(dir, name)),
    known: pathFrom(dir, data.known ?? "parity.known.json"),
    corpus: (data.corpus ?? ["parity.corpus.jsonl"]).map((name) => pathFrom(dir, name)),
    names: { known: data.known !== undefined, corpus: data.corpus !== undefined },
  };
}
