import { annotate } from "../../../language/check/check.ts";
import { DEFAULT_FUEL } from "../../../language/limits.ts";
import type { Rejected } from "../../../language/program.ts";
import type { KnownEntry } from "../../config/known-file.ts";
import { loadProfile } from "../../files/load-profile.ts";
import type { Judge, Judgement } from "../../judge/judge.ts";
import { meetsExpectation } from "../../judge/oracles.ts";
import { Explainer } from "./explain.ts";
import { Probes } from "./probes.ts";
import { covers, excusesFor } from "./scope.ts";

/** An entry excuses a backend, never the profile: a wrong label or an expectation that the reference misses stands. */
function isExcusable({ verdict, grounds, reference, case: { expect } }: Judgement): boolean {
  if (verdict !== "diverge" || grounds.includes("label") || reference.status === "exhausted") return false;
  return !expect || meetsExpectation(expect, { backend: "reference", outcome: reference });
}

/** A program that should have been rejected has no run to compare, so it is enough that every violation is covered. */
function explainRejection(judgement: Judgement, program: Rejected, entries: readonly KnownEntry[], judge: Judge) {
  const { uses } = annotate(program);
  const refused = uses.flatMap(({ cell }) => (cell.rules[0]?.error ? { rule: cell.rules[0].id, cell } : []));
  const violations = refused.some(({ rule }) => rule === program.rule)
    ? refused
    : [...refused, { rule: program.rule, cell: undefined }];
  const excuses = violations.map(({ rule, cell }) =>
    excusesFor(
      judgement,
      entries.filter((entry) => covers(entry, rule, cell)),
      judge,
    ),
  );
  return excuses.includes(undefined)
    ? undefined
    : [...new Set(excuses.flatMap((one) => [...(one?.values() ?? [])].flat()))].sort();
}

/** A judge for which a divergence that these entries wholly explain is agreement, with their ids in `known`. */
export function withKnown(judge: Judge, all: readonly KnownEntry[]): Judge {
  const entries = all.filter(({ targets }) => judge.backends.some(({ name }) => targets.includes(name)));
  if (entries.length === 0) return judge;
  const profiles = new Map(
    [...new Set(entries.map(({ profile }) => profile))].map((name) => [name, loadProfile(name).name]),
  );
  const probes = new Probes(judge);
  return {
    backends: judge.backends,
    async judge(cases, options = {}) {
      const judgements = await judge.judge(cases, options);
      const own = entries.filter(({ profile }) => profiles.get(profile) === cases[0]?.program.profile.name);
      const open = own.length > 0 ? judgements.filter(isExcusable) : [];
      if (open.length === 0) return judgements;
      const explained = await new Explainer(judge, probes, own, options.fuel ?? DEFAULT_FUEL).explain(open);
      for (const judgement of open) {
        const { program } = judgement.case;
        const ids = program.rejection && explainRejection(judgement, program, own, judge);
        if (ids) explained.set(judgement, { known: ids });
      }
      return judgements.map((judgement) => {
        const { known, residual } = explained.get(judgement) ?? {};
        if (residual) return { ...judgement, residual };
        return known ? { ...judgement, verdict: "agree", grounds: [], known } : judgement;
      });
    },
  };
}
