import type { Program } from "../../../language/program.ts";
import type { Block, Case, Expr, FunctionDeclaration, Param, Stmt, StmtOf } from "../../../language/syntax/tree.ts";
import { isNode, nodesOf, nodesOfType } from "../../../language/syntax/walk.ts";
import type { Kind } from "../../../language/values/kinds.ts";
import { int, VOID } from "../../../language/values/value.ts";
import { Inexpressible } from "../dialect.ts";
import { Context } from "./context.ts";
import { writeAt, writeBinary, writeExpression, writePlace } from "./expressions.ts";
import { writeLiteral } from "./literals.ts";
import { fillTemplate, type Holes } from "./template.ts";
import type { Key, Vocabulary } from "./vocabulary.ts";

/** The variables that a statement's own expressions change with `++` or `--`. */
function updatedIn(stmt: Stmt | Case): Set<string> {
  const own = Object.values(stmt).filter(isNode);
  return new Set(own.flatMap((expr) => nodesOfType(expr, "update")).map(({ target }) => target.name));
}

class StatementWriter {
  readonly #context: Context;
  readonly #words: Vocabulary;
  /** `depth` counts the loop and the switches inside it. */
  #loop: { readonly id: number; readonly type: "while" | "for"; depth: number } | undefined;
  #function: string | undefined;
  #result: Kind | undefined;

  constructor(context: Context) {
    this.#context = context;
    this.#words = context.words;
  }

  block(block: Block): string {
    const statements = block.filter((stmt) => stmt.type !== "fn");
    if (statements.length === 0) return this.#words.has("statements", "empty") ? this.#write("empty", {}) : "";
    return this.#context.variables.within(() => statements.map((stmt) => this.#statement(stmt)).join("\n"));
  }

  function(name: string, declaration: FunctionDeclaration): string {
    const context = this.#context;
    this.#words.need("construct:function");
    this.#function = name;
    this.#result = context.kindOf(declaration);
    const copies: string[] = [];
    const params = declaration.params.map((param) => {
      const kind = context.kindOf(param);
      if (param.annotation?.type === "array-type") throw new Inexpressible("an array as a parameter");
      const given = context.newVariable(kind);
      const own = this.#words.data.immutableParameters ? context.newVariable(kind) : given;
      if (own !== given) copies.push(this.#declaration(own, given, kind));
      context.variables.declare(param.name, own);
      return this.#words.has("statements", "parameter") ? this.#write("parameter", { name: given }, kind) : given;
    });
    const fallsOff = context.profile.typing === "dynamic" && declaration.body.at(-1)?.type !== "return";
    const body = this.block(fallsOff ? [...declaration.body, { type: "return", at: 0 }] : declaration.body);
    const holes = { name, params: params.join(", "), body: [...copies, body].join("\n") };
    return this.#write(this.#isProcedure(declaration) ? "procedure" : "function", holes, this.#result);
  }

  #isProcedure(declaration: FunctionDeclaration): boolean {
    return this.#context.profile.typing === "static" && !this.#context.kindOf(declaration);
  }

