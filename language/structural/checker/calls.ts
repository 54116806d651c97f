import { Rejection } from "../../check/rejection.ts";
import { startOf } from "../../syntax/tree.ts";
import type { ExprOf, FunctionDeclaration, Signature } from "../tree.ts";
import { borrow, NOTHING, type Typed } from "../typed.ts";
import { type Callable, showType, type Trait, type Type, type TypeOf } from "../types.ts";
import type { Context } from "./context.ts";
import { selfScope, signatureOf } from "./impls.ts";
import { Join } from "./join.ts";
import { lookThrough, placeAt, requireMutable } from "./places.ts";
import { atSite, infer, type SiteName } from "./sites.ts";
import { branch } from "./statements.ts";

/** A function that is named before its result has been inferred is recursive, and is taken to give `()`. */
export function functionType(cx: Context, declaration: FunctionDeclaration): TypeOf<"function"> {
  const known = cx.typeOf.get(declaration) as TypeOf<"function"> | undefined;
  return known ?? cx.note(declaration, cx.catalog.function(declaration, signatureOf(cx.catalog, declaration), 0));
}

/** Checks the body of a function, a closure or, given its `subject`, a method. */
export function checkCallable(cx: Context, callable: Callable, subject?: Type): TypeOf<"function"> {
  const { catalog } = cx;
  const routine = cx.routine(callable);
  const declared = signatureOf(catalog, callable, cx.typeScope);
  const receiver = callable.type === "fn" && callable.receiver;
  const types: Type[] = subject && receiver ? [catalog.reference(subject, receiver === "&mut self")] : [];
  for (const type of declared.params) types.push(type);
  const params = [...(receiver ? [callable] : []), ...callable.params].map((node) => cx.variable(node));
  for (const [i, param] of params.entries()) param.type = types[i] as Type;
  // A method gives what its trait says, so it has nothing to infer.
  const want = callable.result || subject ? ({ name: "result", type: declared.result } as const) : undefined;
  const join = new Join(cx, callable.type === "fn" ? `the results of ${callable.name}` : "a closure's results", want);
  const body = cx.within({ return: join, yield: join }, () => branch(cx, join, callable.body, callable.at));
  // Its own body has named it, and has been checked on the footing that it gives `()`.
  if (!want && cx.typeOf.has(callable)) join.add(NOTHING, callable.at);
  routine.params = params;
  routine.captures = [...(cx.names.captures.get(callable) ?? [])];
  routine.body = join.around(body);
  const pointer = catalog.fn(declared.params, routine.body.type);
  return cx.note(callable, catalog.function(callable, pointer, routine.captures.length));
}

export function closure(cx: Context, expr: ExprOf<"closure">): Typed {
  return { op: "closure", type: checkCallable(cx, expr), captures: cx.routine(expr).captures };
}

export function argumentsOf(
  cx: Context,
  { args, at }: ExprOf<"apply" | "method-call" | "variant">,
  params: readonly Type[],
  name: SiteName = "argument",
): Typed[] {
  if (args.length !== params.length) {
    const wanted = `${params.length} argument(s), (${params.map(showType).join(", ")})`;
    throw new Rejection("call.arity", at, `this takes ${wanted}, not ${args.length}`);
  }
  return args.map((arg, i) => atSite(cx, arg, { name, type: params[i] as Type }));
}

export function call(cx: Context, expr: ExprOf<"apply">): Typed {
  const callee = infer(cx, expr.callee);
  const signature = callee.type.kind === "function" ? callee.type.pointer : callee.type;
  if (signature.kind !== "fn") throw new Rejection("operand", startOf(expr), `cannot call ${showType(callee.type)}`);
  return { op: "call", type: signature.result, callee, args: argumentsOf(cx, expr, signature.params) };
}

function methodsNamed(cx: Context, type: Type, name: string): { trait: Trait; index: number }[] {
  return [...cx.rules.traitsOf(type)]
    .map((trait) => ({ trait, index: trait.declaration.methods.findIndex((method) => method.name === name) }))
    .filter(({ trait, index }) => trait.declaration.methods[index]?.receiver);
}

export function methodCall(cx: Context, expr: ExprOf<"method-call">): Typed {
  const { method: name, at } = expr;
  const place = lookThrough(cx, placeAt(cx, expr.target), ({ type }) => methodsNamed(cx, type, name).length > 0);
  const [found, rival] = methodsNamed(cx, place.type, name);
  if (!found) {
    const known = [...cx.names.traits.values()].flatMap(({ methods }) => methods.map((method) => method.name));
    if (!known.includes(name)) cx.names.unknown("method", name, at, known);
    throw new Rejection("method", at, `${showType(place.type)} has no method ${name}`);
  }
  const { trait, index } = found;
  if (rival) throw new Rejection("method", at, `both ${trait.name} and ${rival.trait.name} have a method ${name}`);
  const method = trait.declaration.methods[index] as Signature;
  const mutable = method.receiver === "&mut self";
  if (mutable) requireMutable(place, at, `call ${name} on`);
  const { params, result } = signatureOf(cx.catalog, method, selfScope(place.type));
  const args = [borrow(place, cx.catalog.reference(place.type, mutable)), ...argumentsOf(cx, expr, params)];
  const own = cx.impls.traits.get(place.type)?.get(trait)?.[index];
  if (own) return { op: "call", type: result, callee: own, args };
  return { op: "dispatch", type: result, trait, method: index, args };
}
