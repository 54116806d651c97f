import type { Func, Instruction, InstructionOf, Local, Module } from "../../../language/ir/instructions.ts";
import { OP } from "../bytecode/operators.ts";
import { Builder, type Target } from "./builder.ts";
import { MergedLocals } from "./merged-locals.ts";
import { type Graph, Label } from "./node.ts";
import { select } from "./select.ts";

const NO_LOCALS: readonly Local[] = [];

/** Flattens a function's control flow into labels and jumps, in SSA form if that is asked for and affordable. */
export function lower(func: Func, module: Module, wantSsa: boolean): Graph {
  const found = wantSsa ? new MergedLocals(func) : undefined;
  const merges = found?.affordable ? found : undefined;
  const builder = new Builder(func, merges !== undefined);
  const exits: Target[] = [];
  const exitOf = (region: Instruction): Target => ({ label: new Label(), locals: merges?.of(region) ?? NO_LOCALS });

  function list(body: readonly Instruction[]): void {
    for (let i = 0; i < body.length && builder.reachable; i++) {
      const it = body[i] as Instruction;
      const { op } = it;
      if (op === "if") branch(it);
      else if (op === "block" || op === "loop") labelled(it);
      else if (op === "leave") builder.jump(exits[it.label] as Target);
      else if (op === "return") {
        builder.add(it.value ? OP.RETURN : OP.RETURN_VOID, it.value ? [builder.readAs(func.result, it.value)] : []);
        builder.reachable = false;
      } else {
        const node = select(builder, it, module);
        if (node && "at" in it) node.at = it.at;
      }
    }
  }

  function labelled(it: InstructionOf<"block" | "loop">): void {
    const exit = exitOf(it);
    exits[it.label] = exit;
    const head = it.op === "loop" ? builder.enterLoop(exit.locals) : undefined;
    list(it.body);
    if (head) builder.closeLoop(head);
    builder.jump(exit);
    builder.join(exit);
  }

  function branch(it: InstructionOf<"if">): void {
    const exit = exitOf(it);
    const before = builder.readAll(exit.locals);
    const second = { label: new Label(), locals: NO_LOCALS };
    // An empty arm goes last, where it falls through to what follows.
    const swap = it.consequent.length === 0;
    builder.jump(second, swap ? OP.JUMP_IF : OP.JUMP_UNLESS, builder.read(it.condition));
    list(swap ? it.alternate : it.consequent);
    builder.jump(exit);
    builder.restore(exit.locals, before);
    builder.join(second);
    list(swap ? it.consequent : it.alternate);
    builder.jump(exit);
    builder.join(exit);
  }

  for (let i = 0; i < func.params; i++) builder.define(func.locals[i] as Local, OP.PARAM, [], i);
  list(func.body);
  if (builder.reachable) builder.add(OP.RETURN_VOID, []);
  return { code: builder.code, ssa: merges !== undefined };
}
