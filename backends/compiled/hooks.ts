import type { Module } from "../../language/ir/instructions.ts";
import type { Cell } from "../../language/profiles/profile.ts";
import type { Body, Func } from "./low/ir.ts";
import type { Definitions } from "./runtime/definition.ts";

/** The places where a fault can be planted. Sound backends have no hooks. */
export interface CompiledHooks {
  /** Stand in for the runtime's own definitions. */
  readonly primitives?: Definitions;
  /** Replaces a cell of the profile's table before code is made from it. */
  cell?(cell: Cell): Cell;
  /** Rewrites a program's typed IR. */
  typed?(module: Module): Module;
  /** Rewrites a function of the low-level IR, whether of a program or of the runtime. */
  lowered?(body: Body, func: Func): Body;
}
