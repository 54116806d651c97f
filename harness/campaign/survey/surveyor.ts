import type { MatrixCell } from "../../../corpus/matrix/cell.ts";
import type { Backend } from "../../../language/backend.ts";
import type { Feature } from "../../../language/features.ts";
import { featuresUsed } from "../../../language/features-used.ts";
import { loadProgram } from "../../../language/load-program.ts";
import type { Profile } from "../../../language/profiles/profile.ts";
import type { Checked } from "../../../language/program.ts";
import { print } from "../../../language/syntax/printer.ts";
import { type AnyNode, declaredBy, is, mapChildren, usedBy } from "../../../language/syntax/walk.ts";
import { isBuiltinBackend } from "../../config/backend-names.ts";
import { ask } from "../../diagnose/ask.ts";
import { Failure } from "../../diagnose/failure/failure.ts";
import type { Judge, Judgement } from "../../judge/judge.ts";
import { groupOf, planSurvey, type Survey } from "./portions.ts";

/** No cell loops more than once. */
const FUEL = 1000;

interface Loaded {
  readonly cell: MatrixCell;
  readonly program: Checked;
}

export interface Surveyed {
  /** The cells that were compared. */
  cells: number;
  /** Programs of one cell. */
  readonly failing: Judgement[];
  /** Programs of several, none of which fails alone. */
  readonly others: Judgement[];
  /** The known divergences that explained any. */
  readonly known: Set<string>;
}

function withSuffix<Node extends AnyNode>(node: Node, suffix: number): Node {
  const copy = mapChildren(node, (child) => withSuffix(child, suffix));
  const name = is(node, "named-type") ? undefined : (declaredBy(node) ?? usedBy(node));
  return name === undefined ? copy : { ...copy, name: `${name}${suffix}` };
}

/** Runs the matrix on a campaign's backends, many cells to a program, and picks out the cells that diverge. */
export class Surveyor {
  readonly #judge: Judge;
  readonly #profile: Profile;
  readonly #lacks: ReadonlySet<Feature>;
  readonly #survey: Survey;

