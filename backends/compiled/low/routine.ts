import type { Expr, Func, Type } from "./ir.ts";
import { constant, global, type I32, type I64, type Literal, type Scalar, type Scalars, scalar } from "./scalars.ts";
import { buildBody, emit, give, set, variable, when } from "./statements.ts";

/** A tagged value is two scalars, so numbers never touch the heap. `bits` is always evaluated before `tag`. */
export class Dyn {
  readonly bits: I64;
  readonly tag: I32;

  constructor(bits: I64, tag: I32) {
    this.bits = bits;
    this.tag = tag;
  }

  /** Evaluates it now, into new locals. */
  kept(): Dyn {
    return new Dyn(variable(this.bits), variable(this.tag));
  }
}

/** A function returns the bits of a tagged value, and leaves the tag here. */
const RESULT_TAG = global("tag", "i32");

export type Shape = Type | "dyn";
export type Value = Scalar | Dyn;
type Result = Shape | "none" | "never";

type ValueOf<S> = S extends Type ? Scalars[S] : S extends "dyn" ? Dyn : undefined;
type Params<P> = { -readonly [I in keyof P]: ValueOf<P[I]> };
type Args<P> = { -readonly [I in keyof P]: P[I] extends Type ? ValueOf<P[I]> | Literal : Dyn };

/** Calling it builds a call: an expression if there is a result, else a statement. */
export type Routine<P extends readonly Shape[] = readonly Shape[], R extends Result = Result> = (
  ...args: Args<P>
) => ValueOf<R>;

export function giveValue(value: Value): void {
  if (!(value instanceof Dyn)) give(value);
  else if (value.tag === RESULT_TAG) give(value.bits);
  else {
    const bits = variable(value.bits);
    set(RESULT_TAG, value.tag);
    give(bits);
  }
}

export function giveValueIf(condition: I32, value: Value): void {
  when(condition, () => giveValue(value));
}

function resultType(result: Result): Type | undefined {
  if (result === "none" || result === "never") return undefined;
  return result === "dyn" ? "i64" : result;
}

export function call(callee: Func | Expr, values: readonly Value[], result: Result): Value | undefined {
  const args: Expr[] = [];
  for (const value of values) {
    if (value instanceof Dyn) args.push(value.bits.expr, value.tag.expr);
    else args.push(value.expr);
  }
  const type = resultType(result);
  if (!type) {
    emit({ op: "do", callee, args });
    return undefined;
  }
  const value = scalar({ op: "call", type, callee, args });
  return result === "dyn" ? new Dyn(value as I64, RESULT_TAG) : value;
}

/** A function over shapes. What `define` returns, the function does. Without `define` it is the host's. */
export function defineFunc(
  origin: Func["origin"],
  name: string,
  shapes: readonly Shape[],
  result: Result,
  define?: (params: Value[]) => unknown,
): Func {
  const params: Type[] = [];
  for (const shape of shapes) {
    if (shape === "dyn") params.push("i64", "i32");
    else params.push(shape);
  }
  const type = resultType(result);
  const build = () =>
    buildBody(params, type, (locals) => {
      let next = 0;
      const take = () => locals[next++] as Scalar;
      const last = define?.(shapes.map((shape) => (shape === "dyn" ? new Dyn(take() as I64, take() as I32) : take())));
      if (last && type) giveValue(last as Value);
    });
  return { name, params, result: type, origin, halts: result === "never", build: define && build };
}

function routines(origin: Func["origin"]) {
  return <const P extends readonly Shape[], R extends Result>(
    name: string,
    shapes: P,
    result: R,
    define?: (...params: Params<P>) => unknown,
  ): Routine<P, R> => {
    const func = defineFunc(origin, name, shapes, result, define && ((params) => define(...(params as Params<P>))));
    return ((...args: (Value | Literal)[]) => {
      const values = args.map((arg, i) => (typeof arg === "object" ? arg : constant(shapes[i] as Type, arg)));
      return call(func, values, result);
    }) as unknown as Routine<P, R>;
  };
}

/** A function of the runtime. */
export const routine = routines("service");
/** One that is part of arithmetic, and that an optimizer should see. */
export const inlinable = routines("operation");
export const imported = routines("host");
