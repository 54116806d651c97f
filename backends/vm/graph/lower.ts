import type { Func, Instruction, Local, Module } from "../../../language/ir/instructions.ts";
import { OP } from "../bytecode/operators.ts";
import { Builder, type Target } from "./builder.ts";
import { MergedLocals } from "./merged-locals.ts";
import { type Graph, Label } from "./node.ts";
import { select } from "./select.ts";

const NO_LOCALS: readonly Local[] = [];

/** Flattens structured control into labels and jumps. With `merges` the result is in SSA form. */
class Flattener {
  readonly #builder: Builder;
  readonly #func: Func;
  readonly #module: Module;
  readonly #merges: MergedLocals | undefined;
  readonly #exits: Target[] = [];

  constructor(builder: Builder, func: Func, module: Module, merges: MergedLocals | undefined) {
    this.#builder = builder;
    this.#func = func;
    this.#module = module;
    this.#merges = merges;
  }

  list(body: readonly Instruction[]): void {
    const builder = this.#builder;
    for (let i = 0; i < body.length && builder.reachable; i++) {
      const it = body[i] as Instruction;
      const { op } = it;
      if (op === "if") this.#branch(it);
      else if (op === "leave") builder.jump(this.#exits[it.label] as Target);
      else if (op === "block" || op === "loop") {
        const exit = this.#exitOf(it);
        this.#exits[it.label] = exit;
        const head = op === "loop" ? builder.enterLoop(exit.locals) : undefined;
        this.list(it.body);
        if (head) builder.closeLoop(head);
        builder.jump(exit);
        builder.join(exit);
      } else if (op === "return") {
        builder.add(
          it.value ? OP.RETURN : OP.RETURN_VOID,
          it.value ? [builder.readAs(this.#func.result, it.value)] : [],
        );
        builder.reachable = false;
      } else select(builder, it, this.#module);
    }
  }

  #branch(it: Extract<Instruction, { op: "if" }>): void {
    const builder = this.#builder;
    const exit = this.#exitOf(it);
    const before = builder.readAll(exit.locals);
    const second = { label: new Label(), locals: NO_LOCALS };
    // An empty arm goes last, where it falls through to what follows.
    const swap = it.consequent.length === 0;
    builder.jump(second, swap ? OP.JUMP_IF : OP.JUMP_UNLESS, builder.read(it.condition));
    this.list(swap ? it.alternate : it.consequent);
    builder.jump(exit);
    builder.restore(exit.locals, before);
    builder.join(second);
    this.list(swap ? it.consequent : it.alternate);
    builder.jump(exit);
    builder.join(exit);
  }

  #exitOf(region: Instruction): Target {
    return { label: new Label(), locals: this.#merges?.of(region) ?? NO_LOCALS };
  }
}

/** A function as a graph, in SSA form if that is asked for and affordable. */
export function lower(func: Func, module: Module, wantSsa: boolean): Graph {
  const found = wantSsa ? new MergedLocals(func) : undefined;
  const merges = found?.affordable ? found : undefined;
  const builder = new Builder(func, merges !== undefined);
  for (let i = 0; i < func.params; i++) builder.define(func.locals[i] as Local, OP.PARAM, []).value = i;
  new Flattener(builder, func, module, merges).list(func.body);
  if (builder.reachable) builder.add(OP.RETURN_VOID, []);
  return { code: builder.code, ssa: merges !== undefined };
}
