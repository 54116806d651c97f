import { isDeepStrictEqual } from "node:util";
import { DELETING_STAGES, UNUSED_STAGES } from "../../../generators/shrink/reducers.ts";
import { type ShrinkOptions, type Shrunk, shrink } from "../../../generators/shrink/shrink.ts";
import { tryLoad } from "../../../language/load-program.ts";
import type { Checked } from "../../../language/program.ts";
import type { Tree } from "../../../language/syntax/tree.ts";
import { declaredBy, nodesOf, usedBy } from "../../../language/syntax/walk.ts";
import type { Judge, Judgement } from "../../judge/judge.ts";
import { ask } from "../ask.ts";
import { traceOf } from "../operation/trace.ts";

interface Mislabelled {
  readonly tree: Tree;
  readonly judgement: Judgement;
}

const linesOf = ({ source }: Checked): string[] => source.text.split(/\r\n?|\n/);
const lineOfError = ({ reference }: Judgement): number => Number.parseInt(reference.error?.at ?? "", 10);
const endingOf = ({ reference: { status, error } }: Judgement): string => `${status} ${error?.message}`;

/** The kinds that the operations on a line work on. */
function kindsOn(program: Checked, line: number): Set<string> {
  const here = traceOf(program).steps.filter(({ at = 0 }) => program.source.locate(at).startsWith(`${line}:`));
  return new Set(here.map(({ cell }) => `${cell.left} ${cell.operation} ${cell.right}`));
}

/** Whether each name that a smaller program uses can still mean all the declarations that it could. */
function keepsDeclarations(smaller: Tree, original: Tree): boolean {
  const [after, before] = [nodesOf(smaller).map(declaredBy), nodesOf(original).map(declaredBy)];
  const count = (names: typeof after, name: string): number => names.filter((other) => other === name).length;
  return [...new Set(nodesOf(smaller).map(usedBy))].every(
    (name) => !name || count(after, name) === count(before, name),
  );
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
  const line = label?.typing === "ill" ? label.line : lineOfError(judgement);
  const disputed = line && linesOf(program)[line - 1]?.trim();
  if (!judgement.grounds.includes("label") || !label || !disputed) return { best: start, unfinished: false };
  const kinds = kindsOn(program, line);
  const fuel = 2 * traceOf(program).fuel + 200;

  const stillMissed = async (tree: Tree): Promise<Mislabelled | undefined> => {
    const variant = tryLoad(tree, program.profile);
    if (!variant || !keepsDeclarations(variant.tree, program.tree)) return undefined;
    const [place, other] = linesOf(variant).flatMap((text, i) => (text.includes(disputed) ? i + 1 : []));
    if (!place || other || !isDeepStrictEqual(kindsOn(variant, place), kinds)) return undefined;
    const moved = label.typing === "ill" ? { ...label, line: place } : label;
    const result = await ask(judge, { id, backends, program: variant, label: moved }, fuel);
    const isAlike =
      endingOf(result) === endingOf(judgement) && (label.typing === "ill" || lineOfError(result) === place);
    return isAlike && result.grounds.includes("label") ? { tree: variant.tree, judgement: result } : undefined;
  };
  const first = async (trees: readonly Tree[]) => {
    const results = await Promise.all(trees.map(stillMissed));
    const specimen = results.find(Boolean);
    return specimen && { index: results.indexOf(specimen), specimen };
  };
  return shrink(start, { first }, { ...options, stages: program.profile.structural ? UNUSED_STAGES : DELETING_STAGES });
}
