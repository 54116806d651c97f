import type { Judge } from "../judge/judge.ts";
import { type Failure, fuelFor } from "./retrial.ts";

const blamed = new WeakMap<Failure, string | undefined>();

/** The optimizer pass behind a failure, if its backend can tell. */
export function blameFor(judge: Judge, failure: Failure): string | undefined {
  const backend = judge.backends.find(({ name }) => name === failure.difference.witness);
  if (!blamed.has(failure))
    blamed.set(failure, backend?.blame?.(failure.judgement.case.program, { fuel: fuelFor(failure) }));
  return blamed.get(failure);
}
