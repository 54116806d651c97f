import type { GenerateOptions } from "./generated.ts";
import { Random } from "./random.ts";

/** What a program is for. It follows from the index by rotation, not by chance, so a short run has the whole mix. */
export interface Assignment {
  readonly ending: "ok" | "violation" | "error";
  /** Counts the programs, to take turns at the rules. */
  readonly turn: number;
  /** Counts the programs with this ending, to take turns at the failure modes. */
  readonly ordinal: number;
}

/** Of every 97 programs, 15 are ill-typed and 12 end in another error. A prime, so that no shard misses either. */
const PERIOD = 97;
const VIOLATIONS = 15;
const ERRORS = 12;
const STRIDE = 37;

export function assignmentOf(seed: number, index: number, typing: GenerateOptions["typing"]): Assignment {
  const turn = (Math.abs(index) % 2 ** 44) + new Random(seed, -1).below(2 ** 20);
  if (typing === "ill") return { ending: "violation", turn, ordinal: turn };
  const round = Math.floor(turn / PERIOD);
  const slot = ((turn % PERIOD) * STRIDE) % PERIOD;
  if (slot < ERRORS) return { ending: "error", turn, ordinal: round * ERRORS + slot };
  if (slot >= ERRORS + VIOLATIONS || typing === "well") return { ending: "ok", turn, ordinal: turn };
  return { ending: "violation", turn, ordinal: round * VIOLATIONS + slot - ERRORS };
}
