import { annotate } from "../../../language/check/check.ts";
import { type BinaryOperator, type Operation, prefixOperation } from "../../../language/operators.ts";
import type { Program } from "../../../language/program.ts";
import * as n from "../../../language/syntax/build.ts";
import type { Position } from "../../../language/syntax/source.ts";
import { type Block, type Expr, type ExprOf, type Stmt, type StmtOf, startOf } from "../../../language/syntax/tree.ts";
import {
  type AnyNode,
  childrenOf,
  expressionsOf,
  isLiteral,
  isType,
  mapChildren,
} from "../../../language/syntax/walk.ts";
import { bool, string } from "../../../language/values/value.ts";
import type { StandIn } from "./stand-in.ts";

/** The operation that an expression applies at its own position. */
function operationOf(expr: Expr): Operation | undefined {
  if (expr.type === "binary") return expr.operator;
  if (expr.type === "unary") return prefixOperation(expr.operator);
  if (expr.type === "builtin") return expr.name === "str" ? "str" : expr.name === "bool" ? "truthy" : undefined;
  return expr.type === "index" ? "[]" : expr.type === "cast" ? "as" : undefined;
}

/** Rewrites a program so that each known operation goes through its stand-in. All else stays as it is. */
export class Redirector {
  readonly #standIns = new Map<string, string>();
  /** Under a static profile, the conversions that each node undergoes. */
  readonly #sites: ReadonlyMap<AnyNode, Operation>;
  readonly #prefix: string;
  /** What must come before the statement at hand, as a call cannot change its caller's variable. */
  #hoisted: Stmt[] = [];
  /** The variables that the statement at hand changes, if any `++` or `--` in it is known. */
  #stepped: string[] = [];
  #temporaries = 0;

  constructor(program: Program, standIns: readonly StandIn[], prefix: string) {
    this.#prefix = prefix;
    for (const { name, place } of standIns) this.#standIns.set(`${place.at} ${place.cell.operation}`, name);
    this.#sites = annotate(program).sites;
  }

  block(block: Block): Block {
    return block.flatMap((stmt) => {
      const outer = this.#stepped;
      const updates = expressionsOf(stmt).filter((expr) => expr.type === "update");
      const isKnown = updates.some(({ at, operator }) => this.#find(at, operator));
      this.#stepped = isKnown ? updates.map(({ target }) => target.name) : [];
      const { before, value } = this.#apart(() => this.#statement(stmt));
      this.#stepped = outer;
      return before.concat(value);
    });
  }

  #find(at: Position, operation: Operation | undefined): string | undefined {
    return this.#standIns.get(`${at} ${operation}`);
  }

