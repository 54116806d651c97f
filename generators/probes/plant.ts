import type { Case, Stmt } from "../../language/syntax/tree.ts";
import type { Builder } from "../builder.ts";
import { unfit } from "../simulator/unfit.ts";
import type { Hazard } from "./hazards.ts";
import { onConstants, shaped } from "./shapes.ts";

const TRIES_EACH = 6;

/** A program fails only once, and on constants that tries two things: the folder, and the run time that it defers to. */
const FOLDED = 0.35;

/** A failure that the program will reach. */
export interface Planted {
  /** The statement or case that fails. */
  readonly culprit: Stmt | Case;
  /** The top-level statements and functions that came with it. */
  readonly statements: readonly Stmt[];
}

/**
 * Adds the failure of the hazard at `ordinal`, or of the next one that can be made to fail. The variables stay as they
 * were, so that the program can go on with statements that must not run.
 */
export function plant(b: Builder, hazards: readonly Hazard[], ordinal: number): Planted | undefined {
  let planted: Planted | undefined;
  const limit = TRIES_EACH * Math.max(hazards.length, 8);
  for (let tries = 0; !planted && hazards.length > 0 && tries < limit; tries++) {
    const hazard = hazards[(ordinal + Math.floor(tries / TRIES_EACH)) % hazards.length] as Hazard;
    b.attempt(`${hazard.kind}:${hazard.name}`, () => {
      const defined = b.functions.length;
      const trial = hazard.trial(b);
      const folded = hazard.kind !== "TypeError" && b.random.chance(FOLDED);
      const statements = folded ? onConstants(b, trial) : shaped(b, trial);
      if (b.failureOf(statements)?.kind !== hazard.kind) unfit();
      b.block.push(...statements);
      planted = { culprit: b.simulator.current as Stmt, statements: [...statements, ...b.functions.slice(defined)] };
    });
  }
  return planted;
}
