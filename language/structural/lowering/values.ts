import { i32 } from "../../ir/builder.ts";
import type { Local, Operand } from "../../ir/instructions.ts";
import type { Typed } from "../typed.ts";
import { NEVER, type Type, type TypeOf } from "../types.ts";
import { lowerCall, lowerDispatch } from "./calls.ts";
import type { Address, Emitter } from "./emitter.ts";
import { addressOf, lengthOf, locate, readFrom } from "./places.ts";
import { lowerPrint } from "./print.ts";
import { lowerStep } from "./steps.ts";
import type { Words } from "./words.ts";

export type TypedOf<Op extends Typed["op"]> = Typed & { op: Op };

/** Emits an expression and gives its words. No later instruction of the same turn of any loop changes them. */
export function lowerValue(out: Emitter, typed: Typed): Words {
  switch (typed.op) {
    case "constant":
      return [typed.value];
    case "integer":
      throw new Error("the checker left a literal without a type");
    case "read":
      return readFrom(out, locate(out, typed.place), typed.place);
    case "borrow": {
      const address = addressOf(out, typed.place);
      const many = (typed.type as TypeOf<"pointer">).sigil === "[^]";
      const extra = many ? lengthOf(address, typed.place.type) : address.extra;
      return extra ? [out.pointerTo(address), extra] : [out.pointerTo(address)];
    }
    case "length":
      return [lengthOf(addressOf(out, typed.place), typed.place.type)];
    case "apply":
      return [out.apply(typed.rule, lowerAll(out, typed.args))];
    case "opaque": {
      const words = lowerValue(out, typed.value);
      const hidden = out.locals(typed.type);
      for (const [i, dst] of hidden.entries()) out.emit({ op: "opaque", dst, src: words[i] as Operand });
      return hidden;
    }
    case "aggregate":
      return aggregate(out, typed);
    case "repeat": {
      const words = lowerValue(out, typed.value);
      return fill(out, typed, () => words);
    }
    case "comprehension":
      return fill(out, typed, (index) => {
        out.emit({ op: "tick" });
        out.declare(typed.counter, [out.primitive("i32.add_wrap", [index, i32(typed.from)], 0)]);
        return lowerValue(out, typed.value);
      });
    case "closure":
      return environment(out, typed);
    case "call":
      return lowerCall(out, typed);
    case "dispatch":
      return lowerDispatch(out, typed);
    case "coerce": {
      const words = lowerValue(out, typed.value);
      const lower = (): Words => lowerStep(out, typed.step, words);
      return out.cx.hooks.step?.(typed.step, words, lower) ?? lower();
    }
    case "sequence":
      for (const effect of typed.effects) lowerValue(out, effect);
      if (typed.type === NEVER && !typed.value && typed.effects.at(-1)?.op !== "exit") out.unreachable();
      return typed.value ? lowerValue(out, typed.value) : [];
    case "join":
      return join(out, typed);
    default:
      lowerEffect(out, typed);
      return [];
  }
}

export function lowerAll(out: Emitter, values: readonly Typed[]): Words {
  const words: Operand[] = [];
  for (const value of values) words.push(...lowerValue(out, value));
  return words;
}

function lowerEffect(out: Emitter, typed: Typed): void {
  const nested = (inner: Typed | undefined) => out.nested(() => inner && lowerValue(out, inner));
  switch (typed.op) {
    case "let":
      return out.declare(typed.variable, lowerValue(out, typed.value));
    case "assign":
      return assign(out, typed);
    case "print":
      return lowerPrint(out, lowerValue(out, typed.value), typed.value.type);
    case "tick":
      return out.emit({ op: "tick" });
    case "if": {
      const [condition] = lowerValue(out, typed.condition) as [Operand];
      return out.emit({
        op: "if",
        condition,
        consequent: nested(typed.consequent),
        alternate: nested(typed.alternate),
      });
    }
    case "loop":
      return out.emit({ op: "loop", label: out.label(), body: nested(typed.body) });
    case "exit": {
      const words = lowerValue(out, typed.branch.value);
      const open = out.joins.get(typed.target);
      // The join around a whole function is never opened: leaving it is returning.
      if (!open) return out.return(words);
      out.move(open.result, words);
      if (typed.jump) out.emit({ op: "leave", label: open.label });
    }
  }
}

function join(out: Emitter, { target, type, body }: TypedOf<"join">): Words {
  const [label, result] = [out.label(), out.locals(type)];
  out.joins.set(target, { label, result });
  if (target.jumped) out.emit({ op: "block", label, body: out.nested(() => lowerValue(out, body)) });
  else lowerValue(out, body);
  return result;
}

function assign(out: Emitter, { place, value, rule }: TypedOf<"assign">): void {
  const home = locate(out, place);
  const words = rule
    ? [out.apply(rule, [...readFrom(out, home, place), ...lowerValue(out, value)])]
    : lowerValue(out, value);
  if ("words" in home) out.move(home.words, words);
  else out.store(home, words, place.type);
}

function aggregate(out: Emitter, { type, parts }: TypedOf<"aggregate">): Words {
  const values = parts.map(({ value }) => lowerValue(out, value));
  const { base } = out.allocate(out.cx.catalog.slots(type));
  for (const [i, { offset, value }] of parts.entries()) out.store({ base, offset }, values[i] as Words, value.type);
  return [base];
}

function fill(
  out: Emitter,
  array: { type: Type; length: number; value: Typed },
  element: (index: Local) => Words,
): Words {
  const { catalog } = out.cx;
  const { type } = array.value;
  const { base } = out.allocate(catalog.slots(array.type));
  out.count(i32(array.length), (index) => {
    const words = element(index);
    out.store({ base: out.indexed(base, index, catalog.slots(type)), offset: 0 }, words, type);
  });
  return [base];
}

function environment(out: Emitter, { captures }: TypedOf<"closure">): Words {
  if (captures.length === 0) return [];
  const { base } = out.allocate(captures.length);
  for (const [offset, variable] of captures.entries())
    out.emit({ op: "store", address: base, offset, src: out.pointerTo(out.homes.get(variable) as Address) });
  return [base];
}
