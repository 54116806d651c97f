import { FAULTS, type Fault } from "../../backends/faults/catalog.ts";
import { InputError } from "../../language/input-error.ts";
import { suggest } from "../../language/suggest.ts";
import { type Score, type Spread, scoreFault, summarize } from "../campaign/fault-score.ts";
import { EXIT } from "./exit.ts";
import { printLines } from "./print.ts";

export interface FaultsFlags {
  readonly score?: boolean;
  readonly seed?: readonly number[];
  readonly count?: number;
  readonly hits?: number;
  readonly json?: boolean;
}

const SCORE_VERSION = 1;
const HEADINGS = ["seed", "first at", "CPU ms", "diverged", "findings", "lines"];

function faultsMatching(words: readonly string[]): readonly Fault[] {
  const ids = FAULTS.map(({ id }) => id);
  const stray = words.find((word) => !ids.some((id) => id.includes(word)));
  if (stray !== undefined) throw new InputError(`no fault has "${stray}" in its id.${suggest(stray, ids)}`);
  return FAULTS.filter(({ id }) => words.length === 0 || words.some((word) => id.includes(word)));
}

const widthOf = (texts: readonly string[]): number => Math.max(...texts.map(({ length }) => length));

function listing(faults: readonly Fault[]): string[] {
  const [ids, profiles] = [widthOf(faults.map(({ id }) => id)), widthOf(faults.map(({ profile }) => profile))];
  return [
    ...faults.map(({ id, profile, summary }) => `${id.padEnd(ids)}  ${profile.padEnd(profiles)}  ${summary}`),
    "",
    'Plant one with "parity fuzz --inject ID".',
  ];
}

function cellsOf({ seed, firstAt, firstMs, diverged, programs, findings }: Score): unknown[] {
  const lines = findings.map((finding) => finding.lines).join(",");
  return [seed, firstAt ?? "missed", firstMs ?? "-", `${diverged}/${programs}`, findings.length, lines || "-"];
}

function summaryLines({ runs, found, firstAt, firstMs, findings, lines }: ReturnType<typeof summarize>): string[] {
  const spread = (what: string, { median, most }: Spread): string[] =>
    median === null ? [] : [`${what}: median ${median}, most ${most}`];
  return [
    "",
    `found in ${found} of ${runs} runs`,
    ...spread("programs to the first divergence", firstAt),
    ...spread("CPU ms to the first divergence", firstMs),
    ...spread("findings for one fault", findings),
    ...spread("lines in a repro", lines),
  ];
}

async function score(
  faults: readonly Fault[],
  { seed: seeds = [1], count = 5000, hits = 10, json }: FaultsFlags,
): Promise<void> {
  const width = widthOf(faults.map(({ id }) => id));
  const row = async (id: string, cells: readonly unknown[]): Promise<void> => {
    const text = id.padEnd(width) + cells.map((cell) => String(cell).padStart(10)).join("");
    if (json) console.error(text);
    else await printLines([text]);
  };
  await row("fault", HEADINGS);
  const scores: Score[] = [];
  for (const fault of faults) {
    for (const seed of seeds) {
      scores.push(await scoreFault(fault, { seed, count, hits }));
      await row(fault.id, cellsOf(scores.at(-1) as Score));
    }
  }
  const summary = summarize(scores);
  await printLines(
    json ? [JSON.stringify({ version: SCORE_VERSION, count, hits, summary, scores })] : summaryLines(summary),
  );
  if (summary.found < summary.runs) process.exitCode = EXIT.inconclusive;
}

export async function listFaults(words: readonly string[], flags: FaultsFlags): Promise<void> {
  const faults = faultsMatching(words);
  if (flags.score) return score(faults, flags);
  const facts = faults.map(({ id, profile, backends, summary, needsShape, example }) => ({
    id,
    profile,
    backends,
    summary,
    needsShape,
    example,
  }));
  await printLines(flags.json ? [JSON.stringify(facts)] : listing(faults));
}
