import { type Operation, prefixOperation } from "../operators.ts";
import type { Program } from "../program.ts";
import { suggest } from "../suggest.ts";
import type { Position } from "../syntax/source.ts";
import type { ExprOf, PlainNode, TypeName } from "../syntax/tree.ts";
import { isKind, type Kind } from "../values/kinds.ts";
import { bareValue } from "./literals.ts";

/** Refuses, as bad input, what the notation has and a profile lacks. */
export class Constructs {
  readonly #program: Program;

  constructor(program: Program) {
    this.#program = program;
  }

  operation(operation: Operation, at: Position, what?: string): void {
    if (!this.#program.profile.operations.includes(operation)) this.#lacks(what ?? `operator ${operation}`, at);
  }

  #arrays(what: string, at: Position): void {
    if (!this.#program.profile.arrays) this.#lacks(what, at);
  }

  type(type: TypeName): void {
    const { profile, source } = this.#program;
    if (profile.typing === "dynamic") this.#lacks("type annotations, as it is dynamic", type.at);
    if (type.type === "array-type") {
      this.#arrays("arrays", type.at);
      if (type.element.type === "array-type") this.#lacks("arrays of arrays", type.element.at);
      this.type(type.element);
    } else if (isKind(type.name)) this.#kind(type.name, type.at);
    else throw source.error(type.at, `unknown type "${type.name}".${suggest(type.name, profile.kinds)}`);
  }

  /** Looks at one node, not at those under it. */
  node(node: PlainNode): void {
    const { profile, source } = this.#program;
    const { at } = node;
    switch (node.type) {
      case "switch":
        return this.operation("==", at, "==, which switch needs");
      case "assign":
        if (node.target.type === "index") this.#arrays("assignment to an element", node.target.at);
        return node.operator && this.operation(node.operator, at);
      case "literal":
        return this.#kind(node.value.kind, at);
      case "integer":
        if (!bareValue(node, profile))
          throw source.error(at, `this integer is out of range for ${profile.integerLiterals.join(", ")}`);
        return;
      case "index":
        return profile.arrays ? undefined : this.operation("[]", at, "indexing");
      case "unary":
        return this.operation(prefixOperation(node.operator), at);
      case "update":
      case "binary":
        return this.operation(node.operator, at);
      case "cast":
        return this.operation("as", at, "casts");
      case "builtin":
        return this.#builtin(node);
      case "interpolation":
        this.#kind("string", at);
        return this.operation(".", at, "interpolation");
      case "new":
        return this.#instance(node);
      case "class":
        return this.#kind("class", at);
      case "container":
        return this.#kind(node.kind, at);
      case "array":
        if (node.items.some((item) => item.type === "array")) this.#lacks("arrays of arrays", at);
        return this.#arrays("arrays", at);
      case "type-test":
        if (profile.typeNames.size === 0) this.#lacks("type tests", at);
    }
  }

  #builtin({ name, at }: ExprOf<"builtin">): void {
    if (name === "str") this.operation("str", at, "str()");
    if (name === "bool" && this.#program.profile.typing === "static") this.#lacks("bool()", at);
    if (name === "resource") this.#kind("resource", at);
  }

  #instance({ className, args, at }: ExprOf<"new">): void {
    const { profile, source } = this.#program;
    if (!profile.kinds.includes("box")) this.#kind("object", at);
    if (profile.bridges.has(className) && args.length !== 1)
      throw source.error(at, `new ${className} takes one argument`);
  }

  #kind(kind: Kind, at: Position): void {
    const { kinds } = this.#program.profile;
    if (!kinds.includes(kind)) this.#lacks(`kind ${kind} (it has ${kinds.join(", ")})`, at);
  }

  #lacks(what: string, at: Position): never {
    throw this.#program.source.error(at, `the profile ${this.#program.profile.name} has no ${what}`);
  }
}
