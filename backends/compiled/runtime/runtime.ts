import { cached } from "../../../language/cached.ts";
import type { PrimitiveName } from "../../../language/primitives.ts";
import type { Cell, Operation, Profile, Rule, Term } from "../../../language/profiles/profile.ts";
import { type Constant, isEmpty } from "../../../language/values/value.ts";
import type { CompiledHooks } from "../hooks.ts";
import type { Body, Func } from "../low/ir.ts";
import { Dyn } from "../low/routine.ts";
import { constant, type I32, i32, i64, linked, type Scalar } from "../low/scalars.ts";
import { variable } from "../low/statements.ts";
import { halt, notice } from "./control.ts";
import type { Definitions, Site } from "./definition.ts";
import { dispatcher } from "./dispatch.ts";
import { type Primitive, primitive } from "./primitives.ts";
import { Printer } from "./printer.ts";
import { Known, type Operand, typeOf } from "./tags.ts";

/** Stands for the result of code that has halted. */
const NEVER = new Dyn(i64(0), i32(0));

export function literal(value: Constant): Known {
  if (isEmpty(value)) return new Known(value.kind, i32(0));
  if (value.kind === "string") return new Known("string", linked(value.value));
  if (value.kind === "bool") return new Known("bool", i32(Number(value.value)));
  return new Known(value.kind, constant(typeOf(value.kind), value.value));
}

const isLeaf = ({ expr: { op } }: Scalar): boolean => op === "local" || op === "const" || op === "static";

/** Whether the term reads each operand once before it does anything, so that one may still be an unevaluated call. */
function readsOperandsFirst(term: Term, count: number): boolean {
  if (term.type !== "primitive") return term.type === "operand" && count === 1;
  const a = term.args[0] as Term;
  const b = term.args[1];
  if (!b) return readsOperandsFirst(a, count);
  return a.type === "operand" && b.type === "operand" && a.index !== b.index;
}

/** The runtime as one profile and one set of hooks shape it. Each part is made when a program first needs it. */
export class Runtime {
  readonly printer: Printer;
  readonly hooks: readonly CompiledHooks[];
  /** False where no optimizer will run, so that `opaque` need only forget the kind. */
  readonly hidesOpaque: boolean;
  readonly #profile: Profile;
  readonly #replaced: Definitions;
  readonly #primitives = new Map<PrimitiveName, Primitive>();
  readonly #dispatchers = new Map<Operation, Primitive>();
  readonly #bodies = new WeakMap<Func, Body>();

  constructor(profile: Profile, hooks: readonly CompiledHooks[], hidesOpaque = true) {
    this.hidesOpaque = hidesOpaque;
    this.printer = new Printer(profile.kinds);
    this.hooks = hooks;
    this.#profile = profile;
    this.#replaced = Object.assign({}, ...hooks.map((hook) => hook.primitives));
  }

  bodyOf(func: Func): Body {
    const build = () => this.hooks.reduce((made, hook) => hook.lowered?.(made, func) ?? made, func.build?.() as Body);
    return func.origin === "service" || func.origin === "operation" ? cached(this.#bodies, func, build) : build();
  }

  primitive(name: PrimitiveName, operands: readonly Operand[], at: I32): Operand {
    const made = cached(this.#primitives, name, () => primitive(name, this.#siteAt, this.#replaced));
    return made(operands, at);
  }

  /** Applies the profile's rule. Where the kinds are known and leave one rule, its term stands in for the dispatch. */
  apply(operation: Operation, operands: readonly Operand[], at: I32): Operand {
    const a = operands[0];
    const b = operands[1];
    if (a instanceof Known && !(b instanceof Dyn)) {
      const { rules } = this.#hooked(this.#profile.cell(operation, a.kind, b?.kind));
      if (rules.length === 1) return this.#applyRule(rules[0] as Rule, operands, at);
    }
    return this.#dispatcher(operation)(operands, at);
  }

  #applyRule(rule: Rule, operands: readonly Operand[], at: I32): Operand {
    if (!rule.notice && rule.term && readsOperandsFirst(rule.term, operands.length))
      return this.#evaluate(rule.term, operands, at);
    const settled = (operands as Known[]).map(
      ({ kind, payload }) => new Known(kind, isLeaf(payload) ? payload : variable(payload)),
    );
    if (rule.notice) notice(rule.id, at);
    if (!rule.error) return this.#evaluate(rule.term, settled, at);
    halt(linked([rule.error]), at);
    return NEVER;
  }

  #dispatcher(operation: Operation): Primitive {
    return cached(this.#dispatchers, operation, () => {
      const cells = this.#profile.cells.filter((cell) => cell.operation === operation);
      return dispatcher(operation, cells.map(this.#hooked), this.#evaluate);
    });
  }

  readonly #hooked = (cell: Cell): Cell => this.hooks.reduce((made, hook) => hook.cell?.(made) ?? made, cell);

  readonly #siteAt = (at: I32): Site => ({
    at,
    apply: (operation, ...operands) => this.#dispatcher(operation)(operands, at),
  });

  readonly #evaluate = (term: Term, operands: readonly Operand[], at: I32): Operand => {
    if (term.type === "operand") return operands[term.index] as Operand;
    if (term.type === "constant") return literal(term.value);
    const args = term.args.map((arg) => this.#evaluate(arg, operands, at));
    return this.primitive(term.name, args, at);
  };
}
