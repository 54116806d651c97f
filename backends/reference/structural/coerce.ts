import type { Typing } from "../../../language/structural/check.ts";
import { showType, type Type, type TypeOf } from "../../../language/structural/types.ts";
import { holds, isIntKind } from "../../../language/values/kinds.ts";
import { int } from "../../../language/values/value.ts";
import { invoke } from "./calls.ts";
import { type Datum, type Pointer, typeOf } from "./data.ts";
import type { Frame } from "./frame.ts";

/** Takes a value to a type. It finds the way from the value itself, and knows nothing of the checker's steps. */
export function coerce(value: Datum, to: Type, frame: Frame): Datum {
  const { catalog } = frame.typing;
  const from = typeOf(value, catalog);
  if (from === to) return value;
  if (value.kind === "bare" && to.kind === "scalar" && isIntKind(to.name) && holds(to.name, value.value))
    return int(to.name, value.value);
  if (value.kind === "code" && to.kind === "fn" && !value.captured) return { ...value, type: to };
  if (value.kind === "aggregate" && to.kind === "declared") {
    const cells = value.cells.map((cell, i) => ({ value: coerce(cell.value, catalog.field(to, i), frame) }));
    return { kind: "aggregate", type: to, cells };
  }
  if (value.kind === "pointer" && to.kind === "pointer" && (value.type.mutable || !to.mutable)) {
    const hops = route(value.type.target, to, frame.typing);
    const end = hops?.reduce<Datum>(
      (pointer, subject) => follow(pointer as Pointer, subject, to.mutable, frame),
      value,
    );
    if (end) return end.kind === "pointer" ? { kind: "pointer", type: to, cell: end.cell } : end;
  }
  throw new Error(`the checker accepted ${showType(from)} for ${showType(to)}`);
}

/** Whether a value of one type can be seen as another, without running any code. */
function passesFor(type: Type, view: Type, typing: Typing): boolean {
  if (type === view) return true;
  if (view.kind === "slice") return type.kind === "array" && type.element === view.element;
  if (view.kind === "dyn") {
    return view.traits.every((trait) =>
      type.kind === "dyn"
        ? type.traits.some((own) => own.implied.has(trait))
        : typing.impls.traits.get(type)?.has(trait),
    );
  }
  if (type.kind !== "declared" || view.kind !== "declared" || type.declaration !== view.declaration) return false;
  const [own, seen] = [typing.catalog.members(type).flat(), typing.catalog.members(view).flat()];
  const last = own.length - 1;
  return (
    type.args.filter((arg, i) => arg !== view.args[i]).length === 1 &&
    own[last] !== seen[last] &&
    own.every((field, i) => (i < last ? field === seen[i] : passesFor(field, seen[i] as Type, typing)))
  );
}

/** The types whose `Deref` lies on the shortest way from a target to the goal, in order. */
function route(start: Type, goal: TypeOf<"pointer">, typing: Typing): Type[] | undefined {
  const { derefs, unsized } = typing.impls;
  const cameBy = new Map<Type, { before: Type; subject: Type } | undefined>([[start, undefined]]);
  for (const type of cameBy.keys()) {
    if (passesFor(type, goal.target, typing)) {
      const subjects: Type[] = [];
      for (let hop = cameBy.get(type); hop; hop = cameBy.get(hop.before)) subjects.push(hop.subject);
      return subjects.reverse();
    }
    for (const subject of [type, ...unsized.filter((view) => passesFor(type, view, typing))]) {
      const builtin = subject.kind === "pointer" && subject.sigil === "&" ? subject : undefined;
      const impl = derefs.get(subject);
      const next = (builtin ?? impl)?.target;
      const allowed = !goal.mutable || builtin?.mutable || impl?.derefMut;
      if (next && allowed && !cameBy.has(next)) cameBy.set(next, { before: type, subject });
    }
  }
  return undefined;
}

function follow({ cell }: Pointer, subject: Type, mutable: boolean, frame: Frame): Datum {
  const impl = frame.typing.impls.derefs.get(subject);
  if (!impl) return cell.value;
  const self: Pointer = { kind: "pointer", type: frame.typing.catalog.reference(subject, mutable), cell };
  return invoke({ declaration: (mutable && impl.derefMut) || impl.deref }, [self], frame);
}
