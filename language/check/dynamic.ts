import type { Func, Instruction, Local, Operand, Type } from "../ir/instructions.ts";
import type { Operation } from "../operators.ts";
import type { Position } from "../syntax/source.ts";
import {
  type Expr,
  type ExprOf,
  type FunctionDeclaration,
  type StmtOf,
  startOf,
  type Variable,
} from "../syntax/tree.ts";
import { type IntKind, isInstanceKind, type Kind } from "../values/kinds.ts";
import { bool, VOID } from "../values/value.ts";
import { Lowering } from "./lowering.ts";
import type { Typed } from "./types.ts";

/** A dynamic profile rejects nothing: each operation becomes a dispatch on the kinds that it meets at run time. */
export class DynamicLowering extends Lowering {
  protected machineType(): Type {
    return "dyn";
  }

  protected functionBody({ name, params, body }: FunctionDeclaration): Func {
    for (const param of params) this.declare(param, { operand: this.builder.local("dyn"), type: undefined });
    this.block(body);
    if (body.at(-1)?.type !== "return") this.builder.emit({ op: "return", value: VOID });
    return this.builder.finish(name, params.length, "dyn");
  }

  protected initialValue({ value }: StmtOf<"let">): Typed {
    return this.expression(value);
  }

  protected assign({ target, operator, value, at }: StmtOf<"assign">): void {
    const mark = this.builder.nextLocal;
    const result = operator ? this.apply(operator, this.#each([target, value]), at) : this.expression(value);
    this.builder.assign(this.write(target as Variable, result), result.operand, mark);
  }

  protected returned({ value }: StmtOf<"return">): Operand {
    return value ? this.expression(value).operand : VOID;
  }

  protected bounds({ from, to }: StmtOf<"for">): { kind: IntKind; from: Operand; to: Operand } {
    const [first, last] = [this.expression(from), this.expression(to)];
    return {
      kind: "i64",
      from: this.apply("bound", [first], startOf(from)).operand,
      to: this.apply("bound", [last], startOf(to)).operand,
    };
  }

  protected ownExpression(expr: Expr): Typed {
    switch (expr.type) {
      case "index":
        return this.apply("[]", this.#each([expr.target, expr.index]), expr.at);
      case "builtin":
        if (expr.name === "resource") return this.#resource(expr.operand);
        return { operand: this.truthy(this.expression(expr.operand), expr.at), type: "bool" };
      case "new":
        return this.#instance(expr);
      case "class":
        return this.#make("class", (dst) => ({ op: "class", dst, name: expr.name }));
      case "container": {
        const args = this.#operands(expr.items);
        return this.#make(expr.kind, (dst) => ({ op: "container", dst, kind: expr.kind, args, at: expr.at }));
      }
      case "type-test":
        return this.#typeTest(expr);
      default:
        throw new Error(`the first pass let a ${expr.type} into a dynamic profile`);
    }
  }

  protected call(expr: ExprOf<"call">): Typed {
    const args = this.#operands(expr.args);
    return this.#make(undefined, (dst) => ({
      op: "call",
      dst,
      callee: this.names.functions.get(expr.name)?.index as number,
      args,
    }));
  }

  protected apply(operation: Operation, operands: readonly Typed[], at: Position): Typed {
    const dst = this.builder.local(operation === "truthy" ? "bool" : operation === "bound" ? "i64" : "dyn");
    this.builder.emit({ op: "dispatch", dst, operation, args: operands.map(({ operand }) => operand), at });
    return { operand: dst, type: this.#foresee(operation, operands, at) };
  }

  /** Reports the rule that must apply, if it is being removed, and gives the result's kind if that is certain. */
  #foresee(operation: Operation, [left, right]: readonly Typed[], at: Position): Kind | undefined {
    if (!left?.type || (right && !right.type)) return undefined;
    const { rules } = this.profile.cell(operation, left.type as Kind, right?.type as Kind | undefined);
    const [rule] = rules;
    if (!rule || rules.length > 1) return undefined;
    const { id, report } = rule;
    if (report) this.warnings.push({ at, word: () => ({ rule: id, message: report }) });
    return rule.result.length === 1 ? rule.result[0] : undefined;
  }

  #make(type: Kind | undefined, writing: (dst: Local) => Instruction): Typed {
    return { operand: this.builder.define("dyn", writing), type };
  }

  #each(exprs: readonly Expr[]): Typed[] {
    return exprs.map((expr) => this.expression(expr));
  }

  #operands(exprs: readonly Expr[]): Operand[] {
    return exprs.map((expr) => this.expression(expr).operand);
  }

  #resource(number: Expr): Typed {
    const id = this.expression(number).operand;
    this.#require(this.#is(id, "i64"), "a resource's number must be an i64", startOf(number));
    return this.#make("resource", (dst) => ({ op: "resource", dst, id }));
  }

  #instance({ className, args }: ExprOf<"new">): Typed {
    const [first] = this.#operands(args);
    const held = this.profile.bridges.get(className);
    if (held) {
      const message = `a ${className} holds a ${held}; convert the value first`;
      this.#require(this.#is(first as Operand, held), message, startOf(args[0] as Expr));
    }
    const kind = this.profile.kinds.includes("box") ? "box" : "object";
    return this.#make(kind, (dst) => ({ op: "instance", dst, kind, className, payload: held && first }));
  }

  #typeTest({ method, operand, name, at }: ExprOf<"type-test">): Typed {
    const value = this.expression(operand);
    const named = this.profile.typeNames.get(name);
    const kind = named ?? this.profile.kinds.find(isInstanceKind);
    const test = kind ? this.#is(value.operand, kind, named ? undefined : name) : bool(false);
    if (method === "is") return { operand: test, type: "bool" };
    this.#require(test, `the value is not of type ${name}, and .as never converts; test it with .is first`, at);
    return value;
  }

  #is(src: Operand, kind: Kind, className?: string): Local {
    return this.builder.define("bool", (dst) => ({ op: "is", dst, src, kind, className }));
  }

  #require(test: Operand, message: string, at: Position): void {
    this.builder.unless(test, { op: "fail", kind: "TypeError", message, at });
  }
}
