import { summarizeMatrix } from "../../corpus/matrix/summary.ts";
import { InputError } from "../../language/input-error.ts";
import type { HeatMap, Square } from "../../reports/html/heat-map.ts";
import type { Finding } from "../../reports/report.ts";
import type { State } from "../campaign/state.ts";
import { cellKey, countOf, type Tally } from "../campaign/tally.ts";
import { loadProfile } from "../files/load-profile.ts";

/** A machine that only merges may lack a user's profile. The page then goes without its grids. */
function tableSquares(profile: string, tally: Tally, findings: readonly Finding[]): Square[] {
  try {
    return summarizeMatrix(loadProfile(profile)).map((cell) => {
      const { operation, left, right, rules, results, examples } = cell;
      const here = ({ id, kinds }: Finding["rules"][number]): boolean =>
        rules.includes(id) && kinds[0] === left && (kinds[1] ?? right) === right;
      return {
        grid: operation,
        row: left,
        column: right ?? "",
        rules,
        results,
        hits: countOf(tally.cells, cellKey(cell)),
        findings: findings.filter((finding) => finding.rules.some(here)).map(({ id }) => id),
        examples: examples.map(({ source, outcome }) => [source, outcome] as const),
      };
    });
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

function pairingSquare(pairing: string, tally: Tally): Square {
  const [row = "", column = ""] = pairing.split(":");
  return {
    grid: "coercion",
    row,
    column,
    rules: [],
    results: ["the site's type"],
    hits: countOf(tally.tags, pairing),
    findings: [],
    examples: [],
  };
}

export function heatMaps({ plan, subjects, progress }: State, findings: readonly Finding[]): HeatMap[] {
  return subjects.map(({ name, pairings }, i) => {
    const tally = progress[i]?.tally as Tally;
    const table = tableSquares(
      plan.profiles[i] as string,
      tally,
      findings.filter(({ profile }) => profile === name),
    );
    return { profile: name, squares: [...pairings.map((pairing) => pairingSquare(pairing, tally)), ...table] };
  });
}
