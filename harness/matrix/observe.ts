import type { MatrixCell } from "../../corpus/matrix/cell.ts";
import { type Backend, Unavailable } from "../../language/backend.ts";
import type { Feature } from "../../language/features.ts";
import { loadProgram } from "../../language/load-program.ts";
import type { Outcome } from "../../language/outcome.ts";
import type { Profile } from "../../language/profiles/profile.ts";
import { createBackend, versionOf } from "../config/backends.ts";
import { type Config, profileFrom } from "../config/config.ts";
import { loadDialect } from "../files/load-dialect.ts";

const BATCH = 500;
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

export function withOutcome(cell: MatrixCell, { status, output, error }: Outcome): MatrixCell {
  return { ...cell, expect: { status, output, ...(error && { error: { kind: error.kind } }) } };
}

/** The cells that a backend can run, each with what the backend did in place of what the rules say. */
export async function observe(cells: readonly MatrixCell[], profile: Profile, backend: Backend): Promise<MatrixCell[]> {
  const able = without(backend.lacks?.(profile) ?? [], cells);
  const observed: MatrixCell[] = [];
  const progress = (text: string): unknown => process.stderr.isTTY && process.stderr.write(`\r\x1b[K${text}`);
  for (let from = 0; from < able.length; from += BATCH) {
    progress(`${backend.name}: ${from} of ${able.length} cells`);
    const batch = able.slice(from, from + BATCH);
    const outcomes = await backend.run(
      batch.map(({ id, source }) => loadProgram(source, profile, id)),
      { fuel: FUEL },
    );
    for (const [i, outcome] of outcomes.entries()) {
      if (outcome.status === "unsupported") continue;
      const notices = outcome.notices?.length ? outcome.notices.map(({ rule }) => rule) : undefined;
      observed.push({ ...withOutcome(batch[i] as MatrixCell, outcome), notices, reported: undefined });
    }
  }
  progress("");
  if (observed.length === 0)
    throw new Unavailable(`${backend.name} can express none of the ${cells.length} cells of ${profile.name}`);
  return observed;
}
