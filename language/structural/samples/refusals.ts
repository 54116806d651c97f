import { coerces, implsFor, reachable, traitsOf } from "./rules.ts";
import { PING, PONG } from "./structs.ts";
import { IMPLEMENTERS } from "./traits.ts";
import {
  type Declaration,
  dyn,
  F64,
  I32,
  isNumber,
  isSized,
  membersOf,
  pointer,
  ref,
  type Type,
  type TypeOf,
} from "./types.ts";

/** Whether merely naming the type is a violation. */
function isMalformed(type: Type): boolean {
  if (type.kind === "pointer") return isMalformed(type.target);
  if (type.kind === "dyn") return traitsOf(type).some((trait) => !trait.objectSafe);
  return type.kind === "struct" && !membersOf(type).slice(0, -1).every(isSized);
}

/** Whether some expression has this type. A struct that cannot be unsized has no unsized values. */
export function hasValues(type: Type): boolean {
  const target = type.kind === "pointer" ? type.target : type;
  const stuck = target.kind === "struct" && !isSized(target) && target.of?.template.involving.length !== 1;
  return !stuck && !isMalformed(type);
}

/** The template of two instances whose arguments would coerce behind a reference. */
function templateOf(from: Type, to: Type) {
  if (from.kind !== "struct" || to.kind !== "struct" || !from.of || from.of.template !== to.of?.template)
    return undefined;
  return coerces(ref(from.of.argument), ref(to.of.argument)) ? from.of.template : undefined;
}

function betweenTargets(from: Type, to: Type): string | undefined {
  const template = templateOf(from, to);
  if (template?.involving.length === 2) return "parameter-in-two-fields";
  if (template) return isMalformed(to) ? "field-not-last" : "field-does-not-unsize";
  if (from.kind === "array" && to.kind === "array" && from.element === to.element) return "array-length";
  if (from.kind === "array" && to.kind === "slice" && (coerces(from.element, to.element) || isNumber(from.element)))
    return "slice-element";
  if ((from === PING || from === PONG) && to === I32) return "deref-cycle";
  if (to.kind !== "dyn") return undefined;
  if (isMalformed(to))
    return traitsOf(to).every((trait) => IMPLEMENTERS.get(from)?.impls.has(trait)) ? "not-object-safe" : undefined;
  if (from.kind !== "dyn") return IMPLEMENTERS.has(from) ? "trait-not-implemented" : undefined;
  return to.principal && coerces(ref(from), ref(dyn(to.principal))) ? "marker-not-inherited" : "not-a-supertrait";
}

function betweenPointers(from: TypeOf<"pointer">, to: TypeOf<"pointer">): string | undefined {
  if (from.sigil !== to.sigil) {
    if (from.target !== to.target || (to.mutable && !from.mutable)) return undefined;
    return from.sigil === "&" && to.sigil === "^" ? "reference-to-pointer" : "pointer-kind";
  }
  if (to.mutable && coerces(from, pointer(to.sigil, false, to.target)))
    return from.mutable ? "missing-deref-mut" : "gain-mut";
  if (to.mutable && !from.mutable) return undefined;
  if (from.sigil === "^" && coerces(ref(from.target), ref(to.target))) return "deref-through-pointer";
  if (from.target.kind === "pointer" && coerces(from.target, to.target)) return "behind-reference";
  return betweenTargets(from.target, to.target);
}

function nearMiss(from: Type, to: Type): string | undefined {
  if (from.kind === "literal" && isNumber(to) && isNumber(from.natural)) {
    if (from.integer === undefined) return "float-literal-to-integer";
    return to === F64 ? "integer-literal-to-float" : "literal-out-of-range";
  }
  if (from.kind === "literal" && to.kind === "scalar") return "literal-kind";
  if (isNumber(from) && isNumber(to)) return "numeric-conversion";
  if (from.kind === "callable" && to.kind === "fn") return from.pointer === to ? "capturing-closure" : "signature";
  if (from.kind === "fn" && to.kind === "fn") return "signature";
  if (from.kind === "pointer" && to.kind === "pointer") return betweenPointers(from, to);
  if (from.kind === "pointer" && from.target === to) return "implicit-dereference";
  if (to.kind === "pointer" && to.target === from) return "implicit-borrow";
  if (from.kind === "scalar" && to.kind === "never") return "to-never";
  const template = templateOf(from, to);
  if (template) return template.coerceUnsized ? "wrapper-does-not-unsize" : "no-coerce-unsized";
  const [parts, wanted] = [membersOf(from), membersOf(to)];
  if (from.kind !== to.kind || from.kind === "struct" || parts.length === 0 || parts.length !== wanted.length)
    return undefined;
  return parts.every((part, i) => coerces(part, wanted[i] as Type)) ? `${from.kind}-value` : undefined;
}

/** For types that do not coerce, the one condition that they miss. Unrelated types have none. */
export function refusal(from: Type, to: Type): string | undefined {
  return nearMiss(from, to) ?? (to.kind !== "never" && coerces(to, from) ? "reversed" : undefined);
}

/** The impls that bring a refused coercion as near as it comes, so that it fails for the reason given. */
export function implsNear(from: Type, to: Type): Declaration[] {
  if (from.kind !== "pointer" || to.kind !== "pointer") return implsFor(to, from);
  const [start, goal] = [ref(from.target), ref(to.target)];
  const impls = IMPLEMENTERS.get(from.target)?.impls;
  const traits = to.target.kind === "dyn" ? traitsOf(to.target) : [];
  const derefs = [...reachable(start).values()].filter((path) => path.every(({ rule }) => rule === "deref"));
  return [
    ...implsFor(start, goal),
    ...implsFor(goal, start),
    ...traits.flatMap((trait) => impls?.get(trait) ?? []),
    ...derefs.flatMap((path) => path.flatMap(({ needs }) => needs)),
    // The step that closes a cycle leads nowhere new, so no path holds it.
    ...(from.target === PING ? implsFor(ref(PONG), ref(PING)) : implsFor(ref(PING), start)),
  ];
}
