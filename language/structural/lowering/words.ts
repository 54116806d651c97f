import type { Type as IrType, Operand } from "../../ir/instructions.ts";
import type { Catalog } from "../checker/catalog.ts";
import { type Type, UNIT } from "../types.ts";

/**
 * A value as the IR holds it. A scalar is one word. A pointer is an address, and then a length or a vtable if its
 * target needs one. An aggregate is the address of slots that nothing else refers to. A closure is the address of the
 * addresses of what it captures. A value that its type says all about has no words.
 */
export type Words = readonly Operand[];

export function isAggregate(type: Type): boolean {
  return type.kind === "array" || type.kind === "declared" || (type.kind === "tuple" && type !== UNIT);
}

export function wordTypes(catalog: Catalog, type: Type): readonly IrType[] {
  switch (type.kind) {
    case "scalar":
      return [type.name === "char" ? "u32" : type.name];
    case "fn":
      return ["fn"];
    case "function":
      return type.captures > 0 ? ["ptr"] : [];
    case "pointer": {
      const { tail } = catalog.layout(type.target);
      if (type.sigil === "[^]" || tail?.kind === "slice") return ["ptr", "i32"];
      if (tail?.kind === "str") return ["string"];
      return tail?.kind === "dyn" && tail.principal ? ["ptr", "ptr"] : ["ptr"];
    }
    default:
      return isAggregate(type) ? ["ptr"] : [];
  }
}
