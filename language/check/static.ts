import type { Func, Local, Operand } from "../ir.ts";
import { counterKind, variableKind } from "../profiles/literal-kinds.ts";
import type { Expr, FunctionDeclaration, StmtOf } from "../syntax/tree.ts";
import type { IntKind, ScalarKind } from "../values/kinds.ts";
import { load, printArray } from "./arrays.ts";
import { Rejection } from "./rejection.ts";
import { StaticExpressions } from "./static-expressions.ts";
import { alwaysReturns, machineType, type StaticType, showType, type Typed, typeNamed } from "./static-types.ts";

/** The statements of a static profile. Declarations, assignments and results are its coercion sites. */
export class StaticLowering extends StaticExpressions {
  #result: StaticType | undefined;

  protected functionBody(declaration: FunctionDeclaration): Func {
    const { name, body, at } = declaration;
    const { params, result } = this.typeOfFunction(declaration);
    for (const [i, type] of params.entries()) {
      this.variables.declare(declaration.params[i]?.name as string, {
        operand: this.builder.local(machineType(type)),
        type,
      });
    }
    this.#result = result;
    this.block(body);
    if (result && body.at(-1)?.type !== "return") {
      const message = `${name} can end without giving its ${showType(result)}; add a return`;
      if (!alwaysReturns(body)) throw new Rejection("result.missing", at, message);
      this.builder.emit({ op: "fail", kind: "TypeError", message, at });
    }
    return this.builder.finish(name, params.length, result && machineType(result));
  }

  protected simpleStatement(statement: StmtOf<"let" | "assign" | "print" | "expression" | "return">): void {
    switch (statement.type) {
      case "let":
        return this.#declare(statement);
      case "assign":
        return this.#assign(statement);
      case "return":
        return this.#return(statement);
      case "print": {
        const { operand, type } = this.expression(statement.value);
        if (typeof type === "string") return this.builder.emit({ op: "print", parts: [operand], end: true });
        return printArray(this.builder, operand as Local, type, statement.at);
      }
      case "expression":
        if (statement.value.type === "call") this.call(statement.value);
        else this.expression(statement.value);
    }
  }

  protected bounds(from: Expr, to: Expr): { kind: IntKind; from: Operand; to: Operand } {
    const [first, last] = [this.expression(from), this.expression(to)];
    const kind = counterKind(
      [
        [from, showType(first.type)],
        [to, showType(last.type)],
      ],
      this.profile,
    );
    return {
      kind,
      from: this.coerce("counter", from, first, kind).operand,
      to: this.coerce("counter", to, last, kind).operand,
    };
  }

  protected counterVariable(counter: Local): Typed {
    return { operand: this.builder.copy(counter, counter.type), type: counter.type as ScalarKind };
  }

  #declare({ name, annotation, value: expr }: StmtOf<"let">): void {
    const mark = this.builder.nextLocal;
    const declared = annotation && typeNamed(annotation);
    const first = this.expression(expr, declared);
    const type = declared ?? (typeof first.type === "string" ? variableKind(first.type, this.profile) : first.type);
    const value = this.coerce("assign", expr, first, type);
    const operand = this.builder.own(this.unshared(expr, value), machineType(type), mark);
    this.variables.declare(name, { operand, type, known: this.names.assigned.has(name) ? undefined : value.known });
  }

  #assign(statement: StmtOf<"assign">): void {
    const { builder } = this;
    const { target } = statement;
    if (target.type === "index") {
      const { address, type } = this.element(target);
      const src = this.#assigned(statement, type.element, () => ({
        operand: load(builder, address, type),
        type: type.element,
      }));
      builder.emit({ op: "store", address, offset: 0, src });
      return;
    }
    const mark = builder.nextLocal;
    const { operand, type } = this.variables.find(target.name) as Typed;
    const src = this.#assigned(statement, type, () => this.expression(target));
    if (typeof type === "string") builder.assign(operand as Local, src, mark);
    else builder.emit({ op: "copy", to: operand as Local, from: src as Local, slots: type.length });
  }

  /** What an assignment stores, in the type of its target. */
  #assigned({ operator, value, at }: StmtOf<"assign">, type: StaticType, read: () => Typed): Operand {
    if (!operator) return this.coerce("assign", value, this.expression(value, type), type).operand;
    return this.convert("assign", this.apply(operator, [read(), this.expression(value)], at), type, at).operand;
  }

  #return({ value, at }: StmtOf<"return">): void {
    const type = this.#result;
    if (type && !value)
      throw new Rejection("result.missing", at, `this function gives ${showType(type)}; return a value`);
    if (!type && value)
      throw new Rejection("result.unexpected", at, "this function has no result; declare one, as in -> i32");
    this.builder.emit({
      op: "return",
      value: type && value && this.coerce("result", value, this.expression(value, type), type).operand,
    });
  }
}
