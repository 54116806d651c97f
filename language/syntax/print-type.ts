import type { AnyType, Indirection, NodeOf } from "./tree.ts";

/** What stands before the target of a pointer type, or the operand of a borrow. */
export function printIndirection({ sigil, mutable, sentinel }: Indirection): string {
  return (sentinel === undefined ? sigil : `[^:${sentinel}]`) + (mutable ? "mut " : "");
}

export const printTuple = (items: readonly string[]): string => `(${items.join(", ")}${items.length === 1 ? "," : ""})`;
export const printTypes = (types: readonly AnyType[]): string => `(${types.map(printType).join(", ")})`;
export const printResult = (result: AnyType | undefined): string => (result ? ` -> ${printType(result)}` : "");
export const printTraits = (traits: readonly NodeOf<"trait-name">[]): string =>
  traits.map(({ name }) => name).join(" & ");

export function printDeclared({ name, annotation }: { name: string; annotation?: AnyType }): string {
  return annotation ? `${name}: ${printType(annotation)}` : name;
}

export const printParams = (params: readonly NodeOf<"param">[]): string => `(${params.map(printDeclared).join(", ")})`;

export function printType(type: AnyType): string {
  switch (type.type) {
    case "named-type":
      return type.args ? type.name + printTypes(type.args) : type.name;
    case "never-type":
      return "!";
    case "pointer-type":
      return printIndirection(type) + printType(type.target);
    case "array-type":
      return `[${type.length}]${printType(type.element)}`;
    case "slice-type":
      return `[]${printType(type.element)}`;
    case "tuple-type":
      return printTuple(type.items.map(printType));
    case "fn-type":
      return `fn${printTypes(type.params)}${printResult(type.result)}`;
    case "dyn-type":
      return `dyn ${printTraits(type.traits)}`;
  }
}
