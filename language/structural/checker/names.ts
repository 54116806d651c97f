import { Constructs } from "../../check/constructs.ts";
import { Scopes } from "../../check/scopes.ts";
import { prefixOperation } from "../../operators.ts";
import type { Program } from "../../program.ts";
import type { Position } from "../../syntax/source.ts";
import type { NodeOf, Pattern } from "../../syntax/tree.ts";
import { type AnyNode, isItem, isType, visitChildren } from "../../syntax/walk.ts";
import type {
  Expr,
  ExprOf,
  FunctionDeclaration,
  Impl,
  Item,
  ItemOf,
  Signature,
  Stmt,
  StructuralTree,
  TypeName,
} from "../tree.ts";
import { newVariable, type Variable } from "../typed.ts";
import { type Callable, NEVER, SCALARS } from "../types.ts";
import { ItemNames } from "./item-names.ts";

const LOOPS: ReadonlySet<string> = new Set(["loop", "while", "for", "comprehension"]);

/** What stands in a body. */
type Part = Stmt | Expr | TypeName | Pattern | NodeOf<"case" | "arm" | "field-value">;

/** What a body that is being read allows and has collected. */
interface Frame {
  readonly callable?: Callable;
  readonly captures: Set<Variable>;
  /** The innermost loop or comprehension. */
  within?: "loop" | "comprehension";
  yields: boolean;
}

/** The first pass: it binds each use of a name and finds the bad input, so that a typing violation hides none. */
export class Names extends ItemNames {
  readonly meanings = new Map<ExprOf<"variable">, Variable | FunctionDeclaration | ItemOf<"global">>();
  /** By the node that declares each. That of `self` is the method. */
  readonly variables = new Map<AnyNode, Variable>();
  readonly captures = new Map<Callable, ReadonlySet<Variable>>();
  /** For each top-level function with no declared result, the others of that sort that it names. */
  readonly inferred = new Map<FunctionDeclaration, FunctionDeclaration[]>();
  readonly #constructs: Constructs;
  #scopes = new Scopes<{ variable: Variable; level: number }>();
  #frames: Frame[] = [{ captures: new Set(), yields: false }];
  #localTypes: readonly string[] = [];
  #named: FunctionDeclaration[] = [];

  constructor(tree: StructuralTree, program: Program) {
    super(tree, program.source);
    this.#constructs = new Constructs(program);
    const main = this.#scopes;
    for (const node of tree.body) {
      this.#localTypes = [];
      this.#named = [];
      this.#scopes = isItem(node) ? new Scopes() : main;
      if (isItem(node)) this.#item(node);
      else this.#visit(node);
    }
  }

