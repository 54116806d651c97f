import type { Program } from "../program.ts";
import { suggest } from "../suggest.ts";
import type { Position } from "../syntax/source.ts";
import {
  type Block,
  BUILTINS,
  type Expr,
  type ExprOf,
  type FunctionDeclaration,
  type Stmt,
  type StmtOf,
} from "../syntax/tree.ts";
import { Constructs } from "./constructs.ts";
import { Scopes } from "./scopes.ts";

/** A function, with its place in the IR's module. */
export interface Declared {
  readonly declaration: FunctionDeclaration;
  readonly index: number;
}

/** What the first pass learns of a program's names. */
export interface Names {
  readonly functions: ReadonlyMap<string, Declared>;
  /** Variables of these names are written after their declaration, somewhere. */
  readonly assigned: ReadonlySet<string>;
  /** Variables of these names change in the middle of an expression, by `++` or `--`. */
  readonly updated: ReadonlySet<string>;
}

const PREDEFINED: readonly string[] = ["print", ...BUILTINS];

/** The first pass finds all bad input, so that a typing violation never hides an unknown name or construct. */
export function checkNames(program: Program): Names {
  return new NameChecker(program);
}

class NameChecker implements Names {
  readonly functions = new Map<string, Declared>();
  readonly assigned = new Set<string>();
  readonly updated = new Set<string>();
  readonly #program: Program;
  readonly #constructs: Constructs;
  #variables = new Scopes<true>();
  #inFunction = false;
  #loops = 0;

  constructor(program: Program) {
    this.#program = program;
    this.#constructs = new Constructs(program);
    for (const declaration of program.tree.body) {
      if (declaration.type !== "fn") continue;
      const { name, at } = declaration;
      if (this.functions.has(name) || PREDEFINED.includes(name))
        this.#fail(at, `there is already a function "${name}"`);
      this.functions.set(name, { declaration, index: this.functions.size + 1 });
    }
    for (const statement of program.tree.body) {
      if (statement.type === "fn") this.#function(statement);
      else this.#statement(statement);
    }
  }

  #function({ params, result, body }: FunctionDeclaration): void {
    const { typing, defaultNumber } = this.#program.profile;
    const outer = this.#variables;
    this.#variables = new Scopes();
    this.#inFunction = true;
    for (const { name, annotation, at } of params) {
      if (this.#variables.find(name)) this.#fail(at, `there is already a parameter "${name}"`);
      if (annotation) this.#constructs.type(annotation);
      else if (typing === "static" && !defaultNumber)
        this.#fail(at, `the parameter "${name}" needs a type, as in ${name}: i32`);
      this.#variables.declare(name, true);
    }
    if (result && !(typing === "static" && result.type === "named-type" && result.name === "void"))
      this.#constructs.type(result);
    this.#block(body);
    this.#variables = outer;
    this.#inFunction = false;
  }

  #block(block: Block | undefined, counter?: string): void {
    const mark = this.#variables.open();
    if (counter !== undefined) this.#variables.declare(counter, true);
    for (const statement of block ?? []) this.#statement(statement);
    this.#variables.close(mark);
  }

  #loop(body: Block, counter?: string): void {
    this.#loops++;
    this.#block(body, counter);
    this.#loops--;
  }

  #statement(statement: Stmt): void {
    const { at } = statement;
    switch (statement.type) {
      case "let":
        if (statement.annotation) this.#constructs.type(statement.annotation);
        this.#expression(statement.value);
        return this.#variables.declare(statement.name, true);
      case "assign":
        return this.#assignment(statement);
      case "print":
      case "expression":
        return this.#expression(statement.value);
      case "if":
        this.#expression(statement.condition);
        this.#block(statement.consequent);
        return this.#block(statement.alternate);
      case "while":
        this.#expression(statement.condition);
        return this.#loop(statement.body);
      case "for":
        this.#expressions([statement.from, statement.to]);
        return this.#loop(statement.body, statement.name);
      case "switch":
        this.#constructs.operation("==", at, "==, which switch needs");
        this.#expression(statement.subject);
        for (const { value, body } of statement.cases) {
          this.#expression(value);
          this.#block(body);
        }
        return this.#block(statement.fallback);
      case "break":
      case "continue":
        return this.#loops > 0 ? undefined : this.#fail(at, `${statement.type} is outside any loop`);
      case "return":
        if (!this.#inFunction) this.#fail(at, "return is outside any function");
        return statement.value && this.#expression(statement.value);
      case "fn":
        this.#fail(at, "a function must be declared at the top level");
    }
  }

  #assignment({ target, operator, value, at }: StmtOf<"assign">): void {
    if (target.type === "variable") this.assigned.add(target.name);
    else {
      this.#constructs.arrays("assignment to an element", target.at);
      if (target.target.type !== "variable") this.#fail(target.at, "only an element of a variable can be assigned to");
    }
    if (operator) this.#constructs.operation(operator, at);
    this.#expressions([target, value]);
  }

  #expressions(exprs: readonly Expr[]): void {
    for (const expr of exprs) this.#expression(expr);
  }

  #expression(expr: Expr): void {
    this.#constructs.expression(expr);
    switch (expr.type) {
      case "variable":
        return this.#variables.find(expr.name) ? undefined : this.#unknownVariable(expr);
      case "update":
        this.assigned.add(expr.target.name);
        this.updated.add(expr.target.name);
        return this.#expression(expr.target);
      case "index":
        return this.#expressions([expr.target, expr.index]);
      case "binary":
      case "logical":
        this.#expression(expr.left);
        return this.#expression(expr.right);
      case "unary":
      case "cast":
      case "builtin":
      case "type-test":
        return this.#expression(expr.operand);
      case "call":
        return this.#call(expr);
      case "new":
        return this.#expressions(expr.args);
      case "interpolation":
        return this.#expressions(expr.holes);
      case "container":
      case "array":
        return this.#expressions(expr.items);
    }
  }

  #unknownVariable({ name, at }: ExprOf<"variable">): never {
    const global =
      this.#inFunction && this.#program.tree.body.some((other) => other.type === "let" && other.name === name);
    const hint = global
      ? " A function sees only its own variables; pass it as an argument."
      : suggest(name, this.#variables.names());
    return this.#fail(at, `unknown variable "${name}".${hint}`);
  }

  #call({ name, args, at }: ExprOf<"call">): void {
    const wanted = this.functions.get(name)?.declaration.params.length;
    if (wanted === undefined)
      this.#fail(at, `unknown function "${name}".${suggest(name, [...this.functions.keys(), ...PREDEFINED])}`);
    // A static profile counts arguments as part of typing.
    if (wanted !== args.length && this.#program.profile.typing === "dynamic")
      this.#fail(at, `${name} takes ${wanted} argument(s), not ${args.length}`);
    this.#expressions(args);
  }

  #fail(at: Position, cause: string): never {
    throw this.#program.source.error(at, cause);
  }
}
