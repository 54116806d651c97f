import { expectationOf } from "../../corpus/fixture.ts";
import type { MatrixCell } from "../../corpus/matrix/cell.ts";
import { changedCells, comparableMatrices, compareCells } from "../../corpus/matrix/changes.ts";
import { buildMatrix } from "../../corpus/matrix/matrix.ts";
import { checkSelection, type Selection, select } from "../../corpus/matrix/select.ts";
import { Unavailable } from "../../language/backend.ts";
import { InputError } from "../../language/input-error.ts";
import type { Outcome } from "../../language/outcome.ts";
import { DEFAULT_PROFILE, isBuiltinProfile, PROFILE_NAMES } from "../../language/profiles/registry.ts";
import { suggest } from "../../language/suggest.ts";
import { plural } from "../../reports/text.ts";
import { BUILTIN_BACKENDS } from "../config/backend-names.ts";
import { type Config, loadConfig } from "../config/config.ts";
import { loadProfile } from "../files/load-profile.ts";
import { type Evidence, shortfalls } from "../judge/evidence.ts";
import { diffText } from "./diff-text.ts";
import { availableBackend, observe, profileOfTarget } from "./observe.ts";
import { jsonLine, type Result } from "./result.ts";

export interface DiffOptions extends Selection {
  readonly profile?: string;
  readonly config?: string;
  readonly json?: boolean;
}

interface Side {
  readonly name: string;
  readonly isBackend: boolean;
}

type Both<T> = [T, T];

/** A built-in profile wins a name that a target has too, unless it is written `target:NAME`. */
function sideOf(word: string, config: Config): Side {
  if (word.startsWith("target:")) return { name: word.slice("target:".length), isBackend: true };
  const backends: string[] = [...BUILTIN_BACKENDS, ...Object.keys(config.targets ?? {})];
  if (!isBuiltinProfile(word) && backends.includes(word)) return { name: word, isBackend: true };
  if (isBuiltinProfile(word) || /[\\/.]/.test(word)) return { name: word, isBackend: false };
  const known = [...PROFILE_NAMES, ...backends];
  throw new InputError(
    `"${word}" is no profile or target.${suggest(word, known)} Choose from ${known.join(", ")}, or give a profile's file.`,
  );
}

function ofProfiles([a, b]: Both<Side>, options: DiffOptions): Both<MatrixCell[]> {
  const [before, after] = comparableMatrices(loadProfile(a.name), loadProfile(b.name));
  const all = [...before, ...after];
  checkSelection(all, options);
  // A rule may have its name on one side only. The one cell that speaks for a rule must be one that changes, if any does.
  const changed = new Set(changedCells(before, after).map(({ a }) => a.id));
  const telling = select(
    all.filter(({ id }) => changed.has(id)),
    options,
  );
  const rules = new Set(telling.map(({ rule }) => rule));
  const others = select(all, options).filter(({ rule }) => !options.minimal || !rules.has(rule));
  const ids = new Set([...telling, ...others].map(({ id }) => id));
  return [before.filter(({ id }) => ids.has(id)), after.filter(({ id }) => ids.has(id))];
}

/** Both sides are reduced to what each backend can show. No target shows notices, so those are left out too. */
async function withBackends(
  sides: Both<Side>,
  options: DiffOptions,
  config: Config,
  stop: AbortSignal | undefined,
): Promise<{ cells: Both<MatrixCell[]>; asked: number; problems: string[] }> {
  const usual = sides.map(({ name }) => profileOfTarget(name, config)).find(Boolean) ?? DEFAULT_PROFILE;
  const profile = loadProfile(sides.find(({ isBackend }) => !isBackend)?.name ?? options.profile ?? usual);
  const all = buildMatrix(profile);
  checkSelection(all, options);
  const chosen = select(all, options);
  const backends = await Promise.all(
    sides.map(({ name, isBackend }) => (isBackend ? availableBackend(name, config) : undefined)),
  );
  const shown = (cell: MatrixCell): MatrixCell => {
    const outcome = backends.reduce<Outcome>((seen, backend) => backend?.view?.(seen) ?? seen, cell.expect);
    return { ...cell, expect: expectationOf(outcome), notices: undefined, reported: undefined };
  };
  // Side by side, so that an interruption leaves them cells in common.
  const observed = await Promise.all(backends.map((backend) => backend && observe(chosen, profile, backend, stop)));
  const cells = observed.map((own) => (own?.cells.map((cell) => ({ ...cell, place: undefined })) ?? chosen).map(shown));
  const evidence: Evidence = Object.assign({}, ...observed.map((own) => own?.evidence));
  const claim = { profile: profile.name, backends: Object.keys(evidence), evidence };
  return {
    cells: cells as Both<MatrixCell[]>,
    asked: chosen.length,
    problems: stop?.aborted
      ? ["it was interrupted, so only a part was compared"]
      : shortfalls([claim], config.minCompared),
  };
}

export async function diffSides(a: string, b: string, options: DiffOptions, stop?: AbortSignal): Promise<Result> {
  const config = loadConfig(options.config);
  const sides: Both<Side> = [sideOf(a, config), sideOf(b, config)];
  if (options.profile !== undefined && !sides.every(({ isBackend }) => isBackend))
    throw new InputError("--profile chooses the cells when both sides are targets; here a side is the profile");
  const run = sides.some(({ isBackend }) => isBackend) ? await withBackends(sides, options, config, stop) : undefined;
  const differences = compareCells(...(run?.cells ?? ofProfiles(sides, options)));
  if (differences.compared === 0 && !stop?.aborted) throw new Unavailable(`${a} and ${b} have no cell in common`);
  const unsupported = run && !stop?.aborted ? run.asked - differences.compared : 0;
  // What a target cannot express is a limit of the comparison. What a profile lacks is a difference.
  const lacking = !run && differences.onlyBefore.length + differences.onlyAfter.length > 0;
  const notes = [
    unsupported > 0 && `Left out ${plural(unsupported, "cell")} that a target cannot express.\n`,
    run &&
      options.minimal &&
      "That is one cell for each rule. Others may differ: leave out --minimal to run them all.\n",
  ];
  return {
    stdout: options.json
      ? jsonLine({ before: a, after: b, unsupported, ...differences })
      : diffText(differences, [a, b]) + notes.filter(Boolean).join(""),
    stderr: run?.problems.map((problem) => `problem: ${problem}\n`).join(""),
    failed: differences.changed > 0 || lacking,
    inconclusive: Boolean(run?.problems.length),
  };
}
