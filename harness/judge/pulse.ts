import { reference } from "../../backends/reference/reference.ts";
import type { Backend } from "../../language/backend.ts";
import { withRun } from "./with-run.ts";

/**
 * Memory that a task shares with the thread that waits for it. No message or timer can reach a thread that is stuck
 * in synchronous code, but its pulse stops.
 */
export type Pulse = Int32Array;

export const BEATS = 0;
/** 1 plus the place of the backend that is running, or 0 between backends. */
export const BACKEND = 1;
export const STOP = 2;

export const newPulse = (): Pulse => new Int32Array(new SharedArrayBuffer(12));

let current = { pulse: newPulse(), stop: new AbortController() };

function beat(): void {
  Atomics.add(current.pulse, BEATS, 1);
  if (Atomics.load(current.pulse, STOP)) current.stop.abort();
}

/** Aborts when the current task is asked to wind up. */
export function stopSignal(): AbortSignal {
  return current.stop.signal;
}

export async function withPulse<T>(pulse: Pulse, task: () => Promise<T>): Promise<T> {
  current = { pulse, stop: new AbortController() };
  beat();
  const timer = setInterval(beat, 200);
  try {
    return await task();
  } finally {
    clearInterval(timer);
  }
}

/** The same backend, leaving word while it runs, so that it can be blamed if the thread dies. */
export function watched(backend: Backend, place: number): Backend {
  if (backend === reference) return backend;
  const run: Backend["run"] = async (batch, options) => {
    Atomics.store(current.pulse, BACKEND, place + 1);
    beat();
    const outcomes = await backend.run(batch, options);
    Atomics.store(current.pulse, BACKEND, 0);
    return outcomes;
  };
  return withRun(backend, run);
}
