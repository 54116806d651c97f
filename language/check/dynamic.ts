import type { Func, Local, Operand } from "../ir.ts";
import { bareValue } from "../profiles/literal-kinds.ts";
import type { Operation } from "../profiles/profile.ts";
import type { Position } from "../syntax/source.ts";
import {
  type Expr,
  type ExprOf,
  type FunctionDeclaration,
  type StmtOf,
  startOf,
  type Variable,
} from "../syntax/tree.ts";
import type { IntKind, Kind } from "../values/kinds.ts";
import { bool, type Constant, VOID } from "../values/value.ts";
import { Lowering } from "./lowering.ts";

/** `kind` is what the checker can see. It serves reports only: the IR dispatches whatever it is. */
interface Seen {
  readonly operand: Operand;
  readonly kind: Kind | undefined;
}

interface Binding {
  readonly local: Local;
  kind: Kind | undefined;
  /** The stretch of code in which it was last written. */
  stretch: number;
}

/** A dynamic profile rejects nothing: each operation becomes a dispatch on the kinds that it meets at run time. */
export class DynamicLowering extends Lowering<Seen, Binding> {
  protected functionBody({ name, params, body }: FunctionDeclaration): Func {
    for (const param of params)
      this.variables.declare(param.name, { local: this.builder.local("dyn"), kind: undefined, stretch: 0 });
    this.block(body);
    if (body.at(-1)?.type !== "return") this.builder.emit({ op: "return", value: VOID });
    return this.builder.finish(name, params.length, "dyn");
  }

