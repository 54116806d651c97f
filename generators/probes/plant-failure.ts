import type { Case, Stmt } from "../../language/syntax/tree.ts";
import type { Builder } from "../builder.ts";
import { unfit } from "../simulator/unfit.ts";
import type { FailureMode } from "./failure-modes.ts";
import { onConstants, shaped } from "./operand-shapes.ts";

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
 * Adds the failure at `ordinal`, or of the next one that can be made to fail. The variables stay as they
 * were, so that the program can go on with statements that must not run.
 */
export function plant(b: Builder, modes: readonly FailureMode[], ordinal: number): Planted | undefined {
  let planted: Planted | undefined;
  const limit = TRIES_EACH * Math.max(modes.length, 8);
  for (let tries = 0; !planted && modes.length > 0 && tries < limit; tries++) {
    const mode = modes[(ordinal + Math.floor(tries / TRIES_EACH)) % modes.length] as FailureMode;
    b.attempt(`${mode.kind}:${mode.name}`, () => {
      const defined = b.functions.length;
      const probe = mode.probe(b);
      const folded = mode.kind !== "TypeError" && b.random.chance(FOLDED);
      const statements = folded ? onConstants(b, probe) : shaped(b, probe);
      if (b.failureOf(statements)?.kind !== mode.kind) unfit();
      b.block.push(...statements);
      planted = { culprit: b.simulator.current as Stmt, statements: [...statements, ...b.functions.slice(defined)] };
    });
  }
  return planted;
}
