import { BREAK, CONTINUE, ifOf, logical, printOf } from "../../language/syntax/build.ts";
import type { Stmt } from "../../language/syntax/tree.ts";
import { marker } from "../add-statements.ts";
import type { Builder } from "../builder.ts";
import { countedLoop, hasLoops } from "../counted-loop.ts";
import { decided } from "../expressions/expression.ts";
import { hasLogic } from "../expressions/operate.ts";
import type { FailureMode } from "../probes/failure-modes.ts";
import { holding, inLoop } from "../probes/operand-shapes.ts";
import { emitShown } from "../probes/rule-groups.ts";
import { unfit } from "../simulator/unfit.ts";
import type { Strategy } from "../style.ts";
import { hasBranches } from "../vocabulary.ts";

/** In a loop that has no turns, behind a test in one that has, or after a jump: hoisting it makes it fail. */
function inIdleLoop(b: Builder, failing: Stmt[]): Stmt[] {
  const { random, vocabulary } = b;
  const loop = countedLoop(b, random.chance(0.55) ? 0 : 2);
  const [jump, feature] = random.pick([
    [BREAK, "construct:break"],
    [CONTINUE, "construct:continue"],
  ] as const);
  const idle = loop.turns === 0;
  const skips = vocabulary.has(feature) && random.chance(0.4);
  const guarded = (): Stmt[] =>
    skips ? [ifOf(decided(b, true, 1).expr, [jump]), ...failing] : [ifOf(decided(b, false, 1).expr, failing)];
  return [...loop.prelude, loop.around(idle ? failing : guarded())];
}

/** A failure that is never reached, which neither the folder nor code motion may bring about. */
function neverFails(b: Builder, mode: FailureMode): void {
  const { random, vocabulary } = b;
  const probe = mode.probe(b);
  const loops = hasLoops(vocabulary) && !b.around.inLoop && random.chance(0.55);
  const [lets, variables] = holding(b, probe.operands, random.chance(loops ? 0.85 : 0.35) ? 1 : 0);
  emitShown(b, lets);
  const failing = loops ? inLoop(b, () => probe.use(variables)) : probe.use(variables);
  if (b.failureOf(failing)?.kind !== mode.kind) unfit();
  const [only] = failing;
  const mayShortCircuit = failing.length === 1 && !vocabulary.isStatic && hasLogic(vocabulary);
  if (loops) emitShown(b, inIdleLoop(b, failing));
  else if (mayShortCircuit && only?.type === "print" && random.chance(0.4)) {
    const truth = random.chance(0.5);
    b.emit(printOf(logical(truth ? "||" : "&&", decided(b, truth).expr, only.value)));
  } else b.emit(ifOf(decided(b, false, 0.7).expr, failing, random.chance(0.4) ? [marker(b)] : undefined));
}

export function deadCodeStrategies(errors: readonly FailureMode[], violations: readonly FailureMode[]): Strategy[] {
  const build = (b: Builder): void => {
    const modes = b.hidesViolations && violations.length > 0 && b.random.chance(0.4) ? violations : errors;
    neverFails(b, modes.length > 0 ? b.random.pick(modes) : unfit());
  };
  return [{ name: "unreached-failure", weight: 3, nests: true, fits: hasBranches, build }];
}
