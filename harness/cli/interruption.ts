import { EXIT } from "./exit.ts";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;
/** npm and some shells pass on a Ctrl-C that this process has already had. */
const ECHO_MS = 500;

/** Turns Ctrl-C and SIGTERM into a signal, so that the work can save what it has. A second one ends the process. */
export async function interruptible<T>(work: (stop: AbortSignal) => Promise<T>): Promise<T> {
  const stop = new AbortController();
  let first = Number.POSITIVE_INFINITY;
  const onSignal = (): void => {
    if (performance.now() - first > ECHO_MS) process.exit(EXIT.inconclusive);
    first = Math.min(first, performance.now());
    stop.abort();
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    return await work(stop.signal);
  } finally {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}
