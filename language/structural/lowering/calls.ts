import type { Local } from "../../ir/instructions.ts";
import type { Typed } from "../typed.ts";
import type { Trait, TypeOf } from "../types.ts";
import type { Emitter } from "./emitter.ts";
import { upcast } from "./steps.ts";
import { lowerAll, lowerValue, type TypedOf } from "./values.ts";
import type { Words } from "./words.ts";

export function lowerCall(out: Emitter, { callee, args, type }: TypedOf<"call">): Words {
  if (!("op" in callee)) return out.call(out.linkage.callee(callee), lowerAll(out, args), type);
  const words = lowerValue(out, callee);
  if (callee.type.kind !== "function") return out.call(words[0] as Local, lowerAll(out, args), type);
  // The type tells which code to run, and the words of a closure are its environment.
  return out.call(out.linkage.callee(callee.type.declaration), [...words, ...lowerAll(out, args)], type);
}

export function lowerDispatch(out: Emitter, { trait, method, args, type }: TypedOf<"dispatch">): Words {
  const [self, vtable, ...rest] = lowerAll(out, args) as [Local, Local];
  const { principal } = ((args[0] as Typed).type as TypeOf<"pointer">).target as TypeOf<"dyn">;
  const code = out.loadWord("fn", upcast(out, vtable, principal as Trait, trait), method);
  return out.call(code, [self, ...rest], type);
}