  protected simpleStatement(statement: StmtOf<"let" | "assign" | "print" | "expression" | "return">): void {
    const { builder } = this;
    const mark = builder.nextLocal;
    if (statement.type === "assign") {
      const { operator, at } = statement;
      const target = statement.target as Variable;
      const value = operator
        ? this.apply(operator, this.#each([target, statement.value]), at)
        : this.expression(statement.value);
      builder.assign(this.#write(target, value), value.operand, mark);
      return;
    }
    const { operand, kind } = statement.value ? this.expression(statement.value) : this.constant(VOID);
    if (statement.type === "let")
      this.variables.declare(statement.name, { local: builder.own(operand, "dyn", mark), kind, stretch: this.stretch });
    if (statement.type === "print") builder.emit({ op: "print", parts: [operand], end: true });
    if (statement.type === "return") builder.emit({ op: "return", value: operand });
  }

  protected expression(expr: Expr): Seen {
    const { builder } = this;
    switch (expr.type) {
      case "literal":
        return this.constant(expr.value);
      case "integer":
        return this.constant(bareValue(expr, this.profile) as Constant);
      case "variable":
        return this.#read(expr);
      case "index":
        return this.apply("[]", this.#each([expr.target, expr.index]), expr.at);
      case "unary":
        return this.negation(expr);
      case "update": {
        const before = this.#read(expr.target);
        const after = this.apply(expr.operator, [before], expr.at);
        builder.emit({ op: "move", dst: this.#write(expr.target, after), src: after.operand });
        return expr.prefix ? after : before;
      }
      case "binary":
        return this.apply(expr.operator, [this.expression(expr.left), this.expression(expr.right)], expr.at);
      case "logical":
        return this.logical(expr);
      case "builtin":
        return this.#builtin(expr);
      case "call": {
        const args = this.#operands(expr.args);
        const dst = builder.local("dyn");
        builder.emit({ op: "call", dst, callee: this.names.functions.get(expr.name)?.index as number, args });
        return { operand: dst, kind: undefined };
      }
      case "interpolation":
        return this.interpolation(expr);
      case "new":
        return this.#instance(expr);
      case "class": {
        const dst = builder.local("dyn");
        builder.emit({ op: "class", dst, name: expr.name });
        return { operand: dst, kind: "class" };
      }
      case "container": {
        const args = this.#operands(expr.items);
        const dst = builder.local("dyn");
        builder.emit({ op: "container", dst, kind: expr.kind, args, at: expr.at });
        return { operand: dst, kind: expr.kind };
      }
      case "type-test":
        return this.#typeTest(expr);
      case "cast":
      case "array":
        throw new Error(`the first pass let a ${expr.type} into a dynamic profile`);
    }
  }

  protected constant(value: Constant): Seen {
    return { operand: value, kind: value.kind };
  }

  protected apply(operation: Operation, operands: readonly Seen[], at: Position): Seen {
    const dst = this.builder.local(operation === "truthy" ? "bool" : operation === "bound" ? "i64" : "dyn");
    this.builder.emit({ op: "dispatch", dst, operation, args: operands.map(({ operand }) => operand), at });
    return { operand: dst, kind: this.#foresee(operation, operands, at) };
  }

  protected truthy(value: Seen, at: Position): Operand {
    return this.apply("truthy", [value], at).operand;
  }

  protected fromBool(operand: Operand): Seen {
    return { operand, kind: "bool" };
  }

  protected bounds(from: Expr, to: Expr): { kind: IntKind; from: Operand; to: Operand } {
    const [first, last] = [this.expression(from), this.expression(to)];
    return {
      kind: "i64",
      from: this.apply("bound", [first], startOf(from)).operand,
      to: this.apply("bound", [last], startOf(to)).operand,
    };
  }

  protected counterVariable(counter: Local): Binding {
    return { local: this.builder.copy(counter, "dyn"), kind: "i64", stretch: this.stretch };
  }

  /** Reports the rule that must apply, if it is being removed, and gives the result's kind if that is certain. */
  #foresee(operation: Operation, [left, right]: readonly Seen[], at: Position): Kind | undefined {
    if (!left?.kind || (right && !right.kind)) return undefined;
    const { rules } = this.profile.cell(operation, left.kind, right?.kind);
    const [rule] = rules;
    if (!rule || rules.length > 1) return undefined;
    const { id, report } = rule;
    if (report) this.warnings.push({ at, word: () => ({ rule: id, message: report }) });
    return rule.result.length === 1 ? rule.result[0] : undefined;
  }

  #each(exprs: readonly Expr[]): Seen[] {
    return exprs.map((expr) => this.expression(expr));
  }

  #operands(exprs: readonly Expr[]): Operand[] {
    return exprs.map((expr) => this.expression(expr).operand);
  }

  #read({ name }: Variable): Seen {
    const { local, kind, stretch } = this.variables.find(name) as Binding;
    const certain = stretch === this.stretch || !this.names.assigned.has(name);
    // A later operand may change the variable before this one is used.
    const operand = this.names.updated.has(name) ? this.builder.copy(local, "dyn") : local;
    return { operand, kind: certain ? kind : undefined };
  }

  #write({ name }: Variable, { kind }: Seen): Local {
    const binding = this.variables.find(name) as Binding;
    binding.kind = kind;
    binding.stretch = this.stretch;
    return binding.local;
  }

  #builtin({ name, operand, at }: ExprOf<"builtin">): Seen {
    const value = this.expression(operand);
    if (name === "str") return this.apply("str", [value], at);
    if (name === "bool") return this.fromBool(this.truthy(value, at));
    if (name === "resource")
      this.#require(this.#is(value.operand, "i64"), "a resource's number must be an i64", startOf(operand));
    const dst = this.builder.local("dyn");
    this.builder.emit(
      name === "opaque" ? { op: "opaque", dst, src: value.operand } : { op: "resource", dst, id: value.operand },
    );
    return { operand: dst, kind: name === "opaque" ? undefined : "resource" };
  }

  #instance({ className, args }: ExprOf<"new">): Seen {
    const [first] = this.#operands(args);
    const held = this.profile.bridges.get(className);
    if (held)
      this.#require(
        this.#is(first as Operand, held),
        `a ${className} holds a ${held}; convert the value first`,
        startOf(args[0] as Expr),
      );
    const kind = this.profile.kinds.includes("box") ? "box" : "object";
    const dst = this.builder.local("dyn");
    this.builder.emit({ op: "instance", dst, kind, className, payload: held && first });
    return { operand: dst, kind };
  }

  #typeTest({ method, operand, name, at }: ExprOf<"type-test">): Seen {
    const value = this.expression(operand);
    const kind = this.profile.typeNames.get(name);
    const instances = this.profile.kinds.find((other) => other === "box" || other === "object");
    const test = kind
      ? this.#is(value.operand, kind)
      : instances
        ? this.#is(value.operand, instances, name)
        : bool(false);
    if (method === "is") return this.fromBool(test);
    this.#require(test, `the value is not of type ${name}, and .as never converts; test it with .is first`, at);
    return value;
  }

  #is(src: Operand, kind: Kind, className?: string): Local {
    const dst = this.builder.local("bool");
    this.builder.emit({ op: "is", dst, src, kind, className });
    return dst;
  }

  #require(test: Operand, message: string, at: Position): void {
    this.builder.unless(test, { op: "fail", kind: "TypeError", message, at });
  }
}
