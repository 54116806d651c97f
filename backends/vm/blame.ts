import type { Outcome } from "../../language/outcome.ts";
import { allocateUnbounded } from "./bytecode/allocate.ts";
import { type Plan, UNOPTIMIZED } from "./compile.ts";

function signature({ status, output, error, notices }: Outcome): string {
  return JSON.stringify([status, output, error?.kind, error?.at, notices]);
}

/**
 * The stage without which a program's outcome changes. An earlier pass often only prepares the ground for the guilty
 * one, so of the passes without which the outcome is the unoptimized one, it names the last.
 */
export function blame(plan: Plan, run: (plan: Plan) => Outcome): string | undefined {
  const under = (changes: Partial<Plan>): string => signature(run({ ...plan, ...changes }));
  const actual = under({});
  // Any pass shifts which values meet in a register, so the allocator has to be cleared first.
  const roomy = { allocate: allocateUnbounded };
  if (under(roomy) !== actual) return "register-allocation";
  const plain = under({ ...UNOPTIMIZED, ...roomy });
  if (plain === actual) return undefined;
  if (under({ ...roomy, passes: [] }) === actual) return "ssa";
  const without = plan.passes.map((pass) => under({ ...roomy, passes: plan.passes.filter((other) => other !== pass) }));
  const last = without.lastIndexOf(plain);
  if (last >= 0) return plan.passes[last]?.name;
  // Two passes are each enough: take the first that spoils the outcome.
  return plan.passes.find((_, i) => under({ ...roomy, passes: plan.passes.slice(0, i + 1) }) !== plain)?.name;
}
