import { cached } from "../cached.ts";
import { i32 } from "../ir/builder.ts";
import type { Func, Local, Operand, Type } from "../ir/instructions.ts";
import type { Operation, Site } from "../operators.ts";
import type { Rule } from "../profiles/profile.ts";
import type { Position } from "../syntax/source.ts";
import { type Expr, type ExprOf, type FunctionDeclaration, type Index, type StmtOf, startOf } from "../syntax/tree.ts";
import type { IntKind, Kind, ScalarKind } from "../values/kinds.ts";
import { VOID } from "../values/value.ts";
import { castWarning } from "./cast-warnings.ts";
import { counterKind, fitLiteral, variableKind } from "./literals.ts";
import { Lowering } from "./lowering.ts";
import type { Declared } from "./names.ts";
import { Rejection } from "./rejection.ts";
import {
  type ArrayType,
  alwaysReturns,
  elementKind,
  type FunctionType,
  functionType,
  isArray,
  type StaticType,
  showType,
  type Typed,
  typeNamed,
} from "./types.ts";

/** Types each expression of a static profile, and spells out the rule that its kinds select. */
export class StaticLowering extends Lowering {
  readonly #functionTypes = new Map<FunctionDeclaration, FunctionType>();
  #result: StaticType | undefined;

  protected machineType(type: Typed["type"]): Type {
    return typeof type === "string" ? (type as ScalarKind) : "ptr";
  }

  protected functionBody(declaration: FunctionDeclaration): Func {
    const { name, body, at } = declaration;
    const { params, result } = this.#typeOf(declaration);
    this.annotations?.types.set(declaration, result);
    for (const [i, param] of declaration.params.entries())
      this.declare(param, { operand: this.builder.local(this.machineType(params[i])), type: params[i] });
    this.#result = result;
    this.block(body);
    if (result && body.at(-1)?.type !== "return") {
      const message = `${name} can end without giving its ${showType(result)}; add a return`;
      if (!alwaysReturns(body)) this.#reject("result.missing", at, message);
      this.builder.emit({ op: "fail", kind: "TypeError", message, at });
    }
    return this.builder.finish(name, params.length, result && this.machineType(result));
  }

  protected initialValue({ annotation, value: expr }: StmtOf<"let">): Typed {
    const declared = annotation && typeNamed(annotation);
    const first = this.expression(expr, declared);
    const type = declared ?? (typeof first.type === "string" ? variableKind(first.type, this.profile) : first.type);
    return this.#unshared(expr, this.#coerce("assign", expr, first, type));
  }

  protected assign(statement: StmtOf<"assign">): void {
    const { builder } = this;
    const { target } = statement;
    if (target.type === "index") {
      const { address, type } = this.#element(target);
      this.annotations?.types.set(target, type.element);
      const src = this.#assigned(statement, type.element, () => builder.loadWord(type.element, address));
      builder.emit({ op: "store", address, offset: 0, src });
      return;
    }
    const mark = builder.nextLocal;
    const { operand, type } = this.variable(target);
    this.annotations?.types.set(target, type);
    const src = this.#assigned(statement, type, () => this.expression(target).operand);
    if (isArray(type)) builder.emit({ op: "copy", to: operand, from: src as Local, slots: type.length });
    else builder.assign(operand, src, mark);
  }

  protected returned({ value, at }: StmtOf<"return">): Operand | undefined {
    const type = this.#result;
    if (type && !value) this.#reject("result.missing", at, `this function gives ${showType(type)}; return a value`);
    if (!type && value) this.#reject("result.unexpected", at, "this function has no result; declare one, as in -> i32");
    return value && this.#receive("result", value, type).operand;
  }

  protected bounds(range: StmtOf<"for">): { kind: IntKind; from: Operand; to: Operand } {
    const [first, last] = [this.expression(range.from), this.expression(range.to)];
    const kind = counterKind(
      [
        [range.from, showType(first.type)],
        [range.to, showType(last.type)],
      ],
      this.profile,
    );
    return {
      kind,
      from: this.#coerce("counter", range.from, first, kind).operand,
      to: this.#coerce("counter", range.to, last, kind).operand,
    };
  }

  protected ownExpression(expr: Expr, expected: Typed["type"]): Typed {
    switch (expr.type) {
      case "index": {
        const { address, type } = this.#element(expr);
        return { operand: this.builder.loadWord(type.element, address), type: type.element };
      }
      case "cast":
        return this.#convert("as", this.expression(expr.operand), typeNamed(expr.target), expr.at);
      case "array":
        return this.#array(expr, isArray(expected) ? expected.element : undefined);
      default:
        throw new Error(`the first pass let a ${expr.type} into a static profile`);
    }
  }

