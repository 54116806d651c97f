import { accessSync, constants, readdirSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { Unavailable } from "../../../language/backend.ts";
import { cached } from "../../../language/cached.ts";
import { runProcess } from "../../external/process/run-process.ts";

export interface Toolchain {
  readonly opt: string;
  readonly lli: string;
  readonly version: string;
}

const OLDEST = 14;
const ADVICE =
  `Install LLVM ${OLDEST} or later (Debian and Ubuntu: apt-get install llvm; macOS: brew install llvm), ` +
  "or set PARITY_LLVM to a version number or to the folder that holds opt and lli.";

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** Each `opt` and `lli` that share a folder and a suffix: plain names in order of the folders, then newest first. */
function pairsIn(folders: readonly string[]): { opt: string; lli: string }[] {
  const rank = (suffix: string): number => (suffix ? -Number(suffix) : Number.MAX_SAFE_INTEGER);
  return folders
    .flatMap((folder) =>
      entriesOf(folder)
        .filter((name) => /^lli(-\d+)?$/.test(name))
        .map((name) => ({ suffix: name.slice(3), opt: join(folder, `opt${name.slice(3)}`), lli: join(folder, name) })),
    )
    .filter(({ opt, lli }) => isExecutable(opt) && isExecutable(lli))
    .sort((a, b) => rank(b.suffix) - rank(a.suffix));
}

async function versionOf(tool: string): Promise<string | undefined> {
  const { stdout } = await runProcess([tool, "--version"], {
    cwd: ".",
    env: {},
    timeoutSeconds: 60,
    maxBytes: 2 ** 20,
  });
  return /LLVM version (\d+\.\d+\.\d+)/.exec(stdout)?.[1];
}

async function search(setting: string, path: string): Promise<Toolchain> {
  const wanted = /^\d+(\.\d+){0,2}$/.test(setting) ? setting : undefined;
  const folders = setting && !wanted ? [resolve(setting)] : path.split(delimiter).filter(Boolean);
  for (const { opt, lli } of pairsIn(folders)) {
    const version = await versionOf(lli);
    if (!version || Number.parseInt(version, 10) < OLDEST) continue;
    if (wanted && !`${version}.`.startsWith(`${wanted}.`)) continue;
    if ((await versionOf(opt)) === version) return { opt, lli, version };
  }
  const where = setting && !wanted ? `in ${setting}` : "on PATH";
  const why = setting ? ", which PARITY_LLVM asks for" : "";
  throw new Unavailable(`no matching opt and lli of LLVM ${wanted ?? `${OLDEST} or later`} ${where}${why}. ${ADVICE}`);
}

const found = new Map<string, Promise<Toolchain>>();

/** Throws `Unavailable` if there is none. */
export function findToolchain(): Promise<Toolchain> {
  const { PARITY_LLVM = "", PATH = "" } = process.env;
  return cached(found, `${PARITY_LLVM}\0${PATH}`, () => search(PARITY_LLVM, PATH));
}
