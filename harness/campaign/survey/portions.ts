import type { MatrixCell } from "../../../corpus/matrix/cell.ts";
import { buildMatrix } from "../../../corpus/matrix/matrix.ts";
import type { Feature } from "../../../language/features.ts";
import { groupBy } from "../../../language/group-by.ts";
import type { Profile } from "../../../language/profiles/profile.ts";
import { without } from "../../matrix/observe.ts";

/** Each cell may declare a variable, and some languages allow a function few. */
const PACK_SIZE = 40;

/** Programs of one cell for each pack: few where each costs a process, and more where a file holds many. */
const SINGLES = { unbatched: 2, batched: 16 };

/** The part of the survey that goes with one generated program. */
export interface Portion {
  /** Cells that run to their end, and so can share a program. */
  readonly pack: readonly MatrixCell[];
  /** Cells that fail, or whose declarations would clash. */
  readonly singles: readonly MatrixCell[];
}

export interface Survey {
  readonly cells: number;
  portion(index: number): Portion;
  /** The first cell with the same construct, kinds and form. Its values are ordinary ones. */
  plainest(cell: MatrixCell): MatrixCell;
}

export const groupOf = ({ construct, left, right, form, rule }: MatrixCell): string =>
  [construct, left, right, form, rule].join("\n");

/** The first of each list, then the second of each, and so on. */
function inTurn<T>(lists: Iterable<readonly T[]>): T[] {
  const ranked = [...lists].flatMap((list) => list.map((item, rank) => ({ item, rank })));
  return ranked.sort((a, b) => a.rank - b.rank).map(({ item }) => item);
}

/** Ordered so that however short the run, it meets as many rules as it can, and then as many constructs and kinds. */
const broadestFirst = (cells: readonly MatrixCell[]): MatrixCell[] =>
  inTurn(groupBy(inTurn(groupBy(cells, groupOf).values()), ({ rule }) => rule).values());

/** A target tends to refuse a pair of kinds under every operator, so a pack keeps to one pair. */
function packsOf(cells: readonly MatrixCell[]): MatrixCell[][] {
  const pairs = groupBy(cells, ({ left, right, form }) => [left, right, form].join("\n"));
  const packs = [...pairs.values()].map((own) => {
    const ordered = broadestFirst(own);
    const count = Math.ceil(ordered.length / PACK_SIZE);
    return Array.from({ length: count }, (_, i) => ordered.slice(i * PACK_SIZE, (i + 1) * PACK_SIZE));
  });
  return inTurn(packs.sort((a, b) => b.length - a.length));
}

/** Divides a profile's matrix into portions. They depend on no seed, so every run covers the most telling cells. */
export function planSurvey(profile: Profile, lacks: readonly Feature[], batches: boolean): Survey {
  const all = without(lacks, buildMatrix(profile));
  const groups = groupBy(all, groupOf);
  const plainest = (cell: MatrixCell): MatrixCell => groups.get(groupOf(cell))?.[0] ?? cell;
  // A checker refuses kinds, whatever the values.
  const cells = all.filter((cell) => cell.expect.status !== "rejected" || cell === plainest(cell));
  const sharesProgram = ({ expect }: MatrixCell): boolean => expect.status === "ok" && !profile.structural;
  const packs = packsOf(cells.filter(sharesProgram));
  const singles = broadestFirst(cells.filter((cell) => !sharesProgram(cell)));
  const each = batches ? SINGLES.batched : SINGLES.unbatched;
  return {
    cells: cells.length,
    portion: (index) => ({ pack: packs[index] ?? [], singles: singles.slice(index * each, (index + 1) * each) }),
    plainest,
  };
}
