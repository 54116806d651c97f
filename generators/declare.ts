import { bareValue } from "../language/semantics/interpreter/literals.ts";
import { letOf, named, param, variable } from "../language/syntax/build.ts";
import type { Expr, Param, Stmt, TypeName } from "../language/syntax/tree.ts";
import { isNumberKind, type Kind } from "../language/values/kinds.ts";
import type { Value } from "../language/values/value.ts";
import type { Builder, Known } from "./builder.ts";
import type { KnownVariable } from "./expressions/leaves.ts";
import { unfit } from "./simulator/unfit.ts";

/** A kind as a static profile writes it. A dynamic one has no annotations. */
export function annotation(b: Builder, kind: Kind): TypeName | undefined {
  return b.vocabulary.isStatic ? named(kind) : undefined;
}

export function parameter(b: Builder, name: string, kind: Kind): Param {
  if (!b.vocabulary.accepts("argument", kind)) unfit();
  const implied = kind === b.profile.defaultNumber && b.random.chance(0.3);
  return param(name, implied ? undefined : annotation(b, kind));
}

/** A `let` that gives a variable of `kind`. It leaves the annotation out at times, where it is sure to be implied. */
export function declaration(b: Builder, name: string, value: Expr, kind: Kind): Stmt {
  if (!b.vocabulary.accepts("assign", kind)) unfit();
  const { defaultNumber } = b.profile;
  const implied =
    defaultNumber && isNumberKind(kind)
      ? kind === defaultNumber
      : value.type !== "integer" || bareValue(value, b.profile)?.kind === kind;
  return letOf(name, value, implied && b.random.chance(0.5) ? undefined : annotation(b, kind));
}

function isPlain(expr: Expr): boolean {
  if (expr.type === "builtin") return expr.name === "opaque" && isPlain(expr.operand);
  return expr.type === "literal" || expr.type === "integer" || expr.type === "new" || expr.type === "class";
}

/** Emits a `let` of the value's own kind. */
export function declare(b: Builder, { expr, value }: Known, name = b.fresh("v")): KnownVariable {
  b.emit(declaration(b, name, expr, value.kind));
  if (isPlain(expr)) b.markShown(name);
  return { expr: variable(name), value: b.frame.get(name) as Value };
}

/** The variable with the value that it has by now. */
export function current(b: Builder, { expr }: KnownVariable): KnownVariable {
  return { expr, value: b.frame.get(expr.name) as Value };
}
