/** Each trial is a run of the target, and may take a whole time-out. */
const MAX_TRIALS = 40;

/** Takes ever smaller stretches out of a batch for as long as what is left, of two or more, still `breaks`. */
export async function smallestBatch<T>(
  batch: readonly T[],
  breaks: (batch: readonly T[]) => Promise<boolean>,
): Promise<readonly T[]> {
  let [best, trials] = [batch, 0];
  for (let stretch = batch.length >> 1; stretch > 0; stretch >>= 1) {
    for (let from = 0; from < best.length && trials < MAX_TRIALS; ) {
      const rest = best.toSpliced(from, stretch);
      if (rest.length > 1) trials++;
      if (rest.length > 1 && (await breaks(rest))) best = rest;
      else from += stretch;
    }
  }
  return best;
}
