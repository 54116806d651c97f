import { i32 } from "../../ir/builder.ts";
import type { Local, Operand } from "../../ir/instructions.ts";
import type { Step, Struct } from "../checker/coercions.ts";
import type { Trait, Type, TypeOf } from "../types.ts";
import type { Emitter } from "./emitter.ts";
import { ancestorsOf } from "./linkage.ts";
import { targetOf } from "./places.ts";
import type { Words } from "./words.ts";

/** What one coercion does at run time. */
export function lowerStep(out: Emitter, { rule, from, to, method }: Step, words: Words): Words {
  switch (rule) {
    case "lose-mut":
      return words;
    case "never":
      // Control has left already, so nothing reads these.
      return out.locals(to);
    case "fn-pointer":
      return [out.functionPointer(out.linkage.callee((from as TypeOf<"function">).declaration))];
    case "deref":
      return method ? out.call(out.linkage.callee(method), words, to) : out.load(targetOf(words), to);
    case "unsize":
    case "coerce-unsized":
      return coerceUnsized(out, words, from, to);
  }
}

/** Every pointer has room for two words, so a wrapper keeps its layout, and is changed where it lies. */
function coerceUnsized(out: Emitter, words: Words, from: Type, to: Type, offset?: number): Words {
  const { catalog, impls } = out.cx;
  const base = words[0] as Local;
  if (from.kind === "pointer" && to.kind === "pointer") {
    const [address, old] = offset === undefined ? words : out.load({ base, offset }, from);
    const extra = unsize(out, old, from.target, to.target);
    if (offset === undefined) return extra ? [address as Operand, extra] : [address as Operand];
    if (extra) out.emit({ op: "store", address: base, offset: offset + 1, src: extra });
    return words;
  }
  const index = impls.wrappers.get((from as Struct).declaration) as number;
  const inner = (offset ?? 0) + (catalog.layout(from).offsets[index] as number);
  return coerceUnsized(out, words, catalog.field(from as Struct, index), catalog.field(to as Struct, index), inner);
}

/** The length or vtable that a pointer has once its target is unsized. A `dyn` of markers needs neither. */
function unsize(out: Emitter, old: Operand | undefined, from: Type, to: Type): Operand | undefined {
  const { catalog } = out.cx;
  if (to.kind === "declared") return unsize(out, old, catalog.field(from as Struct, -1), catalog.field(to, -1));
  if (to.kind !== "dyn") return i32((from as TypeOf<"array">).length);
  if (!to.principal) return undefined;
  if (from.kind === "dyn") return upcast(out, old as Local, from.principal as Trait, to.principal);
  return out.pointerTo({ base: out.shared, offset: out.linkage.vtable(from, to.principal) });
}

export function upcast(out: Emitter, vtable: Local, from: Trait, to: Trait): Local {
  if (from === to) return vtable;
  return out.loadWord("ptr", vtable, from.declaration.methods.length + ancestorsOf(from).indexOf(to));
}
