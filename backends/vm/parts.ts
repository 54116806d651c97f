import type { Module } from "../../language/ir/instructions.ts";
import type { Accepted } from "../../language/program.ts";
import { EMITTER_PARTS } from "./bytecode/emitter.ts";
import { lifetimes } from "./bytecode/lifetimes.ts";
import { lower } from "./graph/lower.ts";
import { CAST_CHAIN_PARTS } from "./passes/cast-chains.ts";
import { HOISTING_PARTS } from "./passes/cast-hoisting.ts";
import { FOLDING_PARTS } from "./passes/constant-folding.ts";
import { DEAD_CODE_PARTS } from "./passes/dead-code.ts";
import { IDENTITY_PARTS } from "./passes/identities.ts";
import { RANGE_PARTS } from "./passes/range-analysis.ts";
import { TYPE_FACT_PARTS } from "./passes/type-facts.ts";
import { PRIMITIVE_TABLE } from "./primitives/primitive-table.ts";

const SOUND_PARTS = {
  input: (program: Accepted): Module => program.ir,
  lower,
  ...TYPE_FACT_PARTS,
  ...FOLDING_PARTS,
  ...IDENTITY_PARTS,
  ...CAST_CHAIN_PARTS,
  ...RANGE_PARTS,
  ...HOISTING_PARTS,
  ...DEAD_CODE_PARTS,
  lifetimes,
  ...EMITTER_PARTS,
  runtimePrimitives: PRIMITIVE_TABLE,
};

/** The replaceable components of the VM, from its input to its primitives. */
export type Parts = typeof SOUND_PARTS;

/** Each hook is given a component and returns its replacement, so that several hooks on one component stack. */
export type VmHooks = { readonly [Name in keyof Parts]?: (part: Parts[Name]) => Parts[Name] };

export function assemble(hooks: readonly VmHooks[]): Parts {
  const parts = { ...SOUND_PARTS };
  const replace = <Name extends keyof Parts>(name: Name, hook: VmHooks[Name]): void => {
    if (hook) parts[name] = hook(parts[name]);
  };
  for (const set of hooks) for (const name of Object.keys(set) as (keyof Parts)[]) replace(name, set[name]);
  return parts;
}
