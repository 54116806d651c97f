import type { TypeName } from "../../../language/structural/tree.ts";
import { printTuple } from "../../../language/syntax/print-type.ts";
import { Inexpressible } from "../dialect.ts";

const RESERVED = new Set(
  `abstract as async await become box break const continue crate do dyn else enum extern false final fn for gen if impl
   in let loop macro match mod move mut override priv pub ref return static struct super trait true try type typeof
   unsafe unsized use virtual where while yield main std usize`.split(/\s+/),
);

/** A name that ends in `_` gains another, so no two names become one. */
export const identifier = (name: string): string => (RESERVED.has(name.replace(/_+$/, "")) ? `${name}_` : name);

export const typeArguments = (args: readonly TypeName[] = []): string =>
  args.length > 0 ? `<${args.map(writeType).join(", ")}>` : "";

export const resultType = (result: TypeName | undefined): string =>
  result ? ` -> ${result.type === "never-type" ? "!" : writeType(result)}` : "";

/** Xenon has no lifetimes, so every reference is `'static`, and what the borrow checker says of that is ignored. */
export function writeType(type: TypeName): string {
  switch (type.type) {
    case "named-type":
      return type.name === "void" ? "()" : identifier(type.name) + typeArguments(type.args);
    case "never-type":
      // Stable Rust can name it only as the result of a function.
      return "<fn() -> ! as crate::Returns>::Result";
    case "pointer-type": {
      if (type.sigil === "[^]") throw new Inexpressible("structural:many-pointer");
      const sigil =
        type.sigil === "&" ? `&'static ${type.mutable ? "mut " : ""}` : `*${type.mutable ? "mut" : "const"} `;
      return sigil + writeType(type.target);
    }
    case "array-type":
      return `[${writeType(type.element)}; ${type.length}]`;
    case "slice-type":
      return `[${writeType(type.element)}]`;
    case "tuple-type":
      return printTuple(type.items.map(writeType));
    case "fn-type":
      return `fn(${type.params.map(writeType).join(", ")})${resultType(type.result)}`;
    case "dyn-type":
      // Only its own few auto traits may be added to a trait object.
      if (type.traits.length > 1) throw new Inexpressible("structural:marker");
      return `dyn ${identifier(type.traits[0]?.name ?? "")}`;
  }
}
