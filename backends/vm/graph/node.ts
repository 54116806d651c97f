import type { Position } from "../../../language/syntax/source.ts";
import { OP, type Operator } from "../bytecode/operators.ts";
import type { Word } from "../runtime/word.ts";
import type { KindSet } from "./kind-set.ts";

/** Bounds on an integer, both included. Past 2^52 they are infinite, so that they stay exact as floats. */
export interface Range {
  readonly low: number;
  readonly high: number;
}

/** The operands of every node that has none. Nothing appends to a list of operands. */
export const NO_NODES: Node[] = [];

/** A place to jump to. Each jump passes one argument for each of `params`; a conditional jump passes none. */
export class Label {
  params: Node[] = [];
  /** The jumps that come from above, in order. */
  edges: Node[] = [];
  /** The jump that makes it a loop, which is the loop's last instruction. A loop has one edge from just above. */
  backEdge: Node | undefined = undefined;
  address = -1;
}

/** An instruction and the value that it gives. Constants and variables are operands only, and are not in the code. */
export class Node {
  op: Operator;
  args: Node[];
  kinds: KindSet;
  /** A constant's value, or the instruction's immediate. */
  value: Word = null;
  flag = 0;
  at: Position = -1;
  label: Label | undefined = undefined;
  /** Where the result goes: the node itself in SSA form, else a variable. */
  home: Node = this;

  // Notes that the passes and the allocator keep.
  range: Range | undefined = undefined;
  live = false;
  start = -1;
  end = -1;
  /** A register, or the complement of a spill slot. */
  location = 0;

  constructor(op: Operator, args: Node[], kinds: KindSet) {
    this.op = op;
    this.args = args;
    this.kinds = kinds;
  }

  get isConstant(): boolean {
    return this.op === OP.LOAD_CONST;
  }

  /** An operand, looking through the copies that passes leave behind. */
  arg(index: number): Node {
    let node = this.args[index] as Node;
    while (node.op === OP.MOVE) node = node.args[0] as Node;
    return node;
  }

  become(op: Operator, args: Node[]): void {
    this.op = op;
    this.args = args;
  }

  becomeConstant(value: Word): void {
    this.become(OP.LOAD_CONST, NO_NODES);
    this.value = value;
  }

  becomeCopy(source: Node): void {
    this.become(OP.MOVE, [source]);
  }
}

export function constantNode(value: Word, kinds: KindSet): Node {
  const node = new Node(OP.LOAD_CONST, NO_NODES, kinds);
  node.value = value;
  return node;
}

/** One function, in the order in which it will be emitted. Every jump goes down, but a loop's back edge. */
export interface Graph {
  code: Node[];
  /** Each value has one definition. Only such a graph is optimized. */
  readonly ssa: boolean;
}
