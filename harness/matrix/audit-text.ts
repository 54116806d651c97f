import type { Counterexample, LawResult } from "../../corpus/matrix/audit.ts";
import { oneLine } from "../../corpus/matrix/outcome-text.ts";

const STATUS = { holds: "holds ", broken: "BROKEN", "not-applicable": "n/a   " };

/** A counterexample of one fact takes one line, so there is room for each combination of kinds. */
const MOST_FACTS = 12;

function factLines({ facts }: Counterexample): string[] {
  return facts.map(
    ({ source, outcome, rule }) => `          ${oneLine(source)}  ->  ${outcome}${rule ? `  [${rule}]` : ""}`,
  );
}

function lawLines({ id, statement, status, checked, broken, counterexamples }: LawResult): string[] {
  const count = { holds: ` (${checked} cases)`, broken: ` (${broken} of ${checked} cases)`, "not-applicable": "" };
  const shown = counterexamples.slice(0, counterexamples[0]?.facts.length === 1 ? MOST_FACTS : 1);
  const hidden = counterexamples.length - shown.length;
  return [
    `${STATUS[status]}  ${id}: ${statement}${count[status]}`,
    ...shown.flatMap(factLines),
    ...(hidden > 0 ? [`          --json has ${hidden} more, on other kinds`] : []),
  ];
}

export function auditText(profile: string, laws: readonly LawResult[]): string {
  const having = (status: LawResult["status"]): number => laws.filter((law) => law.status === status).length;
  const total = `${profile}: ${having("holds")} hold, ${having("broken")} broken, ${having("not-applicable")} not applicable`;
  return [...laws.flatMap(lawLines), "", total, ""].join("\n");
}