  constructor(judge: Judge, profile: Profile) {
    const lacks = judge.backends.flatMap((backend) => backend.lacks?.(profile) ?? []);
    this.#judge = judge;
    this.#profile = profile;
    this.#lacks = new Set(lacks);
    this.#survey = planSurvey(
      profile,
      lacks,
      judge.backends.every(({ batches }) => batches !== false),
    );
  }

  /** How many cells the whole survey has. */
  get size(): number {
    return this.#survey.cells;
  }

  /** Surveys the portion that goes with a generated program, on that program's backends. */
  async survey(index: number, backends: readonly string[]): Promise<Surveyed> {
    const found: Surveyed = { cells: 0, failing: [], others: [], known: new Set() };
    if (backends.every(isBuiltinBackend)) return found;
    const { pack, singles } = this.#survey.portion(index);
    const programs = [pack, ...singles.map((cell) => [cell])].map((cells) => cells.flatMap((cell) => this.#load(cell)));
    const parts = await Promise.all(
      programs.map(async (cells) => {
        // Each has lists of its own, so that their order does not depend on which answer comes first.
        const part: Surveyed = { ...found, failing: [], others: [] };
        await this.#sift(cells, backends, part);
        return part;
      }),
    );
    const cells = parts.reduce((sum, part) => sum + part.cells, 0);
    return {
      ...found,
      cells,
      failing: parts.flatMap((part) => part.failing),
      others: parts.flatMap((part) => part.others),
    };
  }

  /** Nothing, if a backend cannot express it. */
  #load(cell: MatrixCell): Loaded[] {
    const program = loadProgram(cell.source, this.#profile, cell.id);
    if ([...featuresUsed(program)].some((feature) => this.#lacks.has(feature))) return [];
    const canRun = ({ render, lacks }: Backend): boolean => {
      const rendered = render?.(program);
      // Only a dialect can tell which structural constructs a program has, and `par` writes them all.
      const mayLack = !cell.place && lacks?.(this.#profile).some((feature) => feature.startsWith("structural:"));
      return !render || (rendered !== undefined && !(mayLack && rendered.extension === ".par"));
    };
    return this.#judge.backends.every(canRun) ? [{ cell, program }] : [];
  }

  #run(cells: readonly Loaded[], backends: readonly string[]): Promise<Judgement> {
    const { cell, program: first } = cells[0] as Loaded;
    const body = cells.flatMap(({ program }, i) => program.tree.body.map((statement) => withSuffix(statement, i)));
    const program = cells.length === 1 ? first : loadProgram(print({ ...first.tree, body }), this.#profile, cell.id);
    // What fails here is run afresh before it becomes a finding.
    return ask(this.#judge, { id: cell.id, program, backends }, FUEL, { hasty: true });
  }

  /** Says whether any of these cells diverges. */
  async #sift(cells: readonly Loaded[], backends: readonly string[], found: Surveyed): Promise<boolean> {
    if (cells.length === 0) return false;
    const judgement = await this.#run(cells, backends);
    const { verdict, known = [], residual } = judgement;
    for (const id of known) found.known.add(id);
    const isSettled = verdict !== "diverge" || cells.length === 1 || residual;
    if (isSettled && verdict !== "incomparable") found.cells += cells.length;
    if (verdict !== "diverge") return false;
    if (isSettled) (residual ? found.others : found.failing).push(residual ?? judgement);
    else if (!(await this.#split(cells, judgement, backends, found))) found.others.push(judgement);
    return true;
  }

  async #split(
    cells: readonly Loaded[],
    judgement: Judgement,
    backends: readonly string[],
    found: Surveyed,
  ): Promise<boolean> {
    const siftEach = async (parts: readonly (readonly Loaded[])[]): Promise<boolean> => {
      let diverges = false;
      for (const part of parts) if (await this.#sift(part, backends, found)) diverges = true;
      return diverges;
    };
    const { expected, actual, printed = 0 } = Failure.of(this.#judge, judgement)?.difference ?? {};
    const owners = cells.flatMap((one) => one.cell.expect.output.map(() => one));
    if (actual?.status === "ok" && expected?.status === "ok" && actual.output.length === expected.output.length) {
      // Each wrong line names its cell. One of each construct is enough, as the same bug is likely behind the rest.
      const wrong = owners.filter((_, line) => actual.output[line] !== expected.output[line]).reverse();
      const picked = [...new Map(wrong.map((one) => [groupOf(one.cell), one])).values()];
      found.cells += cells.length - picked.length;
      // Where ordinary values fail too, they stand for the rest, and their diagnosis is soon remembered.
      const standIns = picked.map(async (one) =>
        (await this.#plainFailure(one, backends)) ? this.#plainest(one) : [one],
      );
      return siftEach(await Promise.all(standIns));
    }
    const stop = Math.max(0, cells.indexOf(owners[printed] as Loaded));
    const [suspect, ...after] = cells.slice(stop) as [Loaded, ...Loaded[]];
    found.cells += stop;
    if (!(await siftEach([[suspect]])))
      return siftEach([after.slice(0, after.length >> 1), after.slice(after.length >> 1)]);
    // If ordinary values stop it too, the other constructs may well be broken on these kinds, and each would stop the rest.
    const isLoud = await this.#stopsPlainly(suspect, backends);
    const rest: Loaded[] = [];
    for (const one of after) {
      const isHopeless =
        groupOf(one.cell) === groupOf(suspect.cell) || (isLoud && (await this.#stopsPlainly(one, backends)));
      if (!isHopeless) rest.push(one);
      else if (one.cell === this.#survey.plainest(one.cell)) await siftEach([[one]]);
    }
    await siftEach([rest]);
    return true;
  }

  #plainest({ cell }: Loaded): Loaded[] {
    return this.#load(this.#survey.plainest(cell));
  }

  /** A target remembers its answer, so this is asked once for the whole survey. */
  async #plainFailure(like: Loaded, backends: readonly string[]): Promise<Judgement | undefined> {
    const plainest = this.#plainest(like);
    const judgement = plainest.length > 0 ? await this.#run(plainest, backends) : undefined;
    return judgement?.verdict === "diverge" ? judgement : undefined;
  }

  async #stopsPlainly(like: Loaded, backends: readonly string[]): Promise<boolean> {
    const { outcomes = {} } = (await this.#plainFailure(like, backends)) ?? {};
    return Object.values(outcomes).some(({ status }) => status !== "ok");
  }
}

const surveyors = new WeakMap<Judge, Map<Profile, Surveyor>>();

/** There is none for built-in backends alone, whose tests replay the matrix, or for one that has nothing to differ from. */
export function surveyorFor(judge: Judge, profile: Profile): Surveyor | undefined {
  if (judge.backends.length < 2 || judge.backends.every(({ name }) => isBuiltinBackend(name))) return undefined;
  const own = surveyors.get(judge) ?? new Map<Profile, Surveyor>();
  const surveyor = own.get(profile) ?? new Surveyor(judge, profile);
  surveyors.set(judge, own.set(profile, surveyor));
  return surveyor;
}
