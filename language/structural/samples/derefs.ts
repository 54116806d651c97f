import { block, braces } from "./spelling.ts";
import { COUNTER, FRAME, METERS, NEST, PACK, PING, PONG, SEALED, STACK, VIEW } from "./structs.ts";
import { type Declaration, I32, instance, membersOf, selector, slice, type Type, type TypeOf, U32 } from "./types.ts";

/** A type's `Deref`, and its `DerefMut` if it has one. Each body prints a trace, so that every call shows. */
export interface Deref {
  readonly target: Type;
  /** Where the target is: a member, what a member refers to, the last element, or a new value around a copy. */
  readonly finds: { readonly member: number; readonly indirect: boolean } | "last" | "around";
  readonly shared: Declaration;
  readonly mutable?: Declaration;
}

export const traceOf = (subject: Type, mutable: boolean): string =>
  `${mutable ? "deref_mut" : "deref"} ${subject.kind === "slice" ? "slice" : subject.text}`;

function deref(subject: Type, target: Type, finds: Deref["finds"], place: string, mutable: boolean): [Type, Deref] {
  const method = (name: string, borrow: string): string => {
    const body = block(`print("${traceOf(subject, borrow !== "&")}")`, borrow + place);
    return `fn(${borrow}self) ${name}() -> ${borrow}${target.text} ${body}`;
  };
  const shared = {
    text: `impl ${subject.text} as Deref ${braces([`type Target = ${target.text}`, method("deref", "&")])}`,
    needs: [...subject.needs, ...target.needs],
  };
  const text = `impl ${subject.text} as DerefMut ${braces([method("deref_mut", "&mut ")])}`;
  return [subject, { target, finds, shared, mutable: mutable ? { text, needs: [shared] } : undefined }];
}

function toLastField(subject: TypeOf<"struct">, mutable: boolean): [Type, Deref] {
  const member = subject.fields.length - 1;
  const field = membersOf(subject)[member] as Type;
  const indirect = field.kind === "pointer";
  const place = `${indirect ? "*" : ""}self${selector(subject, member)}`;
  return deref(subject, indirect ? field.target : field, { member, indirect }, place, mutable);
}

export const DEREFS: ReadonlyMap<Type, Deref> = new Map([
  ...[COUNTER, STACK, PACK, FRAME].map((subject) => toLastField(subject, true)),
  ...[METERS, SEALED, VIEW, PING].map((subject) => toLastField(subject, false)),
  deref(PONG, PING, "around", "Ping { pong: *self }", false),
  // These two follow an unsizing. No sample of u32 is empty.
  deref(instance(NEST, slice(U32)), I32, { member: 0, indirect: false }, "self.mark", true),
  deref(slice(U32), U32, "last", "self[self.len - 1]", true),
]);