  get #frame(): Frame {
    return this.#frames[this.#frames.length - 1] as Frame;
  }

  #item(item: Item): void {
    switch (item.type) {
      case "fn":
        if (!item.result) this.inferred.set(item, this.#named);
        return this.#callable(item);
      case "global":
        this.#type(item.annotation);
        return this.#visit(item.value);
      case "enum":
        for (const { fields } of item.variants) for (const field of fields) this.#type(field);
        return;
      case "trait":
        this.#localTypes = ["Self"];
        this.distinct(item.methods, "method");
        for (const supertrait of item.supertraits) this.trait(supertrait, ["Sized"]);
        for (const method of item.methods) this.#signature(method);
        return;
      case "impl":
        this.#type(item.subject);
        return this.#impl(item, ["Deref", "DerefMut"]);
      default:
        return this.#fields(item);
    }
  }

  #fields(item: ItemOf<"struct" | "union">): void {
    const params = item.type === "struct" ? [...this.distinct(item.params, "type parameter").keys()] : [];
    for (const { annotation, value } of item.fields) {
      this.type(annotation, value ? [] : [...params, "Self"]);
      if (value) this.#visit(value);
    }
    for (const impl of item.type === "struct" ? item.impls : []) {
      if (params.length > 0 && impl.trait.name !== "CoerceUnsized")
        this.fail(impl.at, `implement it for one instance, as in impl ${item.name}(i32) as ${impl.trait.name} { }`);
      this.#impl(impl, ["Deref", "DerefMut", "CoerceUnsized"]);
    }
  }

  #impl({ trait, target, methods }: Impl, builtins: readonly string[]): void {
    this.#localTypes = ["Self"];
    this.trait(trait, builtins);
    this.#type(target);
    this.distinct(methods, "method");
    for (const method of methods) this.#callable(method);
  }

  #signature({ params, result }: Signature | Callable): void {
    if (params.length > 1) this.distinct(params, "parameter");
    for (const { annotation } of params) this.#type(annotation);
    this.#type(result);
  }

  #callable(callable: Callable): void {
    const captures = new Set<Variable>();
    const mark = this.#scopes.open();
    this.#signature(callable);
    this.#frames.push({ callable, captures, yields: true });
    if (callable.type === "fn" && callable.receiver) {
      if (!this.#localTypes.includes("Self")) this.fail(callable.at, "only a method in an impl can have a receiver");
      this.#declare(callable, "self");
    }
    for (const param of callable.params) this.#declare(param, param.name);
    this.#block(callable.body, callable);
    this.#frames.pop();
    this.#scopes.close(mark);
    this.captures.set(callable, captures);
  }

  #type(type: TypeName | undefined): void {
    if (type) this.type(type, this.#localTypes);
  }

  #declare(node: AnyNode, name: string): void {
    const variable = newVariable(NEVER);
    this.variables.set(node, variable);
    if (name !== "_") this.#scopes.declare(name, { variable, level: this.#frames.length });
  }

  /** The body of a loop has its counter, and is left by its jumps. Its `else` is neither. */
  readonly #block = (block: readonly AnyNode[], owner: AnyNode): void => {
    const frame = this.#frame;
    const { within, yields } = frame;
    const mark = this.#scopes.open();
    if (LOOPS.has(owner.type) && "body" in owner && block === owner.body) {
      if ("name" in owner) this.#declare(owner, owner.name);
      frame.within = owner.type === "comprehension" ? owner.type : "loop";
      frame.yields ||= owner.type === "comprehension";
    }
    for (const statement of block) this.#visit(statement);
    frame.within = within;
    frame.yields = yields;
    this.#scopes.close(mark);
  };

  readonly #visit = (any: AnyNode): void => {
    const node = any as Part;
    if (isType(node)) return this.#type(node);
    if (node.type === "variable") return this.#use(node);
    if (node.type === "closure") return this.#callable(node);
    const mark = this.#scopes.open();
    this.#inspect(node);
    visitChildren<AnyNode>(node, this.#visit, this.#block);
    if (node.type === "let" || node.type === "binding") this.#declare(node, node.name);
    if (node.type === "arm") this.#scopes.close(mark);
  };

  /** Looks at one node, not at those under it. */
  #inspect(node: Part): void {
    const { at } = node;
    const { within, callable, yields } = this.#frame;
    switch (node.type) {
      case "assign":
      case "binary":
        return node.operator && this.#constructs.operation(node.operator, at);
      case "unary":
        return node.operator === "!" ? undefined : this.#constructs.operation(prefixOperation(node.operator), at);
      case "literal":
        if (node.value.kind === "string" || node.value.kind in SCALARS) return;
        return this.fail(at, `a structural profile has no kind ${node.value.kind}`);
      case "record":
        return this.#record(node);
      case "variant":
        return this.#variant(node);
      case "variant-pattern":
        this.#variant(node);
        this.distinct(node.bindings, "binding");
        return;
      case "break":
      case "continue":
        if (within === "loop") return;
        return this.fail(at, within ? `${node.type} cannot leave a comprehension` : `${node.type} is outside any loop`);
      case "return":
      case "yield":
        if (node.type === "return" ? !callable : !yields) this.fail(at, `${node.type} is outside any function`);
    }
  }

  #use(use: ExprOf<"variable">): void {
    const { name, at } = use;
    const local = this.#scopes.find(name);
    const meaning =
      local?.variable ??
      this.values.get(name) ??
      this.unknown("name", name, at, [...this.#scopes.names(), ...this.values.keys()]);
    this.meanings.set(use, meaning);
    if (meaning.type === "fn" && !meaning.result) this.#named.push(meaning);
    if (!local) return;
    for (let level = local.level; level < this.#frames.length; level++) {
      this.#frames[level]?.captures.add(local.variable);
      local.variable.boxed = true;
    }
  }

  #variant({ name, variant, at }: { name: string; variant: string; at: Position }): void {
    const data = this.applied(name, undefined, at, []);
    if (data.type !== "enum") this.fail(at, `${name} is not an enum`);
    this.member(data, variant, at);
  }

  #record({ name, args, fields, at }: ExprOf<"record">): void {
    const data = this.applied(name, args, at, []);
    if (data.type === "enum") this.fail(at, `${name} is an enum; name one of its variants, as in ${name}::A`);
    const seen = new Set<number>();
    for (const { field, at } of fields) {
      const index = this.member(data, field, at);
      if (seen.has(index)) this.fail(at, `the field "${field}" is given twice`);
      seen.add(index);
    }
  }
}
