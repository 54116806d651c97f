import type { Entry } from "./entry.ts";

const BATCH_BYTES = 2 ** 20;

/** Groups entries, so that memory stays flat however many there are. */
export async function* inBatches(
  entries: AsyncIterable<Entry> | Iterable<Entry>,
  size: number,
): AsyncGenerator<Entry[]> {
  let batch: Entry[] = [];
  let bytes = 0;
  for await (const entry of entries) {
    batch.push(entry);
    bytes += entry.text.length;
    if (batch.length < size && bytes < BATCH_BYTES) continue;
    yield batch;
    [batch, bytes] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}
