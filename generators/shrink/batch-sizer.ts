const MAX_BATCH = 64;
/** A batch this quick may have run nothing at all, as candidates can be invalid or tried before. */
const NEGLIGIBLE_MS = 1;
/** The weight of a batch's programs together, which bounds its memory. */
const MAX_BATCH_WEIGHT = 200_000;

/**
 * How many candidates to try at once. Those behind a success are wasted, while each batch has a price of its own,
 * from nothing to a process start. It learns which matters from the clock. Only the speed depends on that, as the
 * first success in a fixed order is the one taken.
 */
export class BatchSizer {
  #cheapestBatch = Number.POSITIVE_INFINITY;
  #programs = 0;
  #milliseconds = 0;
  #next = 2;

  next(weight: number): number {
    return Math.max(1, Math.min(this.#next, MAX_BATCH, Math.floor(MAX_BATCH_WEIGHT / weight)));
  }

  record(programs: number, milliseconds: number, succeeded: boolean): void {
    if (milliseconds >= NEGLIGIBLE_MS) this.#cheapestBatch = Math.min(this.#cheapestBatch, milliseconds);
    this.#programs += programs;
    this.#milliseconds += milliseconds;
    const price = Number.isFinite(this.#cheapestBatch) ? this.#cheapestBatch : 0;
    // As many as would cost what the cheapest batch did, at the average so far, and one more so that it can grow.
    const worthwhile = 1 + (Math.round((price * this.#programs) / this.#milliseconds) || 1);
    this.#next = Math.min(MAX_BATCH, succeeded ? worthwhile : this.#next + worthwhile);
  }
}
