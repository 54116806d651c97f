const TWO_32 = 2 ** 32;

/** MurmurHash3's finalizer: every input bit reaches every output bit. */
function scramble(word: number): number {
  const a = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const b = Math.imul(a ^ (a >>> 13), 0xc2b2ae35);
  return b ^ (b >>> 16);
}

/**
 * A small, fast generator (sfc32). fast-check's costs more to seed than a whole program may, and every program gets a
 * stream of its own so that it depends on nothing but its seed and index.
 */
export class Random {
  private a: number;
  private b: number;
  private c: number;
  private d: number;

  /** `seed` and `stream` are any safe integers, negative ones too. Distinct pairs start from distinct states. */
  constructor(seed: number, stream = 0) {
    this.a = scramble(seed ^ 0x9e3779b9);
    this.b = scramble(Math.floor(seed / TWO_32) ^ this.a ^ 0x243f6a88);
    this.c = scramble(stream ^ this.b ^ 0x13198a2e);
    this.d = scramble(Math.floor(stream / TWO_32) ^ this.c ^ 0x03707344);
    for (let round = 0; round < 12; round++) this.word();
  }

  /** 32 random bits, unsigned. */
  word(): number {
    const result = (((this.a + this.b) | 0) + this.d) | 0;
    this.d = (this.d + 1) | 0;
    this.a = this.b ^ (this.b >>> 9);
    this.b = (this.c + (this.c << 3)) | 0;
    this.c = (((this.c << 21) | (this.c >>> 11)) + result) | 0;
    return result >>> 0;
  }

  /** In [0, 1). */
  fraction(): number {
    return this.word() / TWO_32;
  }

  /** An integer in [0, bound), for a bound up to 2^31. */
  below(bound: number): number {
    return (this.fraction() * bound) | 0;
  }

  /** An integer from `low` to `high`, both included. */
  between(low: number, high: number): number {
    return low + this.below(high - low + 1);
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  /** An unsigned integer of up to 64 bits. */
  bits(count: number): bigint {
    return BigInt.asUintN(count, (BigInt(this.word()) << 32n) | BigInt(this.word()));
  }

  /** One of `items`, which must not be empty. */
  pick<Item>(items: readonly Item[]): Item {
    if (items.length === 0) throw new Error("nothing to pick from");
    return items[this.below(items.length)] as Item;
  }

  /** One of the items, each as likely as its weight. Some weight must be positive. */
  weighted<Item>(entries: readonly (readonly [weight: number, item: Item])[]): Item {
    let total = 0;
    for (const entry of entries) total += entry[0];
    let rest = this.fraction() * total;
    for (const entry of entries) {
      rest -= entry[0];
      if (rest < 0) return entry[1];
    }
    throw new Error("nothing to pick from");
  }

  /** A shuffled copy. */
  shuffled<Item>(items: readonly Item[]): Item[] {
    const result = items.slice();
    for (let last = result.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      [result[last], result[other]] = [result[other] as Item, result[last] as Item];
    }
    return result;
  }
}
