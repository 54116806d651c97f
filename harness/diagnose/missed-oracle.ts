import { DELETING_STAGES, UNUSED_STAGES } from "../../generators/shrink/reducers.ts";
import { type Oracle, type ShrinkOptions, type Shrunk, shrink } from "../../generators/shrink/shrink.ts";
import type { Checked } from "../../language/program.ts";
import type { Tree } from "../../language/syntax/tree.ts";
import { declaredBy, nodesOf, usedBy } from "../../language/syntax/walk.ts";
import type { Case, Judge, Judgement } from "../judge/judge.ts";
import { loadVariant } from "./retrial.ts";
import { traceOf } from "./trace.ts";

export interface Mislabelled {
  readonly tree: Tree;
  readonly judgement: Judgement;
}

/** A divergence in which the backends agree, but not with the program's label or its fixture's expectation. */
export function describeMiss({ case: judged, grounds, reference }: Judgement): { signature: string; title: string } {
  if (!grounds.includes("label"))
    return {
      signature: `expectation of ${judged.id}`,
      title: `the fixture ${judged.id} does not give what it expects`,
    };
  const { program, label } = judged;
  const rule = program.rejection ? program.rule : traceOf(program).steps.findLast(({ result }) => !result)?.rule.id;
  const title =
    label?.typing === "well"
      ? `a program that is well-typed by construction is refused${rule ? ` by ${rule}` : ""}`
      : reference.error?.kind === "TypeError"
        ? "a program is refused, but not where its violation was planted"
        : "a planted violation is not refused";
  return { signature: title, title };
}

const linesOf = ({ source }: Checked): string[] => source.text.split(/\r\n?|\n/);

/** What the verdict on a line depends on: the kinds that it works on, and which declarations its names can mean. */
function contextOf(program: Checked, line: number): { kinds: string; declarations: Map<string, number> } {
  const here = traceOf(program).steps.filter(({ at }) => program.source.locate(at).startsWith(`${line}:`));
  const kinds = [...new Set(here.map(({ cell }) => `${cell.left} ${cell.operation} ${cell.right}`))].sort().join();
  const nodes = nodesOf(program.tree);
  const declarations = new Map(nodes.map((node) => [usedBy(node) ?? "", 0]));
  for (const name of nodes.map(declaredBy))
    if (name && declarations.has(name)) declarations.set(name, (declarations.get(name) as number) + 1);
  return { kinds, declarations };
}

/**
 * Only the generator knew the truth of a label, and it knew it of the whole program. So the line in dispute stays as
 * it is written, with the same kinds reaching it, and all that happens is that other statements go.
 */
export async function shrinkMislabelled(
  judge: Judge,
  judgement: Judgement,
  options: ShrinkOptions,
): Promise<Shrunk<Mislabelled>> {
  const { program, label, id, backends } = judgement.case;
  const start = { tree: program.tree, judgement };
  const line = label?.typing === "ill" ? label.line : Number.parseInt(judgement.reference.error?.at ?? "", 10);
  const disputed = line ? linesOf(program)[line - 1]?.trim() : undefined;
  if (!judgement.grounds.includes("label") || !label || !line || !disputed) return { best: start, unfinished: false };
  const context = contextOf(program, line);
  const fuel = 2 * traceOf(program).fuel + 200;
  const ending = ({ reference: { status, error } }: Judgement): string => `${status} ${error?.message}`;

  function caseFor(tree: Tree): Case | undefined {
    const variant = loadVariant(tree, program);
    const [place, other] = variant
      ? linesOf(variant).flatMap((text, i) => (text.includes(disputed as string) ? [i + 1] : []))
      : [];
    if (!variant || !place || other) return undefined;
    return { id, backends, program: variant, label: label?.typing === "ill" ? { typing: "ill", line: place } : label };
  }

  const oracle: Oracle<Mislabelled> = {
    async first(trees) {
      for (const [index, tree] of trees.entries()) {
        const judged = caseFor(tree);
        const [result] = judged ? await judge.judge([judged], { fuel }) : [];
        if (!result?.grounds.includes("label") || ending(result) !== ending(judgement)) continue;
        const variant = result.case.program;
        const place = linesOf(variant).findIndex((text) => text.includes(disputed)) + 1;
        if (label.typing === "well" && !result.reference.error?.at?.startsWith(`${place}:`)) continue;
        const { kinds, declarations } = contextOf(variant, place);
        if (
          kinds === context.kinds &&
          [...declarations].every(([name, count]) => context.declarations.get(name) === count)
        )
          return { index, specimen: { tree: variant.tree, judgement: result } };
      }
      return undefined;
    },
  };
  return shrink(start, oracle, { ...options, stages: program.profile.structural ? UNUSED_STAGES : DELETING_STAGES });
}
