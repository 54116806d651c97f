import type { Indirection, Param, TraitName, TypeName } from "./tree.ts";

/** What stands before the target of a pointer type, or the operand of a borrow. */
export function printIndirection({ sigil, mutable, sentinel }: Indirection): string {
  return (sentinel === undefined ? sigil : `[^:${sentinel}]`) + (mutable ? "mut " : "");
}

export const printTuple = (items: readonly string[]): string => `(${items.join(", ")}${items.length === 1 ? "," : ""})`;
export const printTypes = (types: readonly TypeName[]): string => `(${types.map(printTypeName).join(", ")})`;
export const printResult = (result: TypeName | undefined): string => (result ? ` -> ${printTypeName(result)}` : "");
export const printTraits = (traits: readonly TraitName[]): string => traits.map(({ name }) => name).join(" & ");

export function printParams(params: readonly Param[]): string {
  return `(${params.map(({ name, annotation }) => `${name}: ${printTypeName(annotation)}`).join(", ")})`;
}

export function printTypeName(type: TypeName): string {
  switch (type.type) {
    case "named-type":
      return type.args ? type.name + printTypes(type.args) : type.name;
    case "never-type":
      return "!";
    case "pointer-type":
      return printIndirection(type) + printTypeName(type.target);
    case "array-type":
      return `[${type.length}]${printTypeName(type.element)}`;
    case "slice-type":
      return `[]${printTypeName(type.element)}`;
    case "tuple-type":
      return printTuple(type.items.map(printTypeName));
    case "fn-type":
      return `fn${printTypes(type.params)}${printResult(type.result)}`;
    case "dyn-type":
      return `dyn ${printTraits(type.traits)}`;
  }
}
