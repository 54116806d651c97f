import type { Accepted } from "../../language/program.ts";
import { allocate } from "./bytecode/allocate.ts";
import { Emitter } from "./bytecode/emitter.ts";
import type { Unit } from "./bytecode/unit.ts";
import type { Parts } from "./parts.ts";
import { castChains } from "./passes/cast-chains.ts";
import { castHoisting } from "./passes/cast-hoisting.ts";
import { constantFolding } from "./passes/constant-folding.ts";
import { deadBranches } from "./passes/dead-branches.ts";
import { deadCode } from "./passes/dead-code.ts";
import { identities } from "./passes/identities.ts";
import type { Pass } from "./passes/pass.ts";
import { rangeAnalysis } from "./passes/range-analysis.ts";
import { typeFacts } from "./passes/type-facts.ts";

/** How to compile. Passes need SSA form, and are skipped for a function that is too tangled to put in it. */
export interface Plan {
  readonly ssa: boolean;
  readonly passes: readonly { readonly name: string; readonly run: Pass<Parts> }[];
  readonly allocate: typeof allocate;
}

export const UNOPTIMIZED: Plan = { ssa: false, passes: [], allocate };

export const OPTIMIZED: Plan = {
  ssa: true,
  passes: [
    { name: "type-facts", run: typeFacts },
    { name: "constant-folding", run: constantFolding },
    { name: "identities", run: identities },
    { name: "cast-chains", run: castChains },
    { name: "range-analysis", run: rangeAnalysis },
    { name: "dead-branches", run: deadBranches },
    { name: "cast-hoisting", run: castHoisting },
    { name: "dead-code", run: deadCode },
  ],
  allocate,
};

export function compile(program: Accepted, plan: Plan, parts: Parts): Unit {
  const module = parts.input(program);
  const emitter = new Emitter(parts);
  for (const func of module.functions) {
    const graph = parts.lower(func, module, plan.ssa);
    if (graph.ssa) for (const pass of plan.passes) pass.run(graph, parts, program.profile);
    emitter.addRoutine(func.name, graph.code, plan.allocate(parts.lifetimes(graph)));
  }
  return emitter.finish();
}
