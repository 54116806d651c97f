import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { z } from "zod";
import { isBuiltinBackend } from "../config/backend-names.ts";
import { pathFrom } from "../config/config.ts";
import { forCommand, fromConfig, isWithin, mapProfilePath, pathBetween } from "../run/portable-paths.ts";
import { versionKey } from "./identity.ts";
import { type State, stateSchema } from "./state.ts";

/** The key `state` of report.json. Its profiles' paths count from the config, which `anchor` helps to find again. */
export const storedStateSchema = stateSchema.extend({
  /** The first release wrote none, and its paths count from the working folder. */
  anchor: z
    .object({
      /** The config, from the report's folder. */
      config: z.string().optional(),
      /** The config lay within the working folder, so the plan's path to it holds for that folder. */
      isNear: z.boolean(),
    })
    .optional(),
});

type StoredState = z.infer<typeof storedStateSchema>;

function withPaths(state: State, config: string | undefined, change: (path: string) => string): State {
  const { setup, profiles } = state.plan;
  const moved = profiles.map((profile) => mapProfilePath(profile, change));
  return { ...state, plan: { ...state.plan, setup: { ...setup, config }, profiles: moved } };
}

/** For a report in the folder `dir`. */
export function toStored(state: State, dir: string): StoredState {
  const { config } = state.plan.setup;
  return {
    ...withPaths(state, config && forCommand(config, config), (path) => fromConfig(config, path)),
    anchor: { config: config && pathBetween(dir, config), isNear: config === undefined || isWithin(".", config) },
  };
}

/** With the paths of this machine, where the project or the report may have moved. `given` is that of `--config`. */
export function fromStored({ anchor, ...state }: StoredState, dir: string, given?: string): State {
  const { config: written } = state.plan.setup;
  if (!anchor) {
    const targets = state.lanes.filter(({ name }) => !isBuiltinBackend(name));
    const versions = Object.fromEntries(targets.map(({ name, version }) => [versionKey(name), version]));
    return withPaths({ ...state, identity: { ...versions, ...state.identity } }, given ?? written, (path) => path);
  }
  if (written === undefined) return withPaths(state, given, (path) => path);
  const beside = join(dir, anchor.config ?? written);
  const config = given ?? (anchor.isNear ? [written, beside] : [beside, written]).find(existsSync) ?? written;
  // Another config may be given from anywhere, and then the profiles are still beside the first.
  const homes = [config, written, beside].map(dirname);
  const find = (path: string): string => homes.map((home) => pathFrom(home, path)).find(existsSync) ?? path;
  return withPaths(state, config, find);
}
