import type { Node } from "../graph/node.ts";

/** A frame's registers. The first two are scratch: constants and spilled values pass through them. */
const REGISTERS = 12;
const SCRATCH = 2;

export interface Frame {
  readonly registers: number;
  readonly slots: number;
}

/** Spilled values share a slot when their lifetimes do not meet. */
function assignSlots(spilled: readonly Node[]): number {
  const byEnd = spilled.toSorted((a, b) => a.end - b.end);
  const free: number[] = [];
  let slots = 0;
  let ended = 0;
  for (const value of spilled) {
    while ((byEnd[ended] as Node).end < value.start) free.push((byEnd[ended++] as Node).location);
    value.location = free.pop() ?? ~slots++;
  }
  return slots;
}

/** Linear scan over values in order of start. With no register free, the value that lives longest is spilled. */
export function allocate(values: readonly Node[]): Frame {
  const holders: Node[] = [];
  let spills = false;
  for (const value of values) {
    let chosen = 0;
    while (chosen < holders.length && (holders[chosen] as Node).end >= value.start) chosen++;
    if (chosen === REGISTERS - SCRATCH) {
      const victim = holders.reduce((longest, holder) => (holder.end > longest.end ? holder : longest), value);
      chosen = victim.location - SCRATCH;
      victim.location = -1;
      spills = true;
      if (victim === value) continue;
    }
    holders[chosen] = value;
    value.location = SCRATCH + chosen;
  }
  return { registers: REGISTERS, slots: spills ? assignSlots(values.filter((value) => value.location < 0)) : 0 };
}

/** A register for each value, with no reuse and no spills. It tells whether the allocator is to blame. */
export function allocateUnbounded(values: readonly Node[]): Frame {
  for (const [i, value] of values.entries()) value.location = SCRATCH + i;
  return { registers: SCRATCH + values.length, slots: 0 };
}
