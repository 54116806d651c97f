import type { Type, TypeOf } from "../../../language/structural/types.ts";
import { show } from "../../../language/values/show.ts";
import type { Constant } from "../../../language/values/value.ts";
import { type Aggregate, type Datum, type Place, targetOf } from "./data.ts";
import type { Frame } from "./frame.ts";

export function printLine(value: Datum, frame: Frame): void {
  const { catalog } = frame.typing;
  let line = "";
  // Pointers that share a target can make a line far longer than the heap, so it is measured as it grows.
  const write = (text: string): void => {
    line += text;
    frame.machine.reserveOutput(line.length);
  };

  const row = (open: string, { cells }: Aggregate, close: string, part: (place: Place, i: number) => void): void => {
    write(open);
    for (const [i, cell] of cells.entries()) {
      if (i > 0) write(", ");
      part({ cell }, i);
    }
    write(close);
  };

  const declared = (data: Aggregate, type: TypeOf<"declared">): void => {
    const { declaration } = type;
    const title = `${declaration.type} ${declaration.name}`;
    const filled = data.cells.length > 0;
    if (declaration.type === "enum") {
      const name = `${title}::${declaration.variants[data.tag ?? 0]?.name}`;
      return filled ? row(`${name}(`, data, ")", (field) => describe(field, false)) : write(name);
    }
    row(`${title} { `, data, filled ? " }" : "}", ({ cell }, i) => {
      write(`${declaration.fields[data.tag ?? i]?.name}: `);
      describe({ cell, view: catalog.field(type, data.tag ?? i) }, false);
    });
  };

  const describe = (place: Place, follow: boolean): void => {
    const datum = place.cell.value;
    const type: Type = frame.typeIn(place);
    if (type.kind === "dyn") write("dyn");
    else if (datum.kind === "code") write("fn");
    else if (datum.kind === "char") write(`char u32 ${datum.value}`);
    else if (datum.kind === "pointer") {
      write((datum.type.sigil === "&" ? "ref" : "pointer") + (follow ? " " : ""));
      if (follow) describe(targetOf(datum, catalog), true);
    } else if (datum.kind !== "aggregate") write(show(datum as Constant));
    else if (type.kind === "declared") declared(datum, type);
    else if (type.kind === "tuple") row("tuple (", datum, ")", (item) => describe(item, follow));
    else row("array [", datum, "]", (item) => describe(item, follow));
  };

  describe({ cell: { value } }, true);
  frame.machine.print(line);
}