  #through(at: Position, operation: Operation | undefined, expr: Expr): Expr {
    const name = this.#find(at, operation);
    return name ? n.call(name, [expr]) : expr;
  }

  #binary(at: Position, operator: BinaryOperator, left: Expr, right: Expr): Expr {
    const name = this.#find(at, operator);
    return name ? n.call(name, [left, right]) : n.binary(operator, left, right);
  }

  #hoist(value: Expr): ExprOf<"variable"> {
    const name = `${this.#prefix}t${++this.#temporaries}`;
    this.#hoisted.push(n.letOf(name, value));
    return n.variable(name);
  }

  /** What a part hoists, kept apart from what the parts before it hoist. */
  #apart<T>(write: () => T): { before: Stmt[]; value: T } {
    const from = this.#hoisted.length;
    const value = write();
    return { before: this.#hoisted.splice(from), value };
  }

  #statement(stmt: Stmt): Stmt | Block {
    switch (stmt.type) {
      case "if": {
        const condition = this.#expression(stmt.condition, "truthy");
        return n.ifOf(condition, this.block(stmt.consequent), stmt.alternate && this.block(stmt.alternate));
      }
      case "while": {
        // What is hoisted from the condition must run before each turn.
        const { before, value } = this.#apart(() => this.#expression(stmt.condition, "truthy"));
        const body = this.block(stmt.body);
        if (before.length === 0) return n.whileOf(value, body);
        return n.whileOf(n.literal(bool(true)), [...before, n.ifOf(value, body, [n.BREAK])]);
      }
      case "for": {
        const [from, to] = [this.#expression(stmt.from, "bound"), this.#expression(stmt.to, "bound")];
        return n.forOf(stmt.name, from, to, this.block(stmt.body));
      }
      case "fn":
        return { ...stmt, body: this.block(stmt.body) };
      case "switch":
        return this.#switch(stmt);
      case "assign":
        return this.#assign(stmt);
      default:
        return this.#children(stmt);
    }
  }

  #assign(stmt: StmtOf<"assign">): Stmt {
    const { at, operator } = stmt;
    const target = this.#children(stmt.target);
    const site = this.#sites.get(stmt);
    if (!operator || !(this.#find(at, operator) || this.#find(at, site) || this.#stepped.length > 0))
      return n.assign(target, this.#expression(stmt.value), operator);
    const value = this.#binary(at, operator, this.#expression(stmt.target), this.#expression(stmt.value));
    return n.assign(target, this.#through(at, site, value));
  }

  /** A switch that has a known comparison, or that hoists from a case, becomes a chain of `if`. */
  #switch(stmt: StmtOf<"switch">): Stmt | Block {
    const subject = this.#expression(stmt.subject);
    const arms = stmt.cases.map(({ value, body }) => ({
      ...this.#apart(() => this.#expression(value)),
      body: this.block(body),
      at: startOf(value),
    }));
    const fallback = stmt.fallback && this.block(stmt.fallback);
    if (!arms.some(({ at, before }) => before.length > 0 || this.#find(at, "==")))
      return {
        ...stmt,
        subject,
        cases: arms.map(({ at, value, body }) => ({ type: "case", at, value, body })),
        fallback,
      };
    const held = this.#hoist(subject);
    let chain = fallback;
    for (const { before, value, body, at } of arms.toReversed())
      chain = [...before, n.ifOf(this.#binary(at, "==", held, value), body, chain)];
    return chain ?? [];
  }

  #children<Node extends Expr | Stmt>(node: Node): Node {
    return mapChildren(node, (child) => (isType(child) ? child : this.#expression(child as Expr)));
  }

  /** `use` is what the place of the expression does with its value. A site of a static profile comes first. */
  #expression(expr: Expr, use?: Operation): Expr {
    const applied = this.#operation(expr);
    // Anything that may print or fail must keep its turn among what is hoisted.
    const isInert = isLiteral(applied) || applied.type === "variable" || applied.type === "array";
    const held = this.#stepped.length > 0 && !isInert ? this.#hoist(applied) : applied;
    return this.#through(startOf(expr), this.#sites.get(expr) ?? use, held);
  }

  #operation(expr: Expr): Expr {
    if (expr.type === "variable") return this.#stepped.includes(expr.name) ? this.#hoist(expr) : expr;
    if (expr.type === "update") return this.#update(expr);
    if (expr.type === "logical") return this.#logical(expr);
    if (expr.type === "interpolation" && expr.holes.some((hole) => this.#find(startOf(hole), ".")))
      return this.#interpolation(expr);
    const applied = this.#children(expr);
    const operation = operationOf(expr);
    const name = this.#find(expr.at, operation);
    if (!name) return applied;
    const call = n.call(name, childrenOf(applied).filter((child) => !isType(child)) as Expr[]);
    return operation === "truthy" ? mapChildren(applied, () => call) : call;
  }

  #interpolation({ texts, holes }: ExprOf<"interpolation">): Expr {
    let joined = n.literal(string(texts[0] ?? ""));
    for (const [i, hole] of holes.entries()) {
      const after = texts[i + 1];
      joined = this.#binary(startOf(hole), ".", joined, this.#expression(hole));
      if (after) joined = this.#binary(startOf(hole), ".", joined, n.literal(string(after)));
    }
    return joined;
  }

  /** What the right side hoists runs only if the left side leaves the result open. */
  #logical({ operator, ...sides }: ExprOf<"logical">): Expr {
    const left = this.#expression(sides.left, "truthy");
    const { before, value: right } = this.#apart(() => this.#expression(sides.right, "truthy"));
    if (before.length === 0) return n.logical(operator, left, right);
    const held = this.#hoist(left);
    const target = this.#hoist(n.logical(operator, held, held));
    const rest = [...before, n.assign(target, n.logical(operator, held, right))];
    this.#hoisted.push(operator === "&&" ? n.ifOf(held, rest) : n.ifOf(held, [], rest));
    return target;
  }

  #update(expr: ExprOf<"update">): Expr {
    const { target, prefix } = expr;
    const name = this.#find(expr.at, expr.operator);
    if (!name) return expr;
    const before = prefix ? undefined : this.#hoist(target);
    this.#hoisted.push(n.assign(target, n.call(name, [target])));
    return before ?? this.#hoist(target);
  }
}
