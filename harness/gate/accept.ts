import { existsSync } from "node:fs";
import { dirname, relative } from "node:path";
import { applyEdits, modify } from "jsonc-parser";
import { InputError } from "../../language/input-error.ts";
import { loadProgram } from "../../language/load-program.ts";
import { isBuiltinProfile } from "../../language/profiles/registry.ts";
import { suggest } from "../../language/suggest.ts";
import { profileOf, readReport } from "../campaign/out-folder.ts";
import { loadConfig } from "../config/config.ts";
import { type KnownEntry, knownSchema, readKnown } from "../config/known-file.ts";
import { entryFor, joinScopes } from "../diagnose/known/entry-for.ts";
import { writeAtomically } from "../files/atomic-write.ts";
import { loadProfile } from "../files/load-profile.ts";
import { readText } from "../files/text-file.ts";
import { plainJudge } from "../run/setup.ts";

const MAX_FILE_BYTES = 256 * 2 ** 20;
const NO_ENTRIES = '{\n  "version": 1,\n  "entries": []\n}\n';

export interface AcceptOptions {
  /** A report.json, or its folder. */
  readonly from: string;
  readonly reason: string;
  readonly id?: string;
  readonly targets?: readonly string[];
  readonly exact?: boolean;
  readonly config?: string;
}

function readFinding(wanted: string, { from, config }: AcceptOptions) {
  const { path, findings, state } = readReport(from, config);
  const [finding, rival] = findings.filter(({ id }) => id.startsWith(wanted));
  if (finding && !rival) return { finding, state };
  const listed = findings.map(({ id, title }) => `\n  ${id}  ${title}`).join("");
  throw new InputError(
    `${path}: ${finding ? "several findings begin with" : "no finding has the id"} "${wanted}".${listed}`,
  );
}

/** Edits the text, so that the comments in it stay. An entry of the same id is widened. */
function store(path: string, entry: KnownEntry): KnownEntry {
  const entries = existsSync(path) ? readKnown(path) : [];
  const index = entries.findIndex(({ id }) => id === entry.id);
  const old = entries[index];
  if (old && loadProfile(old.profile).name !== loadProfile(entry.profile).name)
    throw new InputError(`${path}: the entry "${entry.id}" is of another profile; choose another --id`);
  const profile = isBuiltinProfile(entry.profile)
    ? entry.profile
    : `./${relative(dirname(path), entry.profile).replaceAll("\\", "/")}`;
  const merged = old && { targets: [...new Set([...old.targets, ...entry.targets])], ...joinScopes(old, entry) };
  const stored = { ...entry, ...merged, profile };
  const text = existsSync(path) ? readText(path, MAX_FILE_BYTES) : NO_ENTRIES;
  const formattingOptions = { insertSpaces: true, tabSize: 2 };
  writeAtomically(path, applyEdits(text, modify(text, ["entries", index], stored, { formattingOptions })));
  return stored;
}

/** Adds a finding of a report to the known divergences. */
export async function accept(wanted: string, options: AcceptOptions): Promise<{ path: string; entry: KnownEntry }> {
  const { finding, state } = readFinding(wanted, options);
  const { reason, id = finding.id, targets, exact } = options;
  const { setup } = state.plan;
  const problem = knownSchema.shape.entries.element.pick({ id: true, reason: true }).safeParse({ id, reason }).error
    ?.issues[0];
  if (problem) throw new InputError(`--${String(problem.path[0])} ${problem.message}`);
  const stranger = targets?.find((name) => !setup.backends.includes(name));
  if (stranger)
    throw new InputError(`--targets: "${stranger}" took no part in that run.${suggest(stranger, setup.backends)}`);
  const config = loadConfig(setup.config);
  const judge = await plainJudge(setup);
  const profile = profileOf(finding.profile, state);
  const program = loadProgram(finding.source, loadProfile(profile), finding.id);
  const entry = await entryFor(judge, { id, profile, reason, program, targets, exact });
  return { path: config.known, entry: store(config.known, entry) };
}
