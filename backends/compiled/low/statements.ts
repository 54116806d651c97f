import type { Body, Statement, Type, Variable } from "./ir.ts";
import { constant, type I32, i32, type Literal, type Scalar, type Scalars, scalar } from "./scalars.ts";

/** The function that is being built. The calls below add to it, so that runtime code reads like the code it makes. */
let current: { locals: Type[]; statements: Statement[]; labels: number; result: Type | undefined };

export function buildBody(params: readonly Type[], result: Type | undefined, define: (params: Scalar[]) => void): Body {
  const outer = current;
  current = { locals: [], statements: [], labels: 0, result };
  try {
    define(params.map(declare));
    return { locals: current.locals, statements: current.statements };
  } finally {
    current = outer;
  }
}

export function emit(statement: Statement): void {
  current.statements.push(statement);
}

function collect(define: () => void): Statement[] {
  const outer = current.statements;
  const inner: Statement[] = [];
  current.statements = inner;
  define();
  current.statements = outer;
  return inner;
}

export function declare<T extends Type>(type: T): Scalars[T] {
  return scalar({ op: "local", type, index: current.locals.push(type) - 1 }) as Scalars[T];
}

export function set<T extends Scalar>(target: T, value: NoInfer<T> | Literal): void {
  const { expr } = typeof value === "object" ? value : constant(target.expr.type, value);
  emit({ op: "set", target: target.expr as Variable, value: expr });
}

/** Evaluates `initial` now, into a new local. */
export function variable<T extends Scalar>(initial: T): T {
  const local = declare(initial.expr.type) as Scalar as T;
  set(local, initial);
  return local;
}

export function increase<T extends Scalar>(target: T, step: NoInfer<T> | Literal = 1): void {
  set(target, target.add(step));
}

export function store(address: I32, offset: number, value: Scalar): void {
  emit({ op: "store", address: address.expr, offset, byte: false, value: value.expr });
}

export function storeByte(address: I32, value: I32): void {
  emit({ op: "store", address: address.expr, offset: 0, byte: true, value: value.expr });
}

export function copy(to: I32, from: I32, bytes: I32): void {
  emit({ op: "copy", to: to.expr, from: from.expr, bytes: bytes.expr });
}

export function when(condition: I32, consequent: () => void, alternate?: () => void): void {
  emit({
    op: "if",
    condition: condition.expr,
    consequent: collect(consequent),
    alternate: alternate ? collect(alternate) : [],
  });
}

export function match(value: I32, cases: readonly (readonly [values: readonly number[], define: () => void])[]): void {
  emit({
    op: "switch",
    value: value.expr,
    cases: cases.map(([values, define]) => ({ values, body: collect(define) })),
  });
}

/** `define` gets the way out. */
export function labelled(op: "block" | "loop", define: (leave: () => void) => void): void {
  const label = current.labels++;
  emit({ op, label, body: collect(() => define(() => emit({ op: "leave", label }))) });
}

export function repeatWhile(condition: I32, define: (leave: () => void) => void): void {
  labelled("loop", (leave) => {
    when(condition.not(), leave);
    define(leave);
  });
}

/** Counts from 0 up to `count`, which is evaluated on each turn. */
export function times(count: I32, define: (index: I32) => void): void {
  const index = variable(i32(0));
  repeatWhile(index.lt(count), () => {
    define(index);
    increase(index);
  });
}

/** Returns from the function. */
export function give(value?: Scalar | Literal): void {
  const given = value === undefined || typeof value === "object" ? value : constant(current.result as Type, value);
  emit({ op: "return", value: given?.expr });
}

export function giveIf(condition: I32, value?: Scalar | Literal): void {
  when(condition, () => give(value));
}
