import type { Local, Operand } from "../ir.ts";
import { bareValue, fitLiteral, variableKind } from "../profiles/literal-kinds.ts";
import type { Cell, Operation, Rule, Site } from "../profiles/profile.ts";
import type { Position } from "../syntax/source.ts";
import {
  type Expr,
  type ExprOf,
  type FunctionDeclaration,
  type Index,
  startOf,
  type Variable,
} from "../syntax/tree.ts";
import type { ScalarKind } from "../values/kinds.ts";
import type { Constant } from "../values/value.ts";
import { allocate, duplicate, elementAddress, load } from "./arrays.ts";
import { castWarning } from "./cast-warnings.ts";
import { Lowering } from "./lowering.ts";
import { Rejection } from "./rejection.ts";
import {
  type ArrayType,
  type FunctionType,
  functionType,
  machineType,
  type StaticType,
  showType,
  type Typed,
  typeNamed,
} from "./static-types.ts";

/** Types each expression of a static profile, and spells out the rule that its kinds select. */
export abstract class StaticExpressions extends Lowering<Typed, Typed> {
  readonly #functionTypes = new Map<FunctionDeclaration, FunctionType>();

  /** `expected` gives an array literal the kind of its elements. */
  protected expression(expr: Expr, expected?: StaticType): Typed {
    switch (expr.type) {
      case "literal":
        return this.constant(expr.value);
      case "integer":
        return this.constant(bareValue(expr, this.profile) as Constant);
      case "variable":
        return this.#read(expr);
      case "index": {
        const { address, type } = this.element(expr);
        return { operand: load(this.builder, address, type), type: type.element };
      }
      case "unary":
        return this.negation(expr);
      case "update": {
        const before = this.#read(expr.target);
        const after = this.apply(expr.operator, [before], expr.at);
        this.builder.emit({
          op: "move",
          dst: this.variables.find(expr.target.name)?.operand as Local,
          src: after.operand,
        });
        return expr.prefix ? after : before;
      }
      case "binary":
        return this.apply(expr.operator, [this.expression(expr.left), this.expression(expr.right)], expr.at);
      case "logical":
        return this.logical(expr);
      case "cast":
        return this.convert("as", this.expression(expr.operand), typeNamed(expr.target), expr.at);
      case "builtin":
        return expr.name === "str"
          ? this.apply("str", [this.expression(expr.operand)], expr.at)
          : this.#opaque(this.expression(expr.operand, expected));
      case "call": {
        const result = this.call(expr);
        if (result) return result;
        throw new Rejection("call.no-result", expr.at, `${expr.name} gives no value; declare its result, as in -> i32`);
      }
      case "interpolation":
        return this.interpolation(expr);
      case "array":
        return this.#array(expr, typeof expected === "object" ? expected.element : undefined);
      default:
        throw new Error(`the first pass let a ${expr.type} into a static profile`);
    }
  }

  protected constant(value: Constant): Typed {
    return { operand: value, type: value.kind as ScalarKind, known: value };
  }

