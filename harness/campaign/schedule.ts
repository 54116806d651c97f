import { type Plan, quota, type Range } from "./plan.ts";
import type { Progress } from "./progress.ts";

const FIRST_SIZE = 8;
const QUICK_SECONDS = 2;
const SLOW_SECONDS = 8;

/** Hands out the ranges that are still to do, keeping the profiles level with each other. */
export class Schedule {
  readonly #plan: Plan;
  readonly #progress: Progress;
  readonly #next: number[];
  readonly #largest: number;
  readonly #adapts: boolean;
  #size: number;

  /** If it `adapts`, ranges start small and grow while they are quick, so that slow backends keep to a time limit. */
  constructor(plan: Plan, progress: Progress, largest: number, adapts: boolean) {
    this.#plan = plan;
    this.#progress = progress;
    this.#next = progress.map(() => 0);
    this.#largest = largest;
    this.#adapts = adapts;
    this.#size = adapts ? Math.min(FIRST_SIZE, largest) : largest;
  }

  /** Once time is up, only a profile that has had no program yet gets a range. */
  take(timeIsUp: boolean): Range | undefined {
    const open = this.#progress
      .map((_, profile) => this.#gap(profile))
      .filter(({ from, to }) => from < to && (!timeIsUp || from === 0));
    const [gap] = open.sort((a, b) => a.from - b.from);
    if (!gap) return undefined;
    const to = Math.min(gap.to, gap.from + this.#size);
    this.#next[gap.profile] = to;
    return { ...gap, to };
  }

  record({ from, to }: Range, seconds: number): void {
    if (!this.#adapts) return;
    if (seconds < QUICK_SECONDS && to - from >= this.#size) this.#size = Math.min(this.#largest, this.#size * 3);
    if (seconds > SLOW_SECONDS) this.#size = Math.ceil(this.#size / 2);
  }

  /** The first stretch of a profile that is neither done nor handed out. */
  #gap(profile: number): Range {
    let from = this.#next[profile] as number;
    for (const [start, end] of this.#progress[profile]?.done ?? []) {
      if (start > from) return { profile, from, to: start };
      from = Math.max(from, end);
    }
    return { profile, from, to: quota(this.#plan, profile) };
  }
}
