import { Scopes } from "../check/scopes.ts";
import type { Operation } from "../profiles/profile.ts";
import type { Program } from "../program.ts";
import type { Position } from "../syntax/source.ts";
import type {
  Block,
  Expr,
  ExprOf,
  FunctionDeclaration,
  Impl,
  Item,
  ItemOf,
  Pattern,
  Signature,
  Stmt,
  StructuralTree,
  TypeName,
} from "../syntax/structural/tree.ts";
import { type AnyNode, childrenOf, isItem } from "../syntax/walk.ts";
import { ItemNames } from "./item-names.ts";
import { newVariable, type Variable } from "./typed.ts";
import { type Callable, NEVER } from "./types.ts";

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
  readonly #program: Program;
  #scopes = new Scopes<{ variable: Variable; level: number }>();
  #frames: Frame[] = [{ captures: new Set(), yields: false }];
  #localTypes: readonly string[] = [];
  #named: FunctionDeclaration[] = [];

  constructor(tree: StructuralTree, program: Program) {
    super(tree, program.source);
    this.#program = program;
    const main = this.#scopes;
    for (const node of tree.body) {
      this.#localTypes = [];
      this.#named = [];
      this.#scopes = isItem(node) ? new Scopes() : main;
      if (isItem(node)) this.#item(node);
      else this.#statement(node);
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
        return this.#expression(item.value);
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
      this.#expression(value);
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
    this.#block(callable.body);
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

  #block(block: Block | undefined): void {
    if (!block) return;
    const mark = this.#scopes.open();
    for (const statement of block) this.#statement(statement);
    this.#scopes.close(mark);
  }

  #statement(statement: Stmt): void {
    if (statement.type === "switch") {
      this.#expression(statement.subject);
      for (const { value, body } of statement.cases) {
        this.#expression(value);
        this.#block(body);
      }
      return this.#block(statement.fallback);
    }
    if (statement.type === "assign") {
      if (statement.operator) this.#operation(statement.operator, statement.at);
      this.#expression(statement.target);
    }
    this.#expression(statement.value);
    if (statement.type !== "let") return;
    this.#type(statement.annotation);
    this.#declare(statement, statement.name);
  }

  #operation(operation: Operation, at: Position): void {
    const { operations, name } = this.#program.profile;
    if (!operations.includes(operation)) this.fail(at, `the profile ${name} has no operator ${operation}`);
  }

  #expression(expr: Expr | undefined): void {
    if (!expr) return;
    switch (expr.type) {
      case "literal":
      case "integer":
      case "char":
        return;
      case "variable":
        return this.#use(expr);
      case "binary":
        this.#operation(expr.operator, expr.at);
        this.#expression(expr.left);
        return this.#expression(expr.right);
      case "borrow":
      case "deref":
      case "builtin":
        return this.#expression(expr.operand);
      case "field":
        return this.#expression(expr.target);
      case "cast":
        this.#expression(expr.operand);
        return this.#type(expr.target);
      case "record":
        return this.#record(expr);
      case "closure":
        return this.#callable(expr);
      case "block":
        return this.#block(expr.body);
      case "if":
        this.#expression(expr.condition);
        this.#block(expr.consequent);
        return this.#block(expr.alternate);
      case "match":
        this.#expression(expr.subject);
        for (const { pattern, value } of expr.arms) this.#arm(pattern, value);
        return;
      case "loop":
      case "while":
      case "for":
      case "comprehension":
        return this.#loop(expr);
      default:
        this.#placement(expr);
        for (const child of childrenOf(expr)) this.#expression(child as Expr);
    }
  }

  /** Looks at one node, not at those under it. */
  #placement(expr: Expr): void {
    const { type, at } = expr;
    const { within, callable, yields } = this.#frame;
    if (type === "unary" && expr.operator !== "!") this.#operation(expr.operator === "-" ? "neg" : "~", at);
    else if (type === "variant") this.#variant(expr);
    else if ((type === "break" || type === "continue") && within !== "loop")
      this.fail(at, within ? `${type} cannot leave a comprehension` : `${type} is outside any loop`);
    else if ((type === "return" && !callable) || (type === "yield" && !yields))
      this.fail(at, `${type} is outside any function`);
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
    for (const arg of args ?? []) this.#type(arg);
    const seen = new Set<number>();
    for (const { field, value, at } of fields) {
      const index = this.member(data, field, at);
      if (seen.has(index)) this.fail(at, `the field "${field}" is given twice`);
      seen.add(index);
      this.#expression(value);
    }
  }

  #arm(pattern: Pattern, value: Expr): void {
    const mark = this.#scopes.open();
    if (pattern.type === "binding") this.#declare(pattern, pattern.name);
    if (pattern.type === "variant-pattern") {
      this.#variant(pattern);
      this.distinct(pattern.bindings, "binding");
      for (const binding of pattern.bindings) this.#declare(binding, binding.name);
    }
    this.#expression(value);
    this.#scopes.close(mark);
  }

  #loop(loop: ExprOf<"loop" | "while" | "for" | "comprehension">): void {
    if (loop.type === "while") this.#expression(loop.condition);
    if (loop.type === "for") for (const bound of [loop.from, loop.to]) this.#expression(bound);
    const frame = this.#frame;
    const { within, yields } = frame;
    const mark = this.#scopes.open();
    if ("name" in loop) this.#declare(loop, loop.name);
    frame.within = loop.type === "comprehension" ? loop.type : "loop";
    frame.yields ||= loop.type === "comprehension";
    this.#block(loop.body);
    Object.assign(frame, { within, yields });
    this.#scopes.close(mark);
    if ("alternate" in loop) this.#block(loop.alternate);
  }
}
