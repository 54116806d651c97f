import type { Instruction, InstructionOf, Module } from "../../../language/ir/instructions.ts";
import { ERROR_KINDS } from "../../../language/outcome.ts";
import type { Kind } from "../../../language/values/kinds.ts";
import { DYNAMIC, OP, TYPED } from "../bytecode/operators.ts";
import { needsTag, TAG, Tagged } from "../runtime/word.ts";
import type { Builder } from "./builder.ts";
import { ANY_KIND, kindsOfType } from "./kind-set.ts";
import { constantNode, NO_NODES, type Node } from "./node.ts";

function making(kind: Kind, node: Node): Node {
  node.flag = TAG[kind];
  node.kinds = kindsOfType(kind);
  return node;
}

function selectPrint(builder: Builder, { parts, end }: InstructionOf<"print">): undefined {
  let last: Node | undefined;
  for (const part of parts.length > 0 ? parts : [""]) {
    if (typeof part === "string") last = builder.add(OP.PRINT_TEXT, NO_NODES, part);
    else {
      const type = part.kind === "local" ? part.type : part.kind;
      last = builder.add(OP.PRINT, [builder.read(part)], needsTag(type) ? type : null);
    }
  }
  if (last && end) last.flag = 1;
}

function selectCall(builder: Builder, { dst, callee, args }: InstructionOf<"call">, module: Module): undefined {
  const direct = typeof callee === "number";
  const params = direct ? module.functions[callee]?.locals : undefined;
  const values = args.map((arg, i) => builder.readAs(params?.[i]?.type, arg));
  if (!direct) values.unshift(builder.read(callee));
  const op = direct ? OP.CALL : OP.CALL_INDIRECT;
  const call = dst ? builder.define(dst, op, values) : builder.add(op, values);
  if (direct) call.value = callee;
}

/** Chooses the opcode for an instruction that is not control flow. Gives its node, if just one stands for it. */
export function select(builder: Builder, it: Instruction, module: Module): Node | undefined {
  switch (it.op) {
    case "move":
      return builder.assign(it.dst, builder.readAs(it.dst.type, it.src));
    case "primitive":
      return builder.define(it.dst, TYPED[it.name], builder.readAll(it.args));
    case "dispatch":
      return builder.define(it.dst, DYNAMIC[it.operation], builder.readAll(it.args, "dyn"));
    case "print":
      return selectPrint(builder, it);
    case "opaque":
      return builder.define(it.dst, OP.OPAQUE, [builder.readAs(it.dst.type, it.src)]);
    case "tick":
      return builder.add(OP.TICK, NO_NODES);
    case "call":
      return selectCall(builder, it, module);
    case "notice":
      return builder.add(OP.NOTICE, NO_NODES, it.rule);
    case "fail":
      builder.reachable = false;
      return Object.assign(builder.add(OP.FAIL, NO_NODES, it.message), { flag: ERROR_KINDS.indexOf(it.kind) });
    case "is": {
      const op = it.className === undefined ? OP.IS_KIND : OP.IS_CLASS;
      const test = builder.define(it.dst, op, builder.readAll([it.src], "dyn"), it.className);
      return Object.assign(test, { flag: TAG[it.kind], kinds: kindsOfType("bool") });
    }
    case "instance": {
      const payload = builder.readAll(it.payload ? [it.payload] : [], "dyn");
      return making(it.kind, builder.define(it.dst, OP.NEW_INSTANCE, payload, it.className));
    }
    case "container":
      return making(it.kind, builder.define(it.dst, OP.NEW_CONTAINER, builder.readAll(it.args, "dyn")));
    case "resource":
      return making("resource", builder.define(it.dst, OP.TAG, [builder.read(it.id)]));
    case "class":
      return builder.assign(it.dst, constantNode(new Tagged(TAG.class, it.name), kindsOfType("class")));
    case "function":
      return builder.assign(it.dst, constantNode(it.callee, ANY_KIND));
    case "alloc":
      return builder.define(it.dst, OP.ALLOC, NO_NODES, it.slots);
    case "load":
      return builder.define(it.dst, OP.LOAD, [builder.read(it.address)], it.offset);
    case "store":
      return builder.add(OP.STORE, builder.readAll([it.address, it.src]), it.offset);
    case "copy":
      return builder.add(OP.COPY, builder.readAll([it.to, it.from]), it.slots);
    case "offset":
      return builder.define(it.dst, OP.OFFSET, builder.readAll([it.address, it.index]), it.stride);
  }
}
