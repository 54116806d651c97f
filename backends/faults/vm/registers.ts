import type { Graph, Node } from "../../vm/graph/node.ts";
import type { VmHooks } from "../../vm/parts.ts";
import { inVm } from "../fault.ts";

function afterLifetimes(shorten: (graph: Graph) => void): VmHooks {
  return {
    lifetimes: (sound) => (graph) => {
      const values = sound(graph);
      shorten(graph);
      return values;
    },
  };
}

/** Ends each lifetime at the last mention in the text, as if there were no loops. */
function endAtLastMention({ code }: Graph): void {
  const last = new Map<Node, number>();
  for (const [i, { args, home, label }] of code.entries()) {
    for (const arg of args) last.set(arg, 2 * i);
    for (const written of [home, ...(label?.params ?? [])]) last.set(written, 2 * i + 1);
  }
  for (const [value, time] of last) value.end = Math.min(value.end, time);
}

/** Frees the temporary of a cast on the left as soon as it is written, if the right operand is a cast too. */
function freeLeftCasts({ code }: Graph): void {
  const writtenAt = (value: Node): Node | undefined => (value.isConstant ? undefined : code[value.start >> 1]);
  for (const [i, { op, args }] of code.entries()) {
    const [left] = args;
    if (op.reads === 2 && left?.end === 2 * i && args.every((arg) => writtenAt(arg)?.op.castsTo)) left.end = left.start;
  }
}

/** Passes a turn's values one after another, so a later one sees what an earlier one has just overwritten. */
function passInSequence(graph: Graph): Graph {
  for (const jump of graph.code) {
    if (jump.label?.backEdge !== jump) continue;
    const overwritten = new Map<Node, Node>();
    for (const [i, param] of jump.label.params.entries()) {
      const passed = jump.args[i] as Node;
      jump.args[i] = overwritten.get(passed) ?? passed;
      overwritten.set(param, jump.args[i]);
    }
  }
  return graph;
}

const NAMES = [..."abcdefghijkl"];

/** Faults in where values are kept. */
export const REGISTER_FAULTS = inVm({
  "vm-register-reload-overwrites": {
    profile: "nyash",
    summary: "A spilled right operand is reloaded into the scratch register that holds the left one",
    needsShape: true,
    example: [
      ...NAMES.map((name, i) => `let ${name} = opaque(${i})`),
      ...NAMES.map((name) => `print(100 - ${name})`),
    ].join("\n"),
    hooks: { scratchFor: (sound) => (node, operand) => (node.args[operand]?.isConstant ? sound(node, operand) : 0) },
  },
  "vm-cast-temporary-reused": {
    profile: "basic",
    summary: "With casts on both operands, the left one's temporary is reused while it is live",
    example: "let a: i32 = opaque(1)\nlet b: i32 = opaque(2)\nprint(a / b)\nprint(a)\nprint(b)",
    hooks: afterLifetimes(freeLeftCasts),
  },
  "vm-lifetime-ends-inside-loop": {
    profile: "orus",
    summary: "A value from before a loop is freed at its last use, though the next turn needs it again",
    needsShape: true,
    example: "let x = opaque(5)\nfor i in 0..2 { print(x + 1) }",
    hooks: afterLifetimes(endAtLastMention),
  },
  "vm-swap-lost-in-loop": {
    profile: "nyash",
    backends: ["vm"],
    summary: "The values that a loop carries are copied one after another, so a swap loses one of them",
    needsShape: true,
    example: "let a = 1\nlet b = 2\nfor i in 0..1 { let t = a; a = b; b = t }\nprint(b)",
    hooks: { lower: (sound) => (func, module, ssa) => passInSequence(sound(func, module, ssa)) },
  },
});
