import type { Program } from "../../../spec/program.ts";
import type { Block, Expr, FunctionDeclaration, Stmt, StmtOf } from "../../../spec/syntax/tree.ts";
import { walk } from "../../../spec/syntax/walk.ts";
import type { Kind } from "../../../spec/values/kinds.ts";
import { int, VOID } from "../../../spec/values/value.ts";
import { Inexpressible } from "../dialect.ts";
import { Context } from "./context.ts";
import { writeAt, writeBinary, writeExpression, writeList, writePlace } from "./expressions.ts";
import { writeLiteral } from "./literals.ts";
import { fillTemplate, type Holes } from "./template.ts";
import type { Key, Vocabulary } from "./vocabulary.ts";

const isExpr = (field: unknown): field is Expr => typeof field === "object" && field !== null && "type" in field;

/** The variables that a statement's own expressions change with `++` or `--`. */
function updatedIn(stmt: Stmt): Set<string> {
  const names = new Set<string>();
  for (const field of Object.values(stmt).filter(isExpr))
    walk(field, (node) => node.type === "update" && names.add((node as Expr & { type: "update" }).target.name));
  return names;
}

class StatementWriter {
  readonly #context: Context;
  readonly #words: Vocabulary;
  /** `depth` counts the loop and the switches inside it. */
  #loop: { readonly id: number; depth: number } | undefined;
  #function: string | undefined;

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
    return this.#write(this.#isProcedure(declaration) ? "procedure" : "function", holes, context.kindOf(declaration));
  }

  #isProcedure(declaration: FunctionDeclaration): boolean {
    return this.#context.profile.typing === "static" && !this.#context.kindOf(declaration);
  }

  #write(key: Key<"statements">, holes: Holes, kind?: Kind): string {
    return this.#words.write("statements", key, holes, kind);
  }

  #declaration(name: string, value: string, kind: Kind | undefined): string {
    return this.#write(
      this.#function && this.#words.has("statements", "local") ? "local" : "let",
      { name, value },
      kind,
    );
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
      case "continue":
        this.#words.need(`construct:${stmt.type}`);
        return this.#write(stmt.type, { ...this.#loop });
      case "return": {
        const holes = { function: this.#function ?? "" };
        if (!stmt.value && context.profile.typing === "static") return this.#write("return-nothing", holes);
        const value = stmt.value ? writeExpression(context, stmt.value) : writeLiteral(this.#words, VOID);
        return this.#write("return", { ...holes, value });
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
    const isArray = value.type === "array" || annotation?.type === "array-type";
    const text = isArray ? this.#array(name, stmt) : this.#declaration(name, writeExpression(context, value), kind);
    context.variables.declare(stmt.name, name);
    if (isArray) context.arrays.add(name);
    return text;
  }

  #array(name: string, stmt: StmtOf<"let">): string {
    const { annotation, value } = stmt;
    this.#words.need("construct:array");
    if (
      value.type !== "array" ||
      (annotation && (annotation.type !== "array-type" || annotation.length !== value.items.length))
    )
      throw new Inexpressible("an array that is not declared from a list of its own length");
    const kind = this.#context.kindOf(stmt);
    const key = this.#function && this.#words.has("statements", "local-array") ? "local-array" : "array";
    const stores = value.items.map((item, i) => {
      const place = this.#words.write("expressions", "[]", {
        a: name,
        b: writeLiteral(this.#words, int("i32", BigInt(i))),
      });
      return this.#write("assign", { name: place, value: writeExpression(this.#context, item) }, kind);
    });
    return [this.#write(key, { name, length: stores.length, last: stores.length - 1 }, kind), ...stores].join("\n");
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
    if (target.type === "index")
      walk(target, (node) => {
        if (node.type === "call" || node.type === "update")
          throw new Inexpressible("an index with effects in a compound assignment");
      });
    return this.#write(
      "assign",
      { name, value: writeBinary(context, operator, writeExpression(context, target), right, kind) },
      kind,
    );
  }

  #effect({ type, value }: StmtOf<"print" | "expression">): string {
    const context = this.#context;
    const callee = value.type === "call" && type === "expression" ? context.functions.get(value.name) : undefined;
    if (value.type === "call" && callee && this.#isProcedure(callee.declaration))
      return this.#write("call-procedure", { name: callee.name, args: writeList(context, value.args) });
    return this.#write(type, { value: writeExpression(context, value), id: context.nextId() }, context.kindOf(value));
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
    this.#loop = { id, depth: 1 };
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
      context.updated = updatedIn({ type: "expression", at: 0, value: arm.value });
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
