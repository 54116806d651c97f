import type { AnyNode } from "../../language/syntax/walk.ts";
import { BatchSizer } from "./batch-sizer.ts";
import { type Candidate, candidates, type Place, START } from "./candidates.ts";
import { type Knowledge, type Known, NO_KNOWLEDGE, type Reducer } from "./reducer.ts";
import { STAGES, type Stages } from "./reducers.ts";
import { isSmaller, type Size, sizeOf } from "./size.ts";

/** A program that fails, with whatever the caller wants to keep about it. */
export interface Specimen {
  readonly tree: AnyNode;
}

export interface Oracle<S extends Specimen> {
  /** The first of these trees that is a valid program and fails as `best` does. */
  first(trees: readonly S["tree"][], best: S): Promise<{ readonly index: number; readonly specimen: S } | undefined>;
  know?(specimen: S): Knowledge;
}

export interface ShrinkOptions {
  readonly signal?: AbortSignal;
  /** When to stop, as `Date.now()` counts. */
  readonly deadline?: number;
  /** The total weight of the candidates to try. Unlike a deadline, it gives the same result on every machine. */
  readonly budget?: number;
  readonly stages?: Stages;
}

export interface Shrunk<S> {
  readonly best: S;
  /** It stopped before the fixed point. */
  readonly unfinished: boolean;
}

/** Some seconds' work on the built-in backends. A large program gets more, in proportion. */
const DEFAULT_BUDGET = 4_000_000;
const BUDGET_PER_WEIGHT = 200;

export function isStopped({ signal, deadline = Number.POSITIVE_INFINITY }: ShrinkOptions): boolean {
  return signal?.aborted === true || Date.now() >= deadline;
}

class Search<S extends Specimen> {
  best: S;
  stopped = false;
  #size: Size;
  #budget: number;
  #knowledge: Knowledge | undefined;
  readonly #oracle: Oracle<S>;
  readonly #options: ShrinkOptions;
  readonly #sizer = new BatchSizer();

  constructor(start: S, oracle: Oracle<S>, options: ShrinkOptions) {
    this.best = start;
    this.#size = sizeOf(start.tree);
    this.#budget = options.budget ?? DEFAULT_BUDGET + BUDGET_PER_WEIGHT * this.#size.weight;
    this.#oracle = oracle;
    this.#options = options;
  }

  /** One sweep of some reducers over the program. After a success it goes on from the same place in the new one. */
  async sweep(reducers: readonly Reducer[]): Promise<boolean> {
    const before = this.best;
    for (let place: Place | undefined = START; place; ) place = await this.#improve(reducers, place);
    return this.best !== before;
  }

  readonly #known: Known = () => {
    this.#knowledge ??= this.#oracle.know?.(this.best) ?? NO_KNOWLEDGE;
    return this.#knowledge;
  };

  /** Takes the first edit from this place on that keeps the failure, and says which it was. */
  async #improve(reducers: readonly Reducer[], from: Place): Promise<Place | undefined> {
    const { weight } = this.#size;
    let batch: Candidate[] = [];
    for (const next of candidates(this.best.tree, reducers, this.#known, from)) {
      if (batch.push(next) < this.#sizer.next(weight) && batch.length * weight < this.#budget) continue;
      const taken = await this.#try(batch);
      if (taken || this.stopped) return taken;
      batch = [];
    }
    return this.#try(batch);
  }

  async #try(batch: readonly Candidate[]): Promise<Place | undefined> {
    if (batch.length === 0) return undefined;
    // In-process backends never wait, and a signal handler can run only between turns of the event loop.
    if (this.#options.signal) await new Promise(setImmediate);
    this.stopped = this.#budget <= 0 || isStopped(this.#options);
    if (this.stopped) return undefined;
    const started = performance.now();
    const trees = batch.map(({ tree }) => tree);
    const found = await this.#oracle.first(trees, this.best);
    this.#sizer.record(batch.length, performance.now() - started, found !== undefined);
    this.#budget -= (found ? found.index + 1 : batch.length) * this.#size.weight;
    if (!found) return undefined;
    const size = sizeOf(found.specimen.tree);
    // The oracle may have printed and parsed the tree, which need not give the very same one.
    if (!isSmaller(size, this.#size)) return this.#try(batch.slice(found.index + 1));
    [this.best, this.#size, this.#knowledge] = [found.specimen, size, undefined];
    return batch[found.index]?.place;
  }
}

/** Runs the reducers to a fixed point. The result depends on nothing but the program and the oracle's answers. */
export async function shrink<S extends Specimen>(
  start: S,
  oracle: Oracle<S>,
  options: ShrinkOptions = {},
): Promise<Shrunk<S>> {
  const search = new Search(start, oracle, options);
  const stages = options.stages ?? STAGES;
  for (let stage = 0; stage < stages.length && !search.stopped; )
    stage = (await search.sweep(stages[stage] ?? [])) ? 0 : stage + 1;
  return { best: search.best, unfinished: search.stopped };
}
