import { describe, expect, it } from "vitest";
import { buildMatrix } from "../../../corpus/matrix/matrix.ts";
import { builtinProfile } from "../../../language/profiles/registry.ts";
import { type Flaws, faultyTarget, refusesMixedKinds } from "../../diagnose/testing/faulty-target.ts";
import { planSurvey } from "./portions.ts";
import { surveyorFor } from "./surveyor.ts";

const BASIC = builtinProfile("basic");

async function survey(flaws: Flaws, portions: number) {
  const { judge, sent } = await faultyTarget(flaws);
  const surveyor = surveyorFor(judge, BASIC);
  const parts = await Promise.all(
    Array.from({ length: portions }, (_, i) => surveyor.survey(i, ["reference", "mine"])),
  );
  return {
    cells: parts.reduce((sum, { cells }) => sum + cells, 0),
    failing: parts.flatMap(({ failing }) => failing.map((one) => one.case.id)),
    others: parts.flatMap(({ others }) => others),
    sent: sent.map(({ source }) => source.text),
  };
}

describe("the survey", () => {
  it("has every cell that runs exactly once, and every rule in its first portions", () => {
    const matrix = buildMatrix(BASIC);
    const plan = planSurvey(BASIC, [], false);
    const upTo = (portions: number) =>
      Array.from({ length: portions }, (_, i) => plan.portion(i)).flatMap(({ pack, singles }) => [...pack, ...singles]);
    const running = (cells) => cells.flatMap(({ id, expect }) => (expect.status === "rejected" ? [] : id)).sort();
    expect(running(upTo(1000))).toEqual(running(matrix));
    expect(upTo(1000)).toHaveLength(plan.cells);
    expect(new Set(upTo(30).map(({ rule }) => rule))).toEqual(new Set(matrix.map(({ rule }) => rule)));
  });

  it("puts many cells in a program, and none that the target lacks", async () => {
    const { cells, failing, others, sent } = await survey({ lacks: () => ["construct:switch", "op:%"] }, 20);
    expect({ failing, others }).toEqual({ failing: [], others: [] });
    expect(cells / sent.length).toBeGreaterThan(10);
    expect(sent.filter((text) => /switch|%/.test(text))).toEqual([]);
  });

  it("picks out the cells of a quiet bug beside those of a loud one", async () => {
    const refuses: Flaws["refuses"] = (step) => step.cell.operation !== "/" && refusesMixedKinds(step);
    const spoils = (line: string) => (line === "f64 2.8" ? "f64 2" : line);
    const { failing, others } = await survey({ refuses, spoils }, 60);
    expect(failing).toContain("add/i32:7/f64:2.5/opaque");
    // 7 / 2.5 shares its programs with cells that are refused.
    expect([...new Set(failing)].filter((id) => id.startsWith("div/")).sort()).toEqual([
      "div/i32:7/f64:2.5/literal",
      "div/i32:7/f64:2.5/opaque",
    ]);
    expect(others).toEqual([]);
  });
});
