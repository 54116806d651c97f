import { InputError } from "../../language/input-error.ts";
import { suggest } from "../../language/suggest.ts";
import type { Finding } from "../../reports/report.ts";
import { readReport } from "../campaign/out-folder.ts";
import { loadConfig } from "../config/config.ts";
import { knownSchema } from "../config/known-schema.ts";
import { plainJudge } from "../run/setup.ts";
import type { Acceptance } from "./accepted.ts";
import { Acceptor, type Terms } from "./acceptor.ts";
import { KnownStore } from "./known-store.ts";

/** Running the programs again may take this long, or as long as the run itself did. */
const RECHECK_SECONDS = 60;

export interface AcceptOptions extends Terms {
  /** A report.json, or its folder. */
  readonly from: string;
  readonly id?: string;
  readonly config?: string;
  /** Seconds for running the findings' programs again. */
  readonly time?: number;
}

function findingNamed(wanted: string, findings: readonly Finding[], path: string): Finding {
  const [finding, rival] = findings.filter(({ id }) => id.startsWith(wanted));
  if (finding && !rival) return finding;
  const listed = findings.map(({ id, title }) => `\n  ${id}  ${title}`).join("");
  throw new InputError(
    `${path}: ${finding ? "several findings begin with" : "no finding has the id"} "${wanted}".${listed}`,
  );
}

function checkFlags({ id = "id", reason, targets }: AcceptOptions, backends: readonly string[]): void {
  const head = knownSchema.shape.entries.element.pick({ id: true, reason: true });
  const problem = head.safeParse({ id, reason }).error?.issues[0];
  if (problem) throw new InputError(`--${String(problem.path[0])} ${problem.message}`);
  const stranger = targets?.find((name) => !backends.includes(name));
  if (stranger)
    throw new InputError(`--targets: "${stranger}" took no part in that run.${suggest(stranger, backends)}`);
}

/** Adds a finding of a report to the known divergences, or with no `wanted` all of them. */
export async function accept(wanted: string | undefined, options: AcceptOptions): Promise<Acceptance> {
  const { path, findings, state } = readReport(options.from, options.config);
  const { setup } = state.plan;
  // A small repro tells the most, and may explain the larger ones.
  const bySize = findings.toSorted((a, b) => a.source.length - b.source.length);
  const chosen = wanted === undefined ? bySize : [findingNamed(wanted, findings, path)];
  checkFlags(options, setup.backends);
  const store = new KnownStore(loadConfig(setup.config));
  const acceptor = new Acceptor(state, await plainJudge(setup), store, { ...options, all: wanted === undefined });
  for (const finding of chosen)
    if (!(await acceptor.take(finding, options.id)) && wanted !== undefined)
      throw new InputError("this finding's repro no longer diverges");
  await acceptor.addEvidence();
  if (!options.exact || wanted === undefined)
    await acceptor.settle(options.time ?? Math.max(RECHECK_SECONDS, state.seconds));
  return acceptor.result;
}
