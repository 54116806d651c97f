import { Scopes } from "../../../language/check/scopes.ts";
import type { Typing } from "../../../language/structural/check.ts";
import type { FunctionDeclaration } from "../../../language/structural/tree.ts";
import type { Type } from "../../../language/structural/types.ts";
import type { AnyNode } from "../../../language/syntax/walk.ts";
import type { Machine } from "../machine.ts";
import { type Aggregate, type Cell, copy, type Datum, type Place, typeOf } from "./data.ts";

/** The type that a site passes down, or "unused" where the value is dropped. */
export type Expected = Type | "unused" | undefined;

/** A `break`, `continue`, `return` or `yield` on its way out. It is returned where it can be, and else thrown. */
export class Jump {
  readonly kind = "jump";
  readonly type: "break" | "continue" | "return" | "yield";
  readonly value: Datum;

  constructor(type: Jump["type"], value: Datum) {
    this.type = type;
    this.value = value;
  }
}

/** What all frames of a run share. A global has a cell once it is initialised. */
export interface World {
  readonly machine: Machine;
  readonly typing: Typing;
  readonly functions: ReadonlyMap<string, FunctionDeclaration>;
  readonly globals: Map<string, Cell>;
}

/** The variables of one call. Its methods that make values charge the heap for the slots that the lowering takes. */
export class Frame {
  readonly world: World;
  readonly machine: Machine;
  readonly typing: Typing;
  readonly variables = new Scopes<Cell>();
  /** What the value of each jump is expected to be. */
  jumps: Partial<Record<Jump["type"], Expected>> = {};

  constructor(world: World) {
    this.world = world;
    this.machine = world.machine;
    this.typing = world.typing;
  }

  /** The type of an annotation, a function, a constructing expression or a LUB, which no value carries. */
  typeAt(node: AnyNode): Type {
    return this.typing.typeOf.get(node) as Type;
  }

  typeIn({ cell, view }: Place): Type {
    return view ?? typeOf(cell.value, this.typing.catalog);
  }

  charge(type: Type): void {
    this.machine.allocate(this.typing.catalog.slots(type));
  }

  /** A cell that something will point at. An aggregate was paid for when it was made. */
  box(value: Datum): Cell {
    const cell = { value };
    if (value.kind !== "aggregate") this.charge(this.typeIn({ cell }));
    return cell;
  }

  declare(node: AnyNode, name: string, value: Datum): void {
    const cell = this.typing.variables.get(node)?.boxed ? this.box(value) : { value };
    if (name !== "_") this.variables.declare(name, cell);
  }

  read({ value }: Cell): Datum {
    if (value.kind === "aggregate") this.charge(value.type);
    return copy(value);
  }

  build(type: Type, values: readonly Datum[], tag?: number): Aggregate {
    this.charge(type);
    return { kind: "aggregate", type, tag, cells: values.map((value) => ({ value })) };
  }

  /** Runs a body that jumps may leave, with these expectations for them. */
  catching(jumps: Frame["jumps"], body: () => Datum | Jump): Datum | Jump {
    const outer = this.jumps;
    const mark = this.variables.open();
    this.jumps = jumps;
    try {
      return body();
    } catch (thrown) {
      if (thrown instanceof Jump) return thrown;
      throw thrown;
    } finally {
      this.jumps = outer;
      this.variables.close(mark);
    }
  }
}
