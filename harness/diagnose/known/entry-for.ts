import { interpret } from "../../../backends/reference/reference.ts";
import { expectationOf } from "../../../corpus/fixture.ts";
import { rewrite } from "../../../generators/rewrites/rewrite.ts";
import { loadProgram } from "../../../language/load-program.ts";
import type { Profile } from "../../../language/profiles/profile.ts";
import type { Checked } from "../../../language/program.ts";
import type { Finding } from "../../../reports/report.ts";
import { isBuiltinBackend } from "../../config/backend-names.ts";
import type { KnownEntry } from "../../config/known-schema.ts";
import type { Judge, Judgement } from "../../judge/judge.ts";
import { ask } from "../ask.ts";
import { departing } from "./excuses.ts";
import { breakageOf, fuelFor, pinsOf, programHash, textOf } from "./pins.ts";
import { type Found, type ScopeRequest, scopeFor } from "./scope-for.ts";
import { wordsOf } from "./symptoms.ts";

/** All of an entry that comes from its finding. */
export type Measured = Omit<KnownEntry, "id" | "profile" | "reason">;

export interface Measurement {
  readonly entry: Measured;
  /** Of the repro, if it ran. */
  readonly judgement?: Judgement;
  readonly found?: Found;
}

export interface EntryRequest extends Omit<ScopeRequest, "targets" | "isShrunk"> {
  /** Who is excused. Those that depart from the profile, if left out. */
  readonly targets?: readonly string[] | undefined;
  /** The repro is all that there is to excuse, as when a dialect works round its bug everywhere else. */
  readonly isPinOnly?: boolean;
}

/** What is known of a finding without its campaign. */
export type Reported = Pick<
  Finding,
  "source" | "batch" | "outcomes" | "groups" | "grounds" | "expected" | "flaky" | "unfinished"
>;

/** A built-in backend that kills its worker would kill this thread too. Such a finding has its outcome alone. */
export const killsWorker = ({ unfinished, grounds, outcomes }: Reported): boolean =>
  unfinished &&
  grounds.join() === "crash" &&
  Object.keys(outcomes).every((name, i) => i === 0 && isBuiltinBackend(name));

/** Those that did not side with the reference, or with the first backend, when it was found. */
function suspectsIn({ groups }: Reported): string[] {
  const sound = groups.find((group) => group.includes("reference")) ?? groups[0];
  return groups.filter((group) => groups.length === 1 || group !== sound).flat();
}

/** A finding's repro as it diverges now. Where only a rewrite showed it, that is the rewritten program. */
async function reproduce(judge: Judge, program: Checked, finding: Reported): Promise<Judgement | undefined> {
  const backends = judge.backends.map(({ name }) => name).filter((name) => name in finding.outcomes);
  const rewritten = Object.keys(finding.outcomes).flatMap((name) => name.split("+").slice(1));
  const programs = [program, ...rewritten.map((name) => loadProgram(rewrite(program, name), program.profile))];
  // Backends that miss a label, or that agreed with each other, were being held to the profile.
  const { grounds } = finding;
  const isStrict = grounds.includes("label") || !(grounds.includes("disagreement") || grounds.includes("crash"));
  for (const one of programs) {
    const fuel = fuelFor(one);
    const expect = finding.expected ?? (isStrict ? expectationOf(interpret(one, { fuel })) : undefined);
    const judgement = await ask(judge, { id: "repro", program: one, backends, expect }, fuel);
    if (judgement.verdict === "diverge") return judgement;
  }
  return undefined;
}

async function ofBatch(judge: Judge, finding: Reported, profile: Profile): Promise<Measurement | undefined> {
  const sources = finding.batch ?? [];
  const [backend = ""] = Object.keys(finding.outcomes);
  const broken = await breakageOf(
    judge,
    sources.map((source) => loadProgram(source, profile)),
  );
  const outcome =
    broken.find((one) => one.backend === backend)?.outcome ?? (finding.flaky && finding.outcomes[backend]);
  if (!outcome) return undefined;
  const batch = { before: sources.slice(0, -1), says: wordsOf(outcome) };
  return {
    entry: { targets: [backend], repro: finding.source, outcomes: { [backend]: { status: outcome.status } }, batch },
  };
}

/** What an entry for a finding must say, as the targets show it now. There is nothing if it no longer diverges. */
export async function entryFor(
  judge: Judge,
  finding: Reported,
  profile: Profile,
  request: EntryRequest,
): Promise<Measurement | undefined> {
  if (finding.batch) return ofBatch(judge, finding, profile);
  const program = loadProgram(finding.source, profile, "repro");
  const isUnsteady = finding.flaky || killsWorker(finding);
  const judgement = isUnsteady ? undefined : await reproduce(judge, program, finding);
  if (!judgement) {
    // Only the generator knew a label, so a program that misses its own cannot show that by itself.
    const targets = [...(request.targets ?? suspectsIn(finding))];
    const entry = { targets, repro: finding.source.trim(), skips: [programHash(program)] };
    return isUnsteady || finding.grounds.includes("label") ? { entry } : undefined;
  }
  const targets = [...(request.targets ?? departing(judgement, judge))];
  const shown = judgement.case.program;
  const outcomes = pinsOf(judgement, await ask(judge, judgement.case, fuelFor(shown)), targets);
  const isShrunk = !finding.unfinished && !finding.expected;
  const found = request.isPinOnly ? undefined : await scopeFor(judge, judgement, { ...request, targets, isShrunk });
  return { entry: { targets, repro: textOf(shown).trim(), outcomes, ...found?.scope }, judgement, found };
}
