import { DEFAULT_FUEL } from "../../../language/limits.ts";
import type { KnownEntry } from "../../config/known-file.ts";
import { loadProfile } from "../../files/load-profile.ts";
import type { Judge, Judgement } from "../../judge/judge.ts";
import { meetsExpectation } from "../../judge/oracles.ts";
import { FORMS, type Form } from "../operation/replay.ts";
import { Explanation } from "./explain.ts";

/** Most divergences show in the first form, so the others are tried only on what is left. */
const ROUNDS: readonly (readonly Form[])[] = [["both"], FORMS];

/** An entry excuses a backend, never the profile: a wrong label or an expectation that the reference misses stands. */
function isExcusable({ verdict, grounds, reference, case: { expect } }: Judgement): boolean {
  if (verdict !== "diverge" || grounds.includes("label") || reference.status === "exhausted") return false;
  return !expect || meetsExpectation(expect, { backend: "reference", outcome: reference });
}

/** A judge for which a divergence that these entries wholly explain is agreement, with their ids in `known`. */
export function withKnown(judge: Judge, all: readonly KnownEntry[]): Judge {
  const entries = all
    .filter(({ targets }) => judge.backends.some(({ name }) => targets.includes(name)))
    .map((entry) => ({ ...entry, profile: loadProfile(entry.profile).name }));
  if (entries.length === 0) return judge;
  return {
    backends: judge.backends,
    async judge(cases, options = {}) {
      const judgements = await judge.judge(cases, options);
      const own = entries.filter(({ profile }) => profile === cases[0]?.program.profile.name);
      const open = own.length > 0 ? judgements.filter(isExcusable) : [];
      const fuel = options.fuel ?? DEFAULT_FUEL;
      const explanations = new Map(open.map((one) => [one, new Explanation(judge, one, own, fuel)]));
      for (const forms of ROUNDS) await Promise.all([...explanations.values()].map((one) => one.attempt(forms)));
      return judgements.map((one) => explanations.get(one)?.judgement ?? one);
    },
  };
}
