import type { Program } from "../program.ts";
import { suggest } from "../suggest.ts";
import type { Position } from "../syntax/source.ts";
import {
  BUILTINS,
  type ExprOf,
  type FunctionDeclaration,
  type Index,
  type PlainNode,
  type Variable,
} from "../syntax/tree.ts";
import { visitChildren } from "../syntax/walk.ts";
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
      else this.#visit(statement);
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
    for (const statement of body) this.#visit(statement);
    this.#variables = outer;
    this.#inFunction = false;
  }

  readonly #block = (block: readonly PlainNode[], owner: PlainNode): void => {
    const mark = this.#variables.open();
    const loops = this.#loops;
    if (owner.type === "for") this.#variables.declare(owner.name, true);
    if (owner.type === "for" || owner.type === "while") this.#loops++;
    for (const statement of block) this.#visit(statement);
    this.#loops = loops;
    this.#variables.close(mark);
  };

  readonly #visit = (node: PlainNode): void => {
    if (node.type === "variable") return this.#variables.find(node.name) ? undefined : this.#unknownVariable(node);
    if (node.type === "named-type" || node.type === "array-type") return this.#constructs.type(node);
    this.#constructs.node(node);
    this.#inspect(node);
    visitChildren(node, this.#visit, this.#block);
    if (node.type === "let") this.#variables.declare(node.name, true);
  };

  /** Looks at one node, not at those under it. */
  #inspect(node: PlainNode): void {
    const { at } = node;
    switch (node.type) {
      case "call":
        return this.#call(node);
      case "update":
        this.updated.add(node.target.name);
        return this.#assign(node.target);
      case "assign":
        return this.#assign(node.target);
      case "break":
      case "continue":
        return this.#loops > 0 ? undefined : this.#fail(at, `${node.type} is outside any loop`);
      case "return":
        return this.#inFunction ? undefined : this.#fail(at, "return is outside any function");
      case "fn":
        this.#fail(at, "a function must be declared at the top level");
    }
  }

  #assign(target: Variable | Index): void {
    if (target.type === "variable") this.assigned.add(target.name);
    else if (target.target.type !== "variable")
      this.#fail(target.at, "only an element of a variable can be assigned to");
  }

  #unknownVariable({ name, at }: Variable): never {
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
  }

  #fail(at: Position, cause: string): never {
    throw this.#program.source.error(at, cause);
  }
}
