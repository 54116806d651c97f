import { INTEGER, showType, type Type, type TypeOf } from "../types.ts";
import type { Coercions, Struct } from "./coercions.ts";

export type Failure = readonly [rule: string, why: string];

const CLOSED = "closed-list";
const SHOWN_STOPS = 12;

/** For two types that do not coerce, the rule that came nearest and why it does not apply. */
export function nearestRule(rules: Coercions, from: Type, to: Type): Failure {
  if (to.kind === "never") return ["never", "! coerces to every type, but nothing coerces to !"];
  if (from === INTEGER)
    return [
      "literal",
      `an integer literal becomes only an integer${showType(to) === "f64" ? "; write 1.0 for 1" : ""}`,
    ];
  if (from.kind === "function" || from.kind === "fn") {
    const captures = from.kind === "function" && from.pointer === to;
    return [
      "fn-pointer",
      captures ? "this closure captures a variable" : "the pointer must have the very same signature",
    ];
  }
  if (from.kind === "pointer" && to.kind === "pointer") return betweenPointers(rules, from, to);
  if (from.kind === to.kind && (from.kind === "tuple" || from.kind === "array")) {
    const size = (type: Type) => (type.kind === "tuple" ? type.items.length : type.kind === "array" && type.length);
    if (size(from) !== size(to)) return ["propagation", "their lengths differ"];
    return ["propagation", `only the parts of a ${from.kind} expression coerce, not those of a value`];
  }
  if (from.kind === "declared" && to.kind === "declared" && from.declaration === to.declaration) {
    const { name } = from.declaration;
    if (!rules.impls.wrappers.has(from.declaration))
      return ["coerce-unsized", `${name} does not declare CoerceUnsized`];
    return ["coerce-unsized", `the argument of ${name} must unsize behind a pointer or a wrapper, and gain no mut`];
  }
  if (from.kind === "scalar" && to.kind === "scalar") {
    const castable = from.name !== "bool" && to.name !== "bool" && to.name !== "char";
    return [CLOSED, `no scalar coerces to another${castable ? `; write (x as ${to.name})` : ""}`];
  }
  if (from.kind === "pointer") return ["deref", "Deref gives a reference, never a value; write *x"];
  return [CLOSED, to.kind === "pointer" ? "no coercion borrows; write &x or ^x" : "no coercion joins these types"];
}

function betweenPointers(rules: Coercions, from: TypeOf<"pointer">, to: TypeOf<"pointer">): Failure {
  if (from.sigil !== to.sigil || from.sentinel !== to.sentinel)
    return [CLOSED, "no coercion changes one sort of reference or pointer into another"];
  if (to.mutable && !from.mutable) return ["lose-mut", "a coercion can lose mut but never gain it"];
  if (from.sigil === "[^]") return ["lose-mut", "a pointer to many keeps its element type"];
  if (to.mutable && rules.find(from, rules.catalog.reference(to.target, false)))
    return ["deref-mut", "a type on the way implements Deref but not DerefMut"];
  const start = rules.catalog.pointer(to, from.target);
  const stops = [...rules.stops(start)].map(({ pointer }) => pointer);
  const last = stops.at(-1) as TypeOf<"pointer">;
  const again = from.sigil === "&" ? rules.deref(last)?.to : undefined;
  const shown = [...stops.slice(-SHOWN_STOPS), ...(again ? [again] : [])].map(({ target }) => showType(target));
  const chain = (stops.length > SHOWN_STOPS ? ["...", ...shown] : shown).join(" -> ");
  if (again) return ["deref", `the Deref targets form a cycle, ${chain}`];
  const unsizing = stops.map(({ target }) => whyNotUnsized(rules, target, to.target)).findLast(Boolean);
  if (unsizing) return unsizing;
  if (from.sigil === "^") return ["deref", "only a reference follows Deref, not a pointer"];
  return ["deref", stops.length > 1 ? `the Deref targets end first, ${chain}` : `${chain} does not implement Deref`];
}

function whyNotUnsized(rules: Coercions, from: Type, to: Type): Failure | undefined {
  if (to.kind === "dyn") {
    const implemented = rules.traitsOf(from);
    const missing = to.traits.find((trait) => !implemented.has(trait))?.name;
    if (from.kind === "dyn") return ["upcast", `${missing} is not among the supertraits of ${showType(from)}`];
    return ["unsize-dyn", `${showType(from)} does not implement ${missing}`];
  }
  if ("element" in from && "element" in to)
    return ["unsize-array", "an array unsizes only to a slice of the same elements, and never back"];
  const instances = from.kind === "declared" && to.kind === "declared" && from.declaration === to.declaration;
  return instances ? whyNotTail(rules, from, to) : undefined;
}

function whyNotTail(rules: Coercions, from: Struct, to: Struct): Failure {
  const index = rules.tailParameter(from, to);
  if (index === undefined) return ["unsize-tail", "just one argument may differ, which only the last field involves"];
  const [before, after] = [from, to].map((struct) => showType(rules.catalog.field(struct, -1)));
  return ["unsize-tail", `the last field, ${before}, does not unsize to ${after}`];
}
