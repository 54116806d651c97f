import { setImmediate } from "node:timers/promises";
import type { Case, Judge, Judgement } from "../judge/judge.ts";

const MAX_REMEMBERED = 20_000;

interface Question {
  readonly judged: Case;
  readonly fuel: number;
  readonly hasty: boolean;
  resolve(judgement: Judgement): void;
  reject(error: unknown): void;
}

/** Gathers the questions that are put to one judge, and sends them in as few batches as it can. */
class Batcher {
  readonly answers = new Map<string, Promise<unknown>>();
  readonly #judge: Judge;
  #waiting: Question[] = [];
  #busy = false;

  constructor(judge: Judge) {
    this.#judge = judge;
  }

  add(question: Question): void {
    this.#waiting.push(question);
    if (!this.#busy) void this.#sendAll();
  }

  async #sendAll(): Promise<void> {
    this.#busy = true;
    while (this.#waiting.length > 0) {
      // By the next turn of the event loop, every step that can go on has asked its next question.
      await setImmediate();
      if (this.answers.size > MAX_REMEMBERED) this.answers.clear();
      await this.#sendBatch();
    }
    this.#busy = false;
  }

  /** The least fuel goes first: the answers to short programs lead to long ones, which can then share a batch. */
  async #sendBatch(): Promise<void> {
    const { fuel, hasty, judged } = this.#waiting.reduce((least, next) => (next.fuel < least.fuel ? next : least));
    const fits = (other: Question): boolean =>
      other.fuel === fuel && other.hasty === hasty && other.judged.program.profile === judged.program.profile;
    const batch = this.#waiting.filter(fits);
    this.#waiting = this.#waiting.filter((other) => !fits(other));
    try {
      const cases = batch.map((question) => question.judged);
      for (const [i, judgement] of (await this.#judge.judge(cases, { fuel, hasty })).entries())
        batch[i]?.resolve(judgement);
    } catch (error) {
      this.answers.clear();
      for (const { reject } of [...batch, ...this.#waiting.splice(0)]) reject(error);
    }
  }
}

const batchers = new WeakMap<Judge, Batcher>();

function batcherOf(judge: Judge): Batcher {
  const batcher = batchers.get(judge) ?? new Batcher(judge);
  batchers.set(judge, batcher);
  return batcher;
}

/**
 * Judges one program. Diagnosis runs every program through here. Each step is written for one failure, and the
 * questions of steps that run side by side, under `Promise.all`, reach a backend as one batch.
 */
export function ask(judge: Judge, judged: Case, fuel: number, { hasty = false } = {}): Promise<Judgement> {
  return new Promise((resolve, reject) => batcherOf(judge).add({ judged, fuel, hasty, resolve, reject }));
}

/** Remembers the answer to a question that comes up again and again. Each caller begins its keys with its own word. */
export function askOnce<T>(judge: Judge, key: readonly unknown[], question: () => Promise<T>): Promise<T> {
  const { answers } = batcherOf(judge);
  const text = key.join("\n");
  if (!answers.has(text)) answers.set(text, question());
  return answers.get(text) as Promise<T>;
}