  protected call({ name, args, at }: ExprOf<"call">, isUsed: boolean): Typed {
    const { declaration, index } = this.names.functions.get(name) as Declared;
    const { params, result } = this.#typeOf(declaration);
    if (args.length !== params.length) {
      const message = `${name} takes ${params.length} argument(s), not ${args.length}; pass one for each parameter`;
      this.#reject("call.arity", at, message);
    }
    const operands = args.map((arg, i) => this.#unshared(arg, this.#receive("argument", arg, params[i])).operand);
    if (isUsed && !result)
      this.#reject("call.no-result", at, `${name} gives no value; declare its result, as in -> i32`);
    const dst = result && this.builder.local(this.machineType(result));
    this.builder.emit({ op: "call", dst, callee: index, args: operands });
    return { operand: dst ?? VOID, type: result };
  }

  protected apply(operation: Operation, operands: readonly Typed[], at: Position): Typed {
    const [left, right] = operands.map((operand) => this.#scalar(operand, at));
    if (!left || (operands.length > 1 && !right)) return { operand: VOID, type: left };
    return this.#spell(operation, left, right, operands, at);
  }

  /** A violation ends the check, unless the tree is being annotated. Then each caller goes on with the likeliest type. */
  #reject(rule: string, at: Position, message: string): void {
    if (!this.annotations) throw new Rejection(rule, at, message);
  }

  #spell(operation: Operation, left: Kind, right: Kind | undefined, operands: readonly Typed[], at: Position): Typed {
    const { profile } = this;
    const cell = profile.cell(operation, left, right);
    this.annotations?.uses.push({ cell, at });
    const { id, error, term, result, notice, report } = cell.rules[0] as Rule;
    if (error) {
      this.#reject(id, at, error.message);
      return { operand: VOID, type: left };
    }
    if (report) this.warnings.push({ at, word: () => ({ rule: id, message: report }) });
    if (notice) this.builder.emit({ op: "notice", rule: id, at });
    if (term.type === "operand") return operands[term.index] as Typed;
    if (profile.castWarnings) this.warnings.push({ at, word: () => castWarning(term, operands, profile) });
    const args = operands.map(({ operand }) => operand);
    return { operand: this.builder.term(term, args, at), type: result[0] };
  }

  #convert(site: Site, value: Typed, target: Typed["type"], at: Position): Typed {
    const { type } = value;
    if (typeof type === "string" && typeof target === "string") {
      const converted = this.#spell(site, type, target, [value], at);
      return converted.type === target ? converted : { operand: VOID, type: target };
    }
    if (showType(type) !== showType(target)) {
      const message = `cannot use ${showType(type)} as ${showType(target)}; an array never converts, so copy its elements`;
      this.#reject("array.mismatch", at, message);
    }
    return { operand: value.operand, type: target };
  }

  /** Like `#convert`, for a value that comes straight from `expr`, which may be a bare literal. */
  #coerce(site: Site, expr: Expr, value: Typed, target: Typed["type"]): Typed {
    this.annotations?.sites.set(expr, site);
    const literal = typeof target === "string" && target !== value.type ? fitLiteral(expr, target) : undefined;
    if (!literal) return this.#convert(site, value, target, startOf(expr));
    this.annotations?.fitted(expr, this.profile.cell(site, literal.kind, literal.kind));
    return expr.type === "integer" ? this.constant(literal) : this.opaque(this.constant(literal));
  }

  #receive(site: Site, expr: Expr, target: Typed["type"]): Typed {
    return this.#coerce(site, expr, this.expression(expr, target), target);
  }

  /** What an assignment stores, in the type of its target. */
  #assigned(statement: StmtOf<"assign">, type: Typed["type"], read: () => Operand): Operand {
    const { operator, value, at } = statement;
    if (!operator) return this.#receive("assign", value, type).operand;
    this.annotations?.sites.set(statement, "assign");
    const result = this.apply(operator, [{ operand: read(), type }, this.expression(value)], at);
    return this.#convert("assign", result, type, at).operand;
  }

  #scalar({ type }: Typed, at: Position): Kind | undefined {
    if (isArray(type))
      this.#reject("array.operand", at, `cannot use ${showType(type)} as a single value; take an element, as in a[0]`);
    return elementKind(type);
  }

  /** Arrays are values, so one that has a name already is copied before it gets another. */
  #unshared(expr: Expr, value: Typed): Typed {
    const { operand, type } = value;
    if (!isArray(type) || expr.type === "array" || expr.type === "call") return value;
    return { operand: this.builder.clone(operand as Local, type.length), type };
  }

  #element({ target, index, at }: Index): { address: Local; type: ArrayType } {
    const { operand, type: found } = this.expression(target);
    if (!isArray(found)) this.#reject("array.index", at, `cannot index ${found}; only an array has elements`);
    const type = isArray(found) ? found : { length: 0, element: found as ScalarKind };
    const subscript = this.#receive("subscript", index, "i32");
    const message = `the index is outside 0..${type.length}`;
    const place = this.builder.checkedIndex(subscript.operand, "i32", i32(type.length), message, at);
    return { address: this.builder.indexed(operand as Local, place, 1), type };
  }

  #array({ items, at }: ExprOf<"array">, expected: Kind | undefined): Typed {
    let element = expected;
    const values = items.map((item) => {
      const value = this.expression(item);
      const first = element ? undefined : this.#scalar(value, startOf(item));
      element ??= first && variableKind(first, this.profile);
      return this.#coerce("assign", item, value, element).operand;
    });
    if (!element) this.#reject("array.empty", at, "an empty array has no type of its own; annotate it, as in [0]i32");
    const type = { length: items.length, element: element as ScalarKind };
    const address = this.builder.alloc(type.length);
    for (const [offset, src] of values.entries()) this.builder.emit({ op: "store", address, offset, src });
    return { operand: address, type };
  }

  #typeOf(declaration: FunctionDeclaration): FunctionType {
    return cached(this.#functionTypes, declaration, () => functionType(declaration, this.profile));
  }
}
