import { createHash, hash as digest } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import type { Target } from "../../backends/external/target.ts";
import type { Config } from "../config/config.ts";
import { createTarget } from "../config/create-target.ts";
import { dialectContents } from "../files/load-dialect.ts";
import { loadProfile } from "../files/load-profile.ts";
import { TOOL } from "../files/package.ts";
import { knownEntries } from "../run/setup.ts";
import type { Plan } from "./plan.ts";

/** What must be equal for two runs to be parts of one campaign, by the name that a message gives it. */
export type Identity = Record<string, string>;

/** The key that marks a merged run. Its ranges count within shards, so it can be neither resumed nor merged again. */
export const MERGED = "merged";

export const versionKey = (target: string): string => `the version of ${target}`;

export const hash = (value: unknown): string => digest("sha256", JSON.stringify(value)).slice(0, 16);

/** A queue's worker asks for each job, and a compiler may be hundreds of megabytes. */
const fileHashes = new Map<string, { stamp: string; contents: string }>();

function hashOfFile(path: string): string {
  const { ino, size, ctimeMs } = statSync(path);
  const stamp = `${ino} ${size} ${ctimeMs}`;
  const known = fileHashes.get(path);
  if (known?.stamp === stamp) return known.contents;
  try {
    const contents = createHash("sha256").update(readFileSync(path)).digest("hex");
    fileHashes.set(path, { stamp, contents });
    return contents;
  } catch {
    // A program may be run without leave to read it.
    return `${size} bytes`;
  }
}

function targetsOf({ setup }: Plan, { targets = {}, dir }: Config) {
  return Object.entries(targets)
    .filter(([name]) => setup.backends.includes(name))
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, config]) => ({ name, config, target: createTarget(name, config, dir) }));
}

const buildOf = ({ command }: Target): string => hash(command.files().map(hashOfFile));

/** The contents of the files that each target's commands run and name. A version need not change with every build. */
export function buildsOf(plan: Plan, config: Config): Identity {
  return Object.fromEntries(
    targetsOf(plan, config).map(({ name, target }) => [`the files of ${name}`, buildOf(target)]),
  );
}

/** Goes by contents, never by paths, which differ between machines. */
export async function identityOf(plan: Plan, config: Config): Promise<Identity> {
  const { backends, inject, workarounds = {} } = plan.setup;
  const known = knownEntries(config).map((entry) => ({ ...entry, profile: loadProfile(entry.profile).name }));
  const identity: Identity = {
    "version of parity": TOOL.version,
    profiles: plan.profiles
      .map(loadProfile)
      .map(({ name, fingerprint }) => `${name} (${fingerprint})`)
      .join(", "),
    backends: backends.join(","),
    targets: hash(backends.map((name) => config.targets?.[name])),
    "known divergences": hash(known),
    faults: inject.join(",") || "none",
    seed: String(plan.seed),
    start: String(plan.start),
    count: String(plan.count ?? "none"),
    "number of shards": String(plan.shard.of),
    shares: JSON.stringify(backends.map((name) => plan.shares[name] ?? 1)),
    fuel: String(plan.fuel),
    survey: plan.survey === false ? "no" : "yes",
  };
  for (const { name, config: own, target } of targetsOf(plan, config)) {
    identity[`the dialect of ${name}`] = hash(dialectContents(own.dialect, config.dir));
    if (Object.hasOwn(workarounds, name))
      identity[`the workarounds of ${name}`] = workarounds[name]?.join(", ") || "none";
    // Two machines seldom build the very same bytes, so the files speak only for a target that tells no version.
    if (own.version) identity[versionKey(name)] = await target.version();
    else identity[`the files of ${name}, which has no "version" command`] = buildOf(target);
  }
  return identity;
}

/** The first thing that keeps two runs from being parts of one campaign. A report of an older release knows less. */
export function mismatch(a: Identity, b: Identity): string | undefined {
  const key = [...Object.keys(a).filter((name) => name in b), MERGED].find((name) => a[name] !== b[name]);
  return key && `${key}: ${a[key] ?? "no"} against ${b[key] ?? "no"}`;
}
