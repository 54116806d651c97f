import { i32 } from "../../ir/builder.ts";
import type { Local, Operand } from "../../ir/instructions.ts";
import { isText, type Type, type TypeOf, UNIT } from "../types.ts";
import type { Address, Emitter } from "./emitter.ts";
import { lengthOf, targetOf } from "./places.ts";
import { isAggregate, type Words } from "./words.ts";

export function lowerPrint(out: Emitter, words: Words, type: Type): void {
  const line = new Line(out);
  line.value(words, type, true);
  line.flush(true);
}

/** Spells out the printing of one value. `follow` says whether pointers show their targets. */
class Line {
  readonly #out: Emitter;
  #parts: (string | Operand)[] = [];

  constructor(out: Emitter) {
    this.#out = out;
  }

  flush(end = false): void {
    if (end || this.#parts.length > 0) this.#out.emit({ op: "print", parts: this.#parts, end });
    this.#parts = [];
  }

  value(words: Words, type: Type, follow: boolean): void {
    if (isAggregate(type)) return this.#stored(targetOf(words), type, follow);
    if (type.kind === "scalar" && type.name === "char") this.#parts.push("char ");
    if (type.kind === "scalar" || isText(type)) this.#parts.push(words[0] as Operand);
    else if (type.kind !== "pointer") this.#parts.push(type.kind === "fn" || type.kind === "function" ? "fn" : "void");
    else {
      this.#parts.push((type.sigil === "&" ? "ref" : "pointer") + (follow ? " " : ""));
      const target = type.sigil === "[^]" ? this.#out.cx.catalog.slice(type.target) : type.target;
      if (follow) this.#stored(targetOf(words), target, true);
    }
  }

  #stored(address: Address, type: Type, follow: boolean): void {
    if (type.kind === "dyn") this.#parts.push("dyn");
    else if ("element" in type) this.#elements(address, type, follow);
    else if (type.kind === "declared") this.#declared(address, type);
    else if (type.kind === "tuple" && type !== UNIT) this.#row("tuple (", address, type.items, [], ")", follow);
    else this.value(this.#out.load(address, type), type, follow);
  }

  #row(
    open: string,
    start: Address,
    types: readonly Type[],
    names: readonly string[],
    close: string,
    follow = false,
  ): void {
    let { offset } = start;
    this.#parts.push(open);
    for (const [i, type] of types.entries()) {
      if (i > 0) this.#parts.push(", ");
      if (names[i]) this.#parts.push(`${names[i]}: `);
      this.#stored({ ...start, offset }, type, follow);
      offset += this.#out.cx.catalog.slots(type);
    }
    this.#parts.push(close);
  }

  #elements(array: Address, type: TypeOf<"array" | "slice">, follow: boolean): void {
    const out = this.#out;
    this.#parts.push("array [");
    this.flush();
    out.count(lengthOf(array, type), (index: Local) => {
      out.when(out.primitive("i32.is_nonzero", [index], 0), { op: "print", parts: [", "], end: false });
      const base = out.indexed(array.base, index, out.cx.catalog.slots(type.element));
      this.#stored({ base, offset: array.offset }, type.element, follow);
      this.flush();
    });
    this.#parts.push("]");
  }

  #declared(address: Address, type: TypeOf<"declared">): void {
    const out = this.#out;
    const { declaration } = type;
    const members = out.cx.catalog.members(type);
    const names = (declaration.type === "enum" ? declaration.variants : declaration.fields).map(({ name }) => name);
    const title = `${declaration.type} ${declaration.name}`;
    if (declaration.type === "struct")
      return this.#row(`${title} { `, address, members.flat(), names, names.length > 0 ? " }" : "}");
    this.flush();
    const tag = out.loadWord("i32", address.base, address.offset);
    const payload = { base: address.base, offset: address.offset + 1 };
    for (const [i, fields] of members.entries()) {
      const consequent = out.nested(() => {
        if (declaration.type === "union") this.#row(`${title} { `, payload, fields, [names[i] as string], " }");
        else if (fields.length > 0) this.#row(`${title}::${names[i]}(`, payload, fields, [], ")");
        else this.#parts.push(`${title}::${names[i]}`);
        this.flush();
      });
      out.emit({ op: "if", condition: out.primitive("i32.eq", [tag, i32(i)], 0), consequent, alternate: [] });
    }
  }
}
