import type { Func, Local, Operand, Type } from "../../../language/ir/instructions.ts";
import { OP, type Operator } from "../bytecode/operators.ts";
import { constantWord, needsTag, TAG, Tagged, type Word } from "../runtime/word.ts";
import { ANY_KIND, kindsOfType } from "./kind-set.ts";
import { constantNode, Label, NO_NODES, Node } from "./node.ts";

/** A label under construction, with the locals that its jumps pass. */
export interface Target {
  readonly label: Label;
  readonly locals: readonly Local[];
}

/**
 * Appends nodes to a function's code and tracks what each local holds. In SSA form that is the node last assigned to
 * it, so copies vanish; otherwise it is one variable throughout.
 */
export class Builder {
  readonly code: Node[] = [];
  reachable = true;
  readonly #ssa: boolean;
  readonly #current: (Node | undefined)[];

  constructor(func: Func, ssa: boolean) {
    this.#ssa = ssa;
    this.#current = func.locals.map((local) => (ssa ? undefined : variable(local)));
  }

  add(op: Operator, args: Node[], immediate: Word = null): Node {
    const node = new Node(op, args, op.result);
    node.value = immediate;
    this.code.push(node);
    return node;
  }

  /** Adds an instruction whose result goes to a local. */
  define(dst: Local, op: Operator, args: Node[], immediate: Word = null): Node {
    const node = this.add(op, args, immediate);
    if (dst.type !== "dyn" && node.kinds === ANY_KIND) node.kinds = kindsOfType(dst.type);
    if (this.#ssa) this.#current[dst.id] = node;
    else node.home = this.#current[dst.id] as Node;
    return node;
  }

  assign(dst: Local, value: Node): undefined {
    if (this.#ssa) this.#current[dst.id] = value;
    else this.define(dst, OP.MOVE, [value]);
  }

  read(operand: Operand): Node {
    if (operand.kind !== "local") return constantNode(constantWord(operand), kindsOfType(operand.kind));
    // A jump may pass a local that nothing has written yet, and that nothing will read.
    return this.#current[operand.id] ?? constantNode(null, ANY_KIND);
  }

  /** Reads an operand where `wanted` is expected, which tags a scalar that stands for a dyn. */
  readAs(wanted: Type | undefined, operand: Operand): Node {
    const node = this.read(operand);
    if (wanted !== "dyn") return node;
    const type = operand.kind === "local" ? operand.type : operand.kind;
    if (!needsTag(type)) return node;
    if (node.isConstant) return constantNode(new Tagged(TAG[type], node.value as number | bigint), node.kinds);
    const tagged = this.add(OP.TAG, [node]);
    tagged.flag = TAG[type];
    tagged.kinds = kindsOfType(type);
    return tagged;
  }

  /** Jumps down to a target, if control can get here. A condition makes the jump conditional. */
  jump(target: Target, op = OP.JUMP, condition?: Node): void {
    if (!this.reachable) return;
    const edge = this.add(op, condition ? [condition] : this.readAll(target.locals));
    edge.label = target.label;
    target.label.edges.push(edge);
    this.reachable = condition !== undefined;
  }

  /** Continues at a target. A local gets a parameter unless all the jumps pass one value for it. */
  join({ label, locals }: Target): void {
    const [first] = label.edges;
    this.reachable = first !== undefined;
    if (!first) return;
    for (let i = 0; i < locals.length; i++) {
      const local = locals[i] as Local;
      const value = first.args[i] as Node;
      const agreed = label.edges.every((edge) => edge.args[i] === value);
      this.#current[local.id] = agreed ? value : variable(local);
      if (agreed) continue;
      for (const edge of label.edges) edge.args[label.params.length] = edge.args[i] as Node;
      label.params.push(this.read(local));
    }
    if (label.params.length < locals.length) for (const edge of label.edges) edge.args.length = label.params.length;
    this.add(OP.LABEL, NO_NODES).label = label;
  }

  /** Starts a loop. Of the locals that it writes, those that already hold a value go round it. */
  enterLoop(written: readonly Local[]): Target {
    const head = { label: new Label(), locals: written.filter(({ id }) => this.#current[id]) };
    this.jump(head);
    head.label.params = head.locals.map(variable);
    this.restore(head.locals, head.label.params);
    this.add(OP.LABEL, NO_NODES).label = head.label;
    this.reachable = true;
    return head;
  }

  closeLoop(head: Target): void {
    if (!this.reachable) return;
    this.jump(head);
    head.label.backEdge = head.label.edges.pop();
  }

  readAll(operands: readonly Operand[], wanted?: Type): Node[] {
    if (operands.length === 0) return NO_NODES;
    const first = this.readAs(wanted, operands[0] as Operand);
    // Nearly every list has one or two, and a literal is far cheaper than `map`.
    if (operands.length === 1) return [first];
    const nodes = [first, this.readAs(wanted, operands[1] as Operand)];
    for (let i = 2; i < operands.length; i++) nodes.push(this.readAs(wanted, operands[i] as Operand));
    return nodes;
  }

  restore(locals: readonly Local[], values: readonly Node[]): void {
    for (let i = 0; i < locals.length; i++) this.#current[(locals[i] as Local).id] = values[i];
  }
}

function variable(local: Local): Node {
  return new Node(OP.VARIABLE, NO_NODES, kindsOfType(local.type));
}