  /** Inside a function, a template's `local` form is taken if there is one. */
  #write(key: Key<"statements">, holes: Holes, kind?: Kind): string {
    const local = (key === "let" ? "local" : `local-${key}`) as Key<"statements">;
    const isLocal = this.#function && this.#words.has("statements", local);
    return this.#words.write("statements", isLocal ? local : key, holes, kind);
  }

  #declaration(name: string, value: string, kind: Kind | undefined): string {
    return this.#write("let", { name, value }, kind);
  }

  #statement(stmt: Stmt): string {
    const context = this.#context;
    context.updated = this.#words.has("expressions", "a++") ? updatedIn(stmt) : context.updated;
    switch (stmt.type) {
      case "let":
        return this.#let(stmt);
      case "assign":
        return this.#assign(stmt);
      case "print":
      case "expression":
        return this.#effect(stmt);
      case "if": {
        const condition = writeAt(context, "condition", stmt.condition);
        return this.#if(condition, this.block(stmt.consequent), stmt.alternate && this.block(stmt.alternate));
      }
      case "while":
      case "for":
        return this.#repeat(stmt);
      case "switch":
        return this.#switch(stmt);
      case "break":
      case "continue": {
        this.#words.need(`construct:${stmt.type}`);
        const { type, ...holes } = this.#loop ?? {};
        const leavesFor = stmt.type === "break" && type === "for" && this.#words.has("statements", "break-for");
        return this.#write(leavesFor ? "break-for" : stmt.type, holes);
      }
      case "return": {
        const holes = { function: this.#function ?? "" };
        if (!stmt.value && context.profile.typing === "static") return this.#write("return-nothing", holes);
        const value = stmt.value ? writeExpression(context, stmt.value) : writeLiteral(this.#words, VOID);
        return this.#write("return", { ...holes, value }, this.#result);
      }
      default:
        throw new Inexpressible(`the statement "${stmt.type}" here`);
    }
  }

  #let(stmt: StmtOf<"let">): string {
    const context = this.#context;
    const kind = context.kindOf(stmt);
    const name = context.newVariable(kind);
    const { annotation, value } = stmt;
    const isArray = value.type === "array" || annotation?.type === "array-type" || this.#elements(value);
    const key = !annotation && this.#words.has("statements", "let-inferred") ? "let-inferred" : "let";
    const text = isArray
      ? this.#array(name, stmt)
      : this.#write(key, { name, value: writeExpression(context, value) }, kind);
    context.variables.declare(stmt.name, name);
    return text;
  }

  #element(name: string, i: number): string {
    return this.#words.write("expressions", "[]", { a: name, b: writeLiteral(this.#words, int("i32", BigInt(i))) });
  }

  /** Each element, if this names an array. */
  #elements(expr: Expr): string[] | undefined {
    const name = (expr.type === "variable" && this.#context.variables.find(expr.name)) || "";
    const length = this.#context.arrays.get(name);
    return length === undefined ? undefined : Array.from({ length }, (_, i) => this.#element(name, i));
  }

  #array(name: string, stmt: StmtOf<"let">): string {
    const context = this.#context;
    const { annotation, value } = stmt;
    this.#words.need("construct:array");
    const kind = context.kindOf(stmt);
    // Written by element, a copy between kinds would convert where the profile refuses.
    const copied = context.kindOf(value) === kind ? this.#elements(value) : undefined;
    const items = value.type === "array" ? value.items.map((item) => writeExpression(context, item)) : copied;
    if (!items || (annotation && (annotation.type !== "array-type" || annotation.length !== items.length)))
      throw new Inexpressible("an array that is not declared from a list or an array of its own type");
    const { length } = items;
    context.arrays.set(name, length);
    const stores = items.map((item, i) => this.#write("assign", { name: this.#element(name, i), value: item }, kind));
    return [this.#write("array", { name, length, last: length - 1 }, kind), ...stores].join("\n");
  }

  #assign({ target, operator, value }: StmtOf<"assign">): string {
    const context = this.#context;
    const kind = context.kindOf(target);
    const name = writePlace(context, target);
    const right = writeExpression(context, value);
    if (!operator) return this.#write("assign", { name, value: right }, kind);
    this.#words.need("construct:compound-assignment");
    this.#words.need(`op:${operator}`);
    const key = `${operator}=` as Key<"statements">;
    if (this.#words.has("statements", key) && context.updated.size === 0)
      return this.#write(key, { name, value: right }, kind);
    if (nodesOf(target).some(({ type }) => type === "call" || type === "update"))
      throw new Inexpressible("an index with effects in a compound assignment");
    const result = writeBinary(context, operator, writeExpression(context, target), right, kind);
    return this.#write("assign", { name, value: result }, kind);
  }

  #effect({ type, value }: StmtOf<"print" | "expression">): string {
    const context = this.#context;
    const callee = value.type === "call" && type === "expression" ? context.functions.get(value.name) : undefined;
    if (value.type === "call" && callee && this.#isProcedure(callee.declaration))
      return this.#write("call-procedure", {
        name: callee.name,
        args: value.args.map((arg, i) => this.#argument(arg, callee.declaration.params[i])).join(", "),
        id: context.nextId(),
      });
    const write = (text: string) => this.#write(type, { value: text, id: context.nextId() }, context.kindOf(value));
    const elements = type === "print" ? this.#elements(value) : undefined;
    if (!elements) return write(writeExpression(context, value));
    return [this.#write("print-array", { length: elements.length }), ...elements.map(write)].join("\n");
  }

  #argument(arg: Expr, param: Param | undefined): string {
    const a = writeExpression(this.#context, arg);
    const kind = param && this.#context.kindOf(param);
    const converts = kind !== this.#context.kindOf(arg) && this.#words.has("expressions", "converted-argument");
    return converts ? this.#words.write("expressions", "converted-argument", { a }, kind) : a;
  }

  #if(condition: string, consequent: string, alternate: string | undefined): string {
    const holes = { condition, body: consequent, else: alternate ?? "" };
    return this.#write(alternate === undefined ? "if" : "if-else", holes);
  }

  #repeat(stmt: StmtOf<"while" | "for">): string {
    const context = this.#context;
    const outer = this.#loop;
    this.#words.need(`construct:${stmt.type}`);
    if (outer) this.#words.need("construct:nested-loop");
    const id = context.nextId();
    const kind = context.kindOf(stmt);
    const head: Holes =
      stmt.type === "while"
        ? { condition: writeAt(context, "condition", stmt.condition) }
        : {
            from: writeAt(context, "bound", stmt.from),
            to: writeAt(context, "bound", stmt.to),
            name: context.newVariable(kind),
          };
    this.#loop = { id, type: stmt.type, depth: 1 };
    const body = context.variables.within(() => {
      if (stmt.type === "for") context.variables.declare(stmt.name, String(head.name));
      return this.block(stmt.body);
    });
    this.#loop = outer;
    return this.#write(stmt.type, { ...head, id, body }, kind);
  }

  /** With no template of its own, a switch is a chain of `if`. */
  #switch({ subject, cases, fallback }: StmtOf<"switch">): string {
    const context = this.#context;
    this.#words.need("construct:switch");
    const native = this.#words.has("statements", "switch");
    const kind = context.kindOf(subject);
    const name = context.newVariable(kind);
    // The copy keeps a case's own `++` from changing the subject.
    const copy = this.#declaration(name, writeExpression(context, subject), kind);
    if (native && this.#loop) this.#loop.depth++;
    const arms = cases.map((arm) => {
      context.updated = updatedIn(arm);
      return { value: writeExpression(context, arm.value), body: this.block(arm.body) };
    });
    const last = this.block(fallback ?? []);
    if (native && this.#loop) this.#loop.depth--;
    if (native) {
      const holes = { subject: name, cases: arms.map((arm) => this.#write("case", arm)).join("\n"), default: last };
      return `${copy}\n${this.#write("switch", { ...holes, id: context.nextId() })}`;
    }
    const test = (value: string): string => writeBinary(context, "==", name, value, kind);
    return `${copy}\n${arms.reduceRight((rest, { value, body }) => this.#if(test(value), body, rest), last)}`;
  }
}

/** One program, the `id`th of its file, and the declarations of the classes that it names. */
export function writeProgram(words: Vocabulary, program: Program, id: number): { text: string; classes: string[] } {
  const context = new Context(words, program, id);
  const functions = [...context.functions.values()].map(({ name, declaration }) =>
    context.variables.within(() => new StatementWriter(context).function(name, declaration)),
  );
  const body = new StatementWriter(context).block(program.tree.body);
  const declared = words.has("statements", "class") ? [...context.classes] : [];
  return {
    text: fillTemplate(words.data.program, { id, functions: functions.join("\n"), body }),
    classes: declared.map((name) => words.write("statements", "class", { class: name })),
  };
}
