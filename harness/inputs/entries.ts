import { existsSync, readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Expectation } from "../../corpus/fixture.ts";
import { InputError } from "../../language/input-error.ts";
import { MAX_OUTPUT_BYTES, MAX_SOURCE_BYTES } from "../../language/limits.ts";
import { ERROR_KINDS } from "../../language/outcome.ts";
import { readText, unreadable } from "../files/text-file.ts";
import type { Entry, ProfileFinder } from "./entry.ts";
import { readFixtures } from "./fixture-file.ts";

const isFixtures = (path: string): boolean => /\.jsonl$/i.test(path);
const isInput = (path: string): boolean => /\.(par|jsonl)$/i.test(path);

function statOf(path: string): Stats {
  try {
    return statSync(path);
  } catch (error) {
    throw unreadable(path, error);
  }
}

/** In a stable order. Hidden entries and node_modules are passed over, and so is a folder that a link leads back to. */
function filesUnder(folder: string, seen = new Set<string>()): string[] {
  if (seen.has(realpathSync(folder))) return [];
  seen.add(realpathSync(folder));
  return readdirSync(folder)
    .filter((name) => !name.startsWith(".") && name !== "node_modules")
    .sort()
    .map((name) => join(folder, name))
    .flatMap((path) =>
      statSync(path, { throwIfNoEntry: false })?.isDirectory() ? filesUnder(path, seen) : isInput(path) ? [path] : [],
    );
}

/** NAME.expected beside NAME.par holds the canonical lines, then `error KIND` or `rejected KIND` if it fails. */
function expectationBeside(program: string): Expectation | undefined {
  const path = `${program.replace(/\.par$/i, "")}.expected`;
  if (!existsSync(path)) return undefined;
  const lines = readText(path, 2 * MAX_OUTPUT_BYTES)
    .split(/\r\n?|\n/)
    .map((line) => line.trim())
    .filter(Boolean);
  const [, status, written] = /^(error|rejected) (.*)$/.exec(lines.at(-1) ?? "") ?? [];
  if (!status) return { status: "ok", output: lines };
  const kind = ERROR_KINDS.find((known) => known === written);
  if (!kind) throw new InputError(`${path}: the last line names none of ${ERROR_KINDS.join(", ")}`);
  return { status: status as "error" | "rejected", output: lines.slice(0, -1), error: { kind } };
}

export function sourceEntry(text: string, profiles: ProfileFinder): Entry {
  return { id: "-e", name: "-e", text, profile: profiles.forProgram(text, "-e", ".") };
}

function programEntry(path: string, profiles: ProfileFinder): Entry {
  const text = readText(path, MAX_SOURCE_BYTES);
  return {
    id: path,
    name: path,
    text,
    profile: profiles.forProgram(text, path, dirname(path)),
    expect: expectationBeside(path),
  };
}

/** Every program in these `.par` files, `.jsonl` files and folders, in order. A missing path fails before any runs. */
export async function* readEntries(paths: readonly string[], profiles: ProfileFinder): AsyncGenerator<Entry> {
  const files = paths.flatMap((path) => {
    const found = statOf(path).isDirectory() ? filesUnder(path) : [path];
    if (found.length === 0) throw new InputError(`${path}: no .par or .jsonl file in this folder`);
    return found;
  });
  for (const file of files) {
    if (isFixtures(file)) yield* readFixtures(file, profiles);
    else yield programEntry(file, profiles);
  }
}

/** For commands that work on one program. */
export async function readOneEntry(path: string, profiles: ProfileFinder): Promise<Entry> {
  let only: Entry | undefined;
  for await (const entry of readEntries([path], profiles)) {
    if (only) throw new InputError(`${path}: holds several programs, and this command takes one`);
    only = entry;
  }
  if (!only) throw new InputError(`${path}: holds no program`);
  return only;
}
