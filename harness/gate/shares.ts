import type { Plan } from "../campaign/plan.ts";
import type { Config } from "../config/config.ts";

/** These cost about ten times as much as all the default backends together. */
const SLOW_BACKENDS: Readonly<Record<string, number>> = { "wasm-O3": 0.1, llvm: 0.1, "llvm-O2": 0.1 };

/** The share of programs that each backend sees in the gate, scaled so that every program is on at least two backends. */
export function gateShares(backends: readonly string[], config: Config): Plan["shares"] {
  const stated = new Map(Object.entries({ ...SLOW_BACKENDS, ...config.shares }));
  const shares = backends.map((name): [string, number] => [name, stated.get(name) ?? 1]);
  const [first = 1, second = first] = shares.map(([, share]) => share).sort((a, b) => b - a);
  return Object.fromEntries(
    shares.filter(([, share]) => share < second).map(([name, share]) => [name, share / second]),
  );
}
