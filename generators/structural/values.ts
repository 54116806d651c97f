import { sizedFor } from "../../language/structural/samples/catalog.ts";
import { closure, headerOf, itemsOf, PARAMETER_NAMES, STOP } from "../../language/structural/samples/functions.ts";
import { implsFor } from "../../language/structural/samples/rules.ts";
import { block, cast, grouped } from "../../language/structural/samples/spelling.ts";
import {
  array,
  assemble,
  I32,
  isSized,
  membersOf,
  pointer,
  pointsToMany,
  selector,
  type Type,
  type TypeOf,
} from "../../language/structural/samples/types.ts";
import type { Builder } from "./builder.ts";
import { scalar } from "./scalars.ts";

/** What a pointer of this type is taken from. */
export function originOf(b: Builder, type: TypeOf<"pointer">): Type {
  if (pointsToMany(type)) return array(b.random.between(1, 3), type.target);
  return sizedFor(type.target, (candidates) => b.random.pick(candidates.filter((each) => b.pool.allows(each))));
}

/** A variable or a member of one that a pointer of this type can be taken from. */
function borrowable(b: Builder, type: TypeOf<"pointer">): string | undefined {
  const fits = (held: Type): boolean =>
    pointsToMany(type)
      ? held.kind === "array" && held.length > 0 && held.element === type.target
      : held === type.target;
  const found = b.find(
    ({ type: held, writable }) => (writable || !type.mutable) && (fits(held) || membersOf(held).some(fits)),
  );
  if (!found || fits(found.type)) return found?.name;
  return found.name + selector(found.type, membersOf(found.type).findLastIndex(fits));
}

/** A scalar's expression may be a place that must not be written, such as a loop's counter. */
function temporary(b: Builder, type: TypeOf<"pointer">): string {
  const origin = originOf(b, type);
  const text = grouped(exact(b, origin));
  return type.mutable && origin.kind === "scalar" && /^\*?[a-z]\d*(?:$|[.[])/.test(text) ? `opaque(${text})` : text;
}

function borrow(b: Builder, type: TypeOf<"pointer">): string {
  if (!isSized(type.target)) {
    const sized = pointer(type.sigil, type.mutable, originOf(b, type));
    return cast(coercing(b, sized, type), b.spell(type));
  }
  const place = b.random.chance(0.8) ? borrowable(b, type) : undefined;
  return `${type.sigil}${type.mutable ? "mut " : ""}${place ?? temporary(b, type)}`;
}

function closureOf(b: Builder, { is, pointer: signature }: TypeOf<"callable">): string {
  b.spell(signature);
  const params = signature.params.map((type, i) => ({ name: PARAMETER_NAMES[i] as string, type, writable: true }));
  const result = b.within(params, false, () => coerced(b, signature.result));
  if (is === "closure") return `fn${headerOf(signature)} ${block(result)}`;
  const outer = b.find(({ name }) => name.startsWith("v"))?.name;
  const text = `fn${headerOf(signature)} ${block(`print(${outer ?? "captured"})`, result)}`;
  return outer ? text : block("let captured = 1", text);
}

function never(b: Builder): string {
  if (b.jumps) return b.random.pick(["break", "continue"]);
  b.stops = true;
  b.need([STOP]);
  return "stop()";
}

function build(b: Builder, type: Type): string {
  switch (type.kind) {
    case "scalar":
      return scalar(b, type, b.random.chance(0.15) ? 1 : 0);
    case "pointer":
      return borrow(b, type);
    case "literal":
      return type.text;
    case "never":
      return never(b);
    case "callable":
      return type.is === "item" ? b.spell(type) : closureOf(b, type);
    case "fn": {
      const closed = b.pool.has("structural:closure") && b.random.chance(0.25);
      return cast(build(b, closed ? closure(type, "closure") : b.random.pick(itemsOf(type))), b.spell(type));
    }
    default:
      b.spell(type);
      // Only a struct's members are sites whatever stands around them.
      return assemble(
        type,
        membersOf(type).map((member) => (type.kind === "struct" ? coerced : exact)(b, member)),
      );
  }
}

/** An expression that has exactly this type where nothing is expected of it. */
export function exact(b: Builder, type: Type): string {
  const reusable = type.kind !== "scalar" && type.kind !== "callable" && b.random.chance(0.7);
  const found = reusable ? b.find((variable) => variable.type === type) : undefined;
  if (found) return found.name;
  b.depth++;
  const text = build(b, type);
  b.depth--;
  return text;
}

/** As `exact`, but never a bare integer, in `opaque` or not, which would take any other integer type too. */
export function typedValue(b: Builder, type: Type): string {
  const text = exact(b, type);
  return type === I32 && /^(?:opaque\()?-?\d+\)?$/.test(text) ? text.replace(/\d+/, "$&i32") : text;
}

/** A value of `from`, in a program that has what it takes to coerce it to `to`. */
export function coercing(b: Builder, from: Type, to: Type): string {
  b.need(implsFor(from, to));
  return exact(b, from);
}

/** An expression for a site of this type, which now and then has to coerce. */
export function coerced(b: Builder, type: Type): string {
  const sources = b.pool.sourcesOf(type);
  const coerces = sources.length > 0 && b.depth < 3 && b.random.chance(type.kind === "scalar" ? 0.15 : 0.5);
  return coerces ? coercing(b, b.random.pick(sources), type) : exact(b, type);
}

export function argumentsFor(b: Builder, params: readonly Type[]): string {
  b.depth++;
  const texts = params.map((param) => coerced(b, param));
  b.depth--;
  return `(${texts.join(", ")})`;
}
