import { DEFAULT_FUEL } from "../../spec/limits.ts";
import type { Judge, Judgement } from "../judge.ts";
import { suspectIn } from "./conversions.ts";
import { differenceOf, pairName } from "./difference.ts";
import { type Isolated, isolate } from "./isolate.ts";
import { describeMiss } from "./missed-oracle.ts";
import { type Failure, failureOf } from "./retrial.ts";
import { traceOf } from "./trace.ts";

function ofOperation({ operation, form, failure }: Isolated): unknown[] {
  const { rule, cell } = operation;
  const suspect = suspectIn(operation, failure.judgement.case.program.profile);
  return [suspect ? suspect.primitive : [rule.id, cell.left, cell.right], form, failure.difference.facts];
}

function ofProgram(judge: Judge, { judgement, difference }: Failure): unknown[] {
  const { program } = judgement.case;
  const { expected, actual, printed, facts, witness } = difference;
  if (program.rejection) return [facts, program.rule];
  const trace = traceOf(program, printed);
  const fuel = Math.min(DEFAULT_FUEL, 2 * trace.fuel + 200);
  const pass = judge.lanes.find(({ name }) => name === witness)?.blame?.(program, { fuel });
  const kinds = [expected, actual].map(({ output }) => output[printed]?.split(" ", 1)[0]);
  return [facts, pass, kinds];
}

/**
 * A cheap signature for each divergence, which depends on no other. Programs of one signature are taken to have one
 * cause, so that only one of them needs shrinking. One cause may have several signatures.
 */
export async function triage(judge: Judge, divergences: readonly Judgement[]): Promise<string[]> {
  const failures = divergences.map((divergence) => {
    const difference = differenceOf(judge, divergence);
    return difference && failureOf(divergence, difference);
  });
  const found = failures.filter((failure) => failure !== undefined);
  const isolated = await isolate(judge, found);
  let next = 0;
  return failures.map((failure, i) => {
    if (!failure) return describeMiss(divergences[i] as Judgement).signature;
    const operation = isolated[next++];
    return JSON.stringify([
      pairName(failure.difference),
      ...(operation ? ofOperation(operation) : ofProgram(judge, failure)),
    ]);
  });
}
