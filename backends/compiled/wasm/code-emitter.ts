import binaryen from "binaryen";
import { cached } from "../../../language/cached.ts";
import type { Linker } from "../linker.ts";
import type { Body, Call, Case, Expr, Func, Statement, Type } from "../low/ir.ts";
import { api, cArray, cName, LITERAL, TYPES } from "./binaryen-api.ts";
import { operatorCode } from "./operators.ts";

export const TABLE = "table";

const opaqueFor = (type: Type): Func => ({ name: `opaque.${type}`, params: [type], result: type, origin: "host" });

/** Identity functions of another module, which binaryen cannot see into. */
export const OPAQUE = { i32: opaqueFor("i32"), i64: opaqueFor("i64"), f64: opaqueFor("f64") };

const tuples = new Map<string, number>();

export function tupleOf(types: readonly Type[]): number {
  return cached(tuples, types.join(), () => binaryen.createType(types.map((type) => TYPES[type])));
}

/** Adds functions of the low-level IR to a binaryen module. */
export class CodeEmitter {
  readonly globals = new Map<string, Type>();
  readonly #module: binaryen.Module;
  readonly #ref: number;
  readonly #linker: Linker;
  #switches = 0;

  constructor(module: binaryen.Module, linker: Linker) {
    this.#module = module;
    this.#ref = module.ptr;
    this.#linker = linker;
  }

  define({ name, params, result }: Func, { locals, statements }: Body): void {
    this.#switches = 0;
    const children = statements.map(this.#statement, this);
    if (result && statements.at(-1)?.op !== "return") children.push(this.#module.unreachable());
    const body = this.#block(0, children, result ? binaryen.unreachable : TYPES.none);
    const others = locals.slice(params.length).map((type) => TYPES[type]);
    api._BinaryenAddFunction(
      this.#ref,
      cName(name),
      tupleOf(params),
      TYPES[result ?? "none"],
      cArray(others),
      others.length,
      body,
    );
  }

  #block(label: number, children: readonly number[], type = TYPES.none): number {
    return api._BinaryenBlock(this.#ref, label, cArray(children), children.length, type);
  }

  #sequence(statements: readonly Statement[]): number {
    return statements.length === 1
      ? this.#statement(statements[0] as Statement)
      : this.#block(0, statements.map(this.#statement, this));
  }

  #statement(statement: Statement): number {
    const ref = this.#ref;
    switch (statement.op) {
      case "set": {
        const { target } = statement;
        const value = this.#expr(statement.value);
        if (target.op === "local") return api._BinaryenLocalSet(ref, target.index, value);
        return api._BinaryenGlobalSet(ref, this.#global(target.name, target.type), value);
      }
      case "store": {
        const { address, offset, byte, value } = statement;
        const store = byte ? this.#module.i32.store8 : this.#module[value.type].store;
        return store(offset, 0, this.#expr(address), this.#expr(value));
      }
      case "copy":
        return this.#module.memory.copy(
          this.#expr(statement.to),
          this.#expr(statement.from),
          this.#expr(statement.bytes),
        );
      case "do": {
        const call = this.#call(statement, TYPES.none);
        const halts = "origin" in statement.callee && statement.callee.halts;
        return halts ? this.#block(0, [call, this.#module.unreachable()]) : call;
      }
      case "if": {
        const condition = this.#expr(statement.condition);
        const [first] = statement.consequent;
        if (first?.op === "leave" && statement.alternate.length === 0)
          return api._BinaryenBreak(ref, cName(`exit${first.label}`), condition, 0);
        const consequent = this.#sequence(statement.consequent);
        return api._BinaryenIf(
          ref,
          condition,
          consequent,
          statement.alternate.length && this.#sequence(statement.alternate),
        );
      }
      case "switch":
        return this.#switch(statement.value, statement.cases);
      case "block":
        return this.#block(cName(`exit${statement.label}`), statement.body.map(this.#statement, this));
      case "loop": {
        const again = cName(`again${statement.label}`);
        const turn = this.#block(0, [
          ...statement.body.map(this.#statement, this),
          api._BinaryenBreak(ref, again, 0, 0),
        ]);
        return this.#block(cName(`exit${statement.label}`), [api._BinaryenLoop(ref, again, turn)]);
      }
      case "leave":
        return api._BinaryenBreak(ref, cName(`exit${statement.label}`), 0, 0);
      case "return":
        return api._BinaryenReturn(ref, statement.value ? this.#expr(statement.value) : 0);
    }
  }

  /** A `br_table` inside one block for each case, whose code follows that block's end. */
  #switch(value: Expr, cases: readonly Case[]): number {
    const end = `switch${this.#switches++}`;
    const targets: (string | undefined)[] = [];
    for (const [i, { values }] of cases.entries()) for (const each of values) targets[each] = `${end}.${i}`;
    const labels = Array.from(targets, (target) => target ?? end);
    let children = [this.#module.switch(labels, end, this.#expr(value))];
    for (const [i, { body }] of cases.entries()) {
      children = [this.#block(cName(`${end}.${i}`), children), ...body.map(this.#statement, this)];
      if (body.at(-1)?.op !== "return") children.push(api._BinaryenBreak(this.#ref, cName(end), 0, 0));
    }
    return this.#block(cName(end), children);
  }

  #expr(expr: Expr): number {
    const ref = this.#ref;
    switch (expr.op) {
      case "local":
        return api._BinaryenLocalGet(ref, expr.index, TYPES[expr.type]);
      case "global":
        return api._BinaryenGlobalGet(ref, this.#global(expr.name, expr.type), TYPES[expr.type]);
      case "const":
        if (expr.type === "i32") api._BinaryenLiteralInt32(LITERAL, expr.value as number);
        else if (expr.type === "i64") api._BinaryenLiteralInt64(LITERAL, expr.value as bigint);
        else api._BinaryenLiteralFloat64(LITERAL, expr.value as number);
        return api._BinaryenConst(ref, LITERAL);
      case "static":
        api._BinaryenLiteralInt32(LITERAL, this.#linker.numberOf(expr.of));
        return api._BinaryenConst(ref, LITERAL);
      case "unary":
        return api._BinaryenUnary(ref, operatorCode(expr.operator, expr.a.type, expr.type), this.#expr(expr.a));
      case "binary": {
        const code = operatorCode(expr.operator, expr.a.type, expr.type);
        return api._BinaryenBinary(ref, code, this.#expr(expr.a), this.#expr(expr.b));
      }
      case "select":
        return api._BinaryenSelect(ref, this.#expr(expr.condition), this.#expr(expr.a), this.#expr(expr.b));
      case "opaque":
        return this.#call({ callee: OPAQUE[expr.type], args: [expr.a] }, TYPES[expr.type]);
      case "load":
        return (expr.byte ? this.#module.i32.load8_u : this.#module[expr.type].load)(
          expr.offset,
          0,
          this.#expr(expr.address),
        );
      case "call":
        return this.#call(expr, TYPES[expr.type]);
    }
  }

  #call({ callee, args }: Call, result: number): number {
    const values = args.map(this.#expr, this);
    if ("op" in callee) {
      const params = tupleOf(args.map((arg) => arg.type));
      return this.#module.call_indirect(TABLE, this.#expr(callee), values, params, result);
    }
    this.#linker.funcs.add(callee);
    return api._BinaryenCall(this.#ref, cName(callee.name), cArray(values), values.length, result);
  }

  #global(name: string, type: Type): number {
    this.globals.set(name, type);
    return cName(name);
  }
}
