import type { Judge } from "../judge.ts";
import { type Failure, fuelFor } from "./retrial.ts";

const blamed = new WeakMap<Failure, string | undefined>();

/** The optimizer pass behind a failure, if its lane can tell. */
export function blameFor(judge: Judge, failure: Failure): string | undefined {
  const lane = judge.lanes.find(({ name }) => name === failure.difference.witness);
  if (!blamed.has(failure))
    blamed.set(failure, lane?.blame?.(failure.judgement.case.program, { fuel: fuelFor(failure) }));
  return blamed.get(failure);
}
