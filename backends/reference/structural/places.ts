import type { Expr, ExprOf, ItemOf } from "../../../language/structural/tree.ts";
import type { TypeOf } from "../../../language/structural/types.ts";
import { type Int, int } from "../../../language/values/value.ts";
import { type Aggregate, type Cell, type Datum, type Place, type Pointer, targetOf } from "./data.ts";
import { settled } from "./expressions.ts";
import type { Frame } from "./frame.ts";

export type Located = Place & { readonly temporary?: true };

const temporary = (value: Datum): Located => ({ cell: { value }, temporary: true });

/** The place that an expression names, or a new one that holds its value. */
export function locate(expr: Expr, frame: Frame): Located {
  switch (expr.type) {
    case "variable":
      return named(expr, frame);
    case "deref":
      return targetOf(settled(expr.operand, frame) as Pointer, frame.typing.catalog);
    case "field":
      return field(beyondPointers(expr.target, frame), expr, frame);
    case "index": {
      const { cells } = beyondPointers(expr.target, frame).cell.value as Aggregate;
      const cell = cells[Number((settled(expr.index, frame) as Int).value)];
      return cell ? { cell } : frame.machine.fail("RangeError", "the index is out of range", expr.at);
    }
    default:
      return temporary(settled(expr, frame));
  }
}

function named({ name, at }: ExprOf<"variable">, frame: Frame): Located {
  const cell = frame.variables.find(name) ?? frame.world.globals.get(name);
  if (cell) return { cell };
  const declaration = frame.world.functions.get(name);
  if (declaration) return temporary({ kind: "code", type: frame.typeAt(declaration), declaration });
  return frame.machine.fail("RangeError", `${name} is not initialised yet`, at);
}

function beyondPointers(expr: Expr, frame: Frame): Place {
  let place: Place = locate(expr, frame);
  while (place.cell.value.kind === "pointer") place = targetOf(place.cell.value, frame.typing.catalog);
  return place;
}

function field(base: Place, { field: name, at }: ExprOf<"field">, frame: Frame): Located {
  const { cells, tag } = base.cell.value as Aggregate;
  const type = frame.typeIn(base);
  if (type.kind === "tuple") return { cell: cells[Number(name)] as Cell };
  if (type.kind !== "declared") return temporary(int("i32", BigInt(cells.length)));
  const index = fieldIndex(type, name);
  if (tag === undefined) return { cell: cells[index] as Cell, view: frame.typing.catalog.field(type, index) };
  if (tag !== index) frame.machine.fail("TypeError", "the union holds another field", at);
  return temporary(frame.read(cells[0] as Cell));
}

export function fieldIndex({ declaration }: TypeOf<"declared">, name: string): number {
  return (declaration as ItemOf<"struct" | "union">).fields.findIndex((field) => field.name === name);
}

export function borrow(expr: ExprOf<"borrow">, frame: Frame): Pointer {
  const { catalog } = frame.typing;
  if (expr.sigil === "[^]") {
    const { cell } = beyondPointers(expr.operand, frame);
    const { element } = frame.typeIn({ cell }) as TypeOf<"array">;
    return { kind: "pointer", type: catalog.pointer(expr, element), cell };
  }
  const place = locate(expr.operand, frame);
  const cell = place.temporary ? frame.box(place.cell.value) : place.cell;
  return { kind: "pointer", type: catalog.pointer(expr, frame.typeIn(place)), cell };
}
