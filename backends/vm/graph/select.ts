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

function selectPrint(builder: Builder, { parts, end }: InstructionOf<"print">): void {
  let last: Node | undefined;
  for (const part of parts.length > 0 ? parts : [""]) {
    if (typeof part === "string") {
      last = builder.add(OP.PRINT_TEXT, NO_NODES);
      last.value = part;
    } else {
      const type = part.kind === "local" ? part.type : part.kind;
      last = builder.add(OP.PRINT, [builder.read(part)]);
      last.value = needsTag(type) ? type : null;
    }
  }
  if (last && end) last.flag = 1;
}

function selectCall(builder: Builder, { dst, callee, args }: InstructionOf<"call">, module: Module): void {
  const direct = typeof callee === "number";
  const params = direct ? module.functions[callee]?.locals : undefined;
  const values = args.map((arg, i) => builder.readAs(params?.[i]?.type, arg));
  if (!direct) values.unshift(builder.read(callee));
  const op = direct ? OP.CALL : OP.CALL_INDIRECT;
  const call = dst ? builder.define(dst, op, values) : builder.add(op, values);
  if (direct) call.value = callee;
}

/** Chooses the opcode for an instruction that is not control flow. */
export function select(builder: Builder, it: Instruction, module: Module): void {
  switch (it.op) {
    case "move":
      builder.assign(it.dst, builder.readAs(it.dst.type, it.src));
      break;
    case "primitive":
      builder.define(it.dst, TYPED[it.name], builder.readAll(it.args)).at = it.at;
      break;
    case "dispatch":
      builder.define(it.dst, DYNAMIC[it.operation], builder.readAll(it.args, "dyn")).at = it.at;
      break;
    case "print":
      selectPrint(builder, it);
      break;
    case "opaque":
      builder.define(it.dst, OP.OPAQUE, [builder.readAs(it.dst.type, it.src)]);
      break;
    case "tick":
      builder.add(OP.TICK, NO_NODES);
      break;
    case "call":
      selectCall(builder, it, module);
      break;
    case "notice":
      Object.assign(builder.add(OP.NOTICE, NO_NODES), { value: it.rule, at: it.at });
      break;
    case "fail":
      Object.assign(builder.add(OP.FAIL, NO_NODES), {
        value: it.message,
        flag: ERROR_KINDS.indexOf(it.kind),
        at: it.at,
      });
      builder.reachable = false;
      break;
    case "is": {
      const op = it.className === undefined ? OP.IS_KIND : OP.IS_CLASS;
      const test = builder.define(it.dst, op, builder.readAll([it.src], "dyn"));
      Object.assign(test, { flag: TAG[it.kind], value: it.className ?? null, kinds: kindsOfType("bool") });
      break;
    }
    case "instance": {
      const payload = builder.readAll(it.payload ? [it.payload] : [], "dyn");
      making(it.kind, builder.define(it.dst, OP.NEW_INSTANCE, payload)).value = it.className;
      break;
    }
    case "container":
      making(it.kind, builder.define(it.dst, OP.NEW_CONTAINER, builder.readAll(it.args, "dyn"))).at = it.at;
      break;
    case "resource":
      making("resource", builder.define(it.dst, OP.TAG, [builder.read(it.id)]));
      break;
    case "class":
      builder.assign(it.dst, constantNode(new Tagged(TAG.class, it.name), kindsOfType("class")));
      break;
    case "function":
      builder.assign(it.dst, constantNode(it.callee, ANY_KIND));
      break;
    case "alloc":
      builder.define(it.dst, OP.ALLOC, NO_NODES).value = it.slots;
      break;
    case "load":
      builder.define(it.dst, OP.LOAD, [builder.read(it.address)]).value = it.offset;
      break;
    case "store":
      builder.add(OP.STORE, builder.readAll([it.address, it.src])).value = it.offset;
      break;
    case "copy":
      builder.add(OP.COPY, builder.readAll([it.to, it.from])).value = it.slots;
      break;
    case "offset":
      builder.define(it.dst, OP.OFFSET, builder.readAll([it.address, it.index])).value = it.stride;
      break;
  }
}
