import type { StructuralProgram } from "../../../language/structural/check.ts";
import { asStructural } from "../../../language/structural/tree.ts";
import type { Stmt } from "../../../language/syntax/tree.ts";
import { isItem } from "../../../language/syntax/walk.ts";
import type { Machine } from "../machine.ts";
import { receive } from "./expressions.ts";
import { Frame, type World } from "./frame.ts";
import { execute } from "./statements.ts";

/**
 * Walks the source tree of a structural profile with tagged values and real places. Of the checker it takes the
 * verdict, the declarations and the types that no value carries. The observer sees no values, and only the
 * statements of the top level.
 */
export function runStructural(machine: Machine): void {
  const { tree, typing } = machine.program as StructuralProgram;
  const body = asStructural(tree)?.body ?? [];
  const functions = new Map(body.filter((node) => node.type === "fn").map((item) => [item.name, item]));
  const world: World = { machine, typing, functions, globals: new Map() };
  const frame = new Frame(world);
  const globals = body.filter((node) => node.type === "global");
  for (const { annotation } of globals) frame.charge(frame.typeAt(annotation));
  for (const { name, annotation, value } of globals)
    world.globals.set(name, { value: receive(value, frame.typeAt(annotation), frame) });
  for (const node of body) {
    if (isItem(node)) continue;
    // As with `Program.tree`, the common type carries the structural node.
    machine.starting(node as Stmt);
    execute(node, frame);
  }
}
