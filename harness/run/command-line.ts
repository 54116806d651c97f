import { forCommand, mapProfilePath } from "./portable-paths.ts";
import type { Setup } from "./setup.ts";

const quoted = (word: string): string => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** A command for a POSIX shell, with the flags that rebuild a setup under one profile. */
export function commandLine(words: readonly string[], profile: string, { backends, config, inject }: Setup): string {
  const [command = "", ...rest] = words;
  const flags = [
    "--backends",
    backends.join(","),
    ...(config === undefined ? [] : ["--config", forCommand(config, config)]),
    ...(inject.length > 0 ? ["--inject", inject.join(",")] : []),
  ];
  const named = mapProfilePath(profile, (path) => forCommand(config, path));
  return ["parity", command, "--profile", named, ...rest, ...flags].map(quoted).join(" ");
}
