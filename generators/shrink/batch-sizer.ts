const MAX_BATCH = 64;
/** The weight of a batch's programs together, which bounds its memory. */
const MAX_BATCH_WEIGHT = 200_000;

/**
 * How many candidates to try at once. Those behind a success are wasted, while each batch has a price of its own,
 * from nothing to a process start. It learns which matters from the clock. Only the speed depends on that, as the
 * first success in a fixed order is the one taken.
 */
export class BatchSizer {
  #cheapestBatch = Number.POSITIVE_INFINITY;
  #cheapestProgram = Number.POSITIVE_INFINITY;
  #next = 2;

  next(weight: number): number {
    return Math.max(1, Math.min(this.#next, MAX_BATCH, Math.floor(MAX_BATCH_WEIGHT / weight)));
  }

  record(programs: number, milliseconds: number, succeeded: boolean): void {
    this.#cheapestBatch = Math.min(this.#cheapestBatch, milliseconds);
    this.#cheapestProgram = Math.min(this.#cheapestProgram, milliseconds / programs);
    const ridesFree = Math.ceil(this.#cheapestBatch / this.#cheapestProgram) || 1;
    this.#next = Math.min(MAX_BATCH, succeeded ? ridesFree : this.#next + ridesFree);
  }
}