  protected apply(operation: Operation, operands: readonly Typed[], at: Position): Typed {
    const [left, right] = operands.map((operand) => this.#scalar(operand, at));
    return this.#spell(this.profile.cell(operation, left as ScalarKind, right), operands, at);
  }

  protected truthy(value: Typed, at: Position): Operand {
    return this.apply("truthy", [value], at).operand;
  }

  protected fromBool(operand: Operand, at: Position): Typed {
    const type = this.profile.truth;
    return { operand: type === "bool" ? operand : this.builder.primitive("bool.to_i32", [operand], at), type };
  }

  protected convert(site: Site, value: Typed, target: StaticType, at: Position): Typed {
    if (typeof value.type === "string" && typeof target === "string")
      return this.#spell(this.profile.cell(site, value.type, target), [value], at);
    if (showType(value.type) === showType(target)) return value;
    throw new Rejection(
      "array.mismatch",
      at,
      `cannot use ${showType(value.type)} as ${showType(target)}; an array never converts, so copy its elements`,
    );
  }

  /** Like `convert`, for a value that comes straight from `expr`, which may be a bare literal. */
  protected coerce(site: Site, expr: Expr, value: Typed, target: StaticType): Typed {
    const literal = typeof target === "string" && target !== value.type ? fitLiteral(expr, target) : undefined;
    if (!literal) return this.convert(site, value, target, startOf(expr));
    return expr.type === "integer" ? this.constant(literal) : this.#opaque(this.constant(literal));
  }

  /** Arrays are values, so one that has a name already is copied before it gets another. */
  protected unshared(expr: Expr, value: Typed): Operand {
    const fresh = typeof value.type === "string" || expr.type === "array" || expr.type === "call";
    return fresh ? value.operand : duplicate(this.builder, value.operand as Local, value.type);
  }

  protected element({ target, index, at }: Index): { address: Local; type: ArrayType } {
    const { operand, type } = this.expression(target);
    if (typeof type === "string")
      throw new Rejection("array.index", at, `cannot index ${type}; only an array has elements`);
    const subscript = this.coerce("subscript", index, this.expression(index), "i32");
    return { address: elementAddress(this.builder, operand as Local, type, subscript.operand, at), type };
  }

  protected typeOfFunction(declaration: FunctionDeclaration): FunctionType {
    const type = this.#functionTypes.get(declaration) ?? functionType(declaration, this.profile);
    this.#functionTypes.set(declaration, type);
    return type;
  }

  protected call({ name, args, at }: ExprOf<"call">): Typed | undefined {
    const { declaration, index } = this.names.functions.get(name) as {
      declaration: FunctionDeclaration;
      index: number;
    };
    const { params, result } = this.typeOfFunction(declaration);
    if (args.length !== params.length)
      throw new Rejection(
        "call.arity",
        at,
        `${name} takes ${params.length} argument(s), not ${args.length}; pass one for each parameter`,
      );
    const operands = params.map((type, i) => {
      const arg = args[i] as Expr;
      return this.unshared(arg, this.coerce("argument", arg, this.expression(arg, type), type));
    });
    const dst = result && this.builder.local(machineType(result));
    this.builder.emit({ op: "call", dst, callee: index, args: operands });
    return dst && { operand: dst, type: result as StaticType };
  }

  #spell(cell: Cell, operands: readonly Typed[], at: Position): Typed {
    const { id, error, term, result, notice, report } = cell.rules[0] as Rule;
    if (error) throw new Rejection(id, at, error.message);
    if (report) this.warnings.push({ at, word: () => ({ rule: id, message: report }) });
    if (notice) this.builder.emit({ op: "notice", rule: id, at });
    if (term.type === "operand") return operands[term.index] as Typed;
    const { profile } = this;
    if (profile.castWarnings)
      this.warnings.push({
        at,
        word: () =>
          castWarning(
            term,
            operands.map(({ known }) => known),
            profile,
          ),
      });
    return {
      operand: this.builder.term(
        term,
        operands.map(({ operand }) => operand),
        at,
      ),
      type: result[0] as ScalarKind,
    };
  }

  #scalar({ type }: Typed, at: Position): ScalarKind {
    if (typeof type === "string") return type;
    throw new Rejection(
      "array.operand",
      at,
      `cannot use ${showType(type)} as a single value; take an element, as in a[0]`,
    );
  }

  #read({ name }: Variable): Typed {
    const variable = this.variables.find(name) as Typed;
    const { operand, type } = variable;
    // A later operand may change the variable before this one is used.
    return this.names.updated.has(name) ? { operand: this.builder.copy(operand, machineType(type)), type } : variable;
  }

  #opaque({ operand, type }: Typed): Typed {
    const dst = this.builder.local(machineType(type));
    this.builder.emit({ op: "opaque", dst, src: operand });
    return { operand: dst, type };
  }

  #array({ items, at }: ExprOf<"array">, expected: ScalarKind | undefined): Typed {
    let element = expected;
    const values = items.map((item) => {
      const value = this.expression(item);
      element ??= variableKind(this.#scalar(value, startOf(item)), this.profile);
      return this.coerce("assign", item, value, element).operand;
    });
    if (!element)
      throw new Rejection("array.empty", at, "an empty array has no type of its own; annotate it, as in [0]i32");
    const type = { length: items.length, element };
    const address = allocate(this.builder, type);
    for (const [offset, src] of values.entries()) this.builder.emit({ op: "store", address, offset, src });
    return { operand: address, type };
  }
}
