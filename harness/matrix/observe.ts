import { setImmediate } from "node:timers/promises";
import { expectationOf } from "../../corpus/fixture.ts";
import type { MatrixCell } from "../../corpus/matrix/cell.ts";
import { type Backend, type BrokenBatch, Unavailable } from "../../language/backend.ts";
import type { Feature } from "../../language/features.ts";
import { loadProgram } from "../../language/load-program.ts";
import type { Outcome } from "../../language/outcome.ts";
import type { Profile } from "../../language/profiles/profile.ts";
import type { Checked } from "../../language/program.ts";
import { createBackend, versionOf } from "../config/backends.ts";
import { type Config, profileFrom } from "../config/config.ts";
import { loadDialect } from "../files/load-dialect.ts";
import { addEvidence, type Evidence, isAnswer, weigh } from "../judge/evidence.ts";

/** Small where each cell costs a process, so that progress shows and Ctrl-C is soon heard. */
const BATCH = { batched: 500, unbatched: 10 };
const PROGRESS_MS = 5000;
/** No cell loops more than once. */
const FUEL = 1000;

/** The profile that a target says it implements, or else the one that its dialect does. */
export function profileOfTarget(name: string, config: Config): string | undefined {
  const target = new Map(Object.entries(config.targets ?? {})).get(name);
  if (!target) return undefined;
  return target.profile ? profileFrom(config.dir, target.profile) : loadDialect(target.dialect, config.dir).profile;
}

/** A target or a built-in backend, whose tool is known to be there. */
export async function availableBackend(name: string, config: Config): Promise<Backend> {
  const backend = await createBackend(name, config);
  await versionOf(backend);
  return backend;
}

/** The cells that use none of these features. */
export function without(lacks: readonly Feature[], cells: readonly MatrixCell[]): MatrixCell[] {
  const lacking = new Set<string>(lacks);
  const uses = ({ left, right, rule, place }: MatrixCell): string[] => [
    `kind:${left}`,
    `kind:${right}`,
    `rule:${rule}`,
    `op:${place?.operation}`,
  ];
  return cells.filter((cell) => !uses(cell).some((feature) => lacking.has(feature)));
}

/** Says how far it is: in place on a terminal, and else in a line now and then. */
function progressOf(name: string, total: number): (done: number) => void {
  let said = performance.now();
  return (done) => {
    const text = done < total ? `${name}: ${done} of ${total} cells` : "";
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
    else if (text && performance.now() - said > PROGRESS_MS) {
      console.error(text);
      said = performance.now();
    }
  };
}

/**
 * The cells that a backend can express, each with what the backend did in place of what the rules say. The evidence
 * says how many of those it really answered.
 */
export async function observe(
  cells: readonly MatrixCell[],
  profile: Profile,
  backend: Backend,
  stop?: AbortSignal,
): Promise<{ cells: MatrixCell[]; evidence: Evidence }> {
  const able = without(backend.lacks?.(profile) ?? [], cells);
  const observed: MatrixCell[] = [];
  const evidence: Evidence = {};
  const progress = progressOf(backend.name, able.length);
  const size = backend.batches === false ? BATCH.unbatched : BATCH.batched;
  for (let from = 0; from < able.length && !stop?.aborted; from += size) {
    progress(from);
    // A built-in backend never waits, and a signal is heard only between turns of the event loop.
    await setImmediate();
    const batch = able.slice(from, from + size);
    const programs = batch.map(({ id, source }) => loadProgram(source, profile, id));
    const crashes = new Map<Checked | undefined, Outcome>();
    const onBrokenBatch = (broken: BrokenBatch): unknown => crashes.set(broken.programs.at(-1), broken.outcome);
    const outcomes = await backend.run(programs, { fuel: FUEL, onBrokenBatch });
    for (const [i, cell] of batch.entries()) {
      const program = programs[i] as Checked;
      const outcome = crashes.get(program) ?? (outcomes[i] as Outcome);
      const isInexpressible = outcome.status === "unsupported" && backend.render && !backend.render(program);
      const figures = weigh(outcome, isAnswer(outcome) ? cell.expect : undefined, backend.view);
      if (!isInexpressible) addEvidence(evidence, { [backend.name]: figures });
      if (outcome.status === "unsupported") continue;
      const notices = outcome.notices?.length ? outcome.notices.map(({ rule }) => rule) : undefined;
      observed.push({ ...cell, expect: expectationOf(outcome), notices, reported: undefined });
    }
  }
  progress(able.length);
  if (observed.length === 0 && !stop?.aborted)
    throw new Unavailable(`${backend.name} can express none of the ${cells.length} cells of ${profile.name}`);
  return { cells: observed, evidence };
}
