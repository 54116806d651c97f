import type { Expr, ExprOf, ItemOf } from "../../../language/structural/tree.ts";
import type { Type, TypeOf } from "../../../language/structural/types.ts";
import { int, VOID } from "../../../language/values/value.ts";
import { receiveAll } from "./calls.ts";
import { coerce } from "./coerce.ts";
import { type Cell, copy, type Datum, typeOf } from "./data.ts";
import { operand, receive, settled } from "./expressions.ts";
import { Frame, type Jump } from "./frame.ts";
import { fieldIndex } from "./places.ts";
import { runBlock } from "./statements.ts";

type Constructor = ExprOf<"tuple" | "array" | "repeat" | "comprehension" | "record" | "variant">;

export function construct(expr: Constructor, expected: Type | undefined, frame: Frame): Datum | Jump {
  const { catalog } = frame.typing;
  const element = expected?.kind === "array" ? expected.element : undefined;
  const part = (item: Expr, type: Type | undefined): Datum =>
    type ? receive(item, type, frame) : settled(item, frame);
  switch (expr.type) {
    case "tuple": {
      if (expr.items.length === 0) return VOID;
      const items = expr.items.map((item, i) => part(item, expected?.kind === "tuple" ? expected.items[i] : undefined));
      return frame.build(catalog.tuple(items.map((item) => typeOf(item, catalog))), items);
    }
    case "array": {
      const common = element ?? (frame.typeAt(expr) as TypeOf<"array">).element;
      const items = expr.items.map((item) => coerce(operand(item, element, frame), common, frame));
      return frame.build(catalog.array(items.length, common), items);
    }
    case "repeat": {
      const item = part(expr.value, element);
      const type = catalog.array(expr.length, typeOf(item, catalog));
      frame.charge(type);
      return { kind: "aggregate", type, cells: Array.from({ length: expr.length }, () => ({ value: copy(item) })) };
    }
    case "comprehension":
      return comprehend(expr, element, frame);
    case "record":
      return record(expr, frame);
    case "variant": {
      const type = frame.typeAt(expr) as TypeOf<"declared">;
      const tag = (type.declaration as ItemOf<"enum">).variants.findIndex(({ name }) => name === expr.variant);
      return frame.build(type, receiveAll(expr.args, catalog.members(type)[tag] ?? [], frame), tag);
    }
  }
}

function comprehend(expr: ExprOf<"comprehension">, expected: Type | undefined, frame: Frame): Datum | Jump {
  const type = frame.typeAt(expr) as TypeOf<"array">;
  const cells: Cell[] = [];
  const jumps = { ...frame.jumps, yield: expected };
  frame.charge(type);
  for (let counter = expr.from; counter < expr.to; counter++) {
    frame.machine.tick();
    const ending = frame.catching(jumps, () => {
      frame.declare(expr, expr.name, int("i32", BigInt(counter)));
      return runBlock(expr.body, expected, frame);
    });
    if (ending.kind === "jump" && ending.type !== "yield") return ending;
    cells.push({ value: coerce(ending.kind === "jump" ? ending.value : ending, type.element, frame) });
  }
  return { kind: "aggregate", type, cells };
}

function record(expr: ExprOf<"record">, frame: Frame): Datum {
  const { machine, typing } = frame;
  const type = frame.typeAt(expr) as TypeOf<"declared">;
  const values: Datum[] = [];
  for (const { field, value } of expr.fields) {
    const index = fieldIndex(type, field);
    const given = receive(value, typing.catalog.field(type, index), frame);
    if (type.declaration.type === "union") return frame.build(type, [given], index);
    values[index] = given;
  }
  for (const [index, { value }] of (type.declaration as ItemOf<"struct">).fields.entries()) {
    if (values[index] || !value) continue;
    // A default may build the struct that it belongs to, so it counts as a call.
    machine.enterCall();
    values[index] = receive(value, typing.catalog.field(type, index), new Frame(frame.world));
    machine.leaveCall();
  }
  return frame.build(type, values);
}
