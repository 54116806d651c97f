import type { Setup } from "./setup.ts";

const quoted = (word: string): string => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** A command for a POSIX shell, with the flags that rebuild a setup. */
export function commandLine(words: readonly string[], { backends, config, inject }: Setup): string {
  const flags = [
    "--backends",
    backends.join(","),
    ...(config === undefined ? [] : ["--config", config]),
    ...(inject.length > 0 ? ["--inject", inject.join(",")] : []),
  ];
  return ["parity", ...words, ...flags].map(quoted).join(" ");
}
