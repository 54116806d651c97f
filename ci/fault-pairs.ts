/**
 * Accepts each planted fault, plants a second beside it, and says whether the run is red for the second alone.
 * Usage: node dist/ci/fault-pairs.js [ID...]
 */
import { FAULTS, faultNamed } from "../backends/faults/catalog.ts";
import { neighbourOf, tryPair } from "./fault-pairs/pair.ts";

const SEARCH = { count: 100, runs: 20, onOtherSeed: 100 };
const named = process.argv.slice(2);

const row = (...cells: unknown[]): void => console.log(`| ${cells.join(" | ")} |`);

row("accepted", "findings", "same seed", "findings on seed 2", "second", "same rule", "its findings", "of the first");
for (const first of named.length > 0 ? named.map(faultNamed) : FAULTS) {
  const { second, sharesRule } = (await neighbourOf(first)) ?? {};
  const { accepted, sameSeed, otherSeed, withSecond, ofSecond } = await tryPair(first, second, SEARCH);
  const ofFirst = (withSecond?.findings.length ?? 0) - ofSecond;
  row(first.id, accepted, sameSeed.verdict, otherSeed?.findings.length, second?.id, sharesRule, ofSecond, ofFirst);
}
