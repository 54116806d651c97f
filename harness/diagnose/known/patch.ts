import { annotate } from "../../../language/check/check.ts";
import type { Operation } from "../../../language/profiles/profile.ts";
import type { Program } from "../../../language/program.ts";
import type { Position } from "../../../language/syntax/source.ts";
import {
  type Block,
  type Expr,
  type ExprOf,
  type Stmt,
  type StmtOf,
  startOf,
  type Tree,
} from "../../../language/syntax/tree.ts";
import { type AnyNode, mapChildren, walk } from "../../../language/syntax/walk.ts";
import { bool, string } from "../../../language/values/value.ts";
import type { StandIn } from "./stand-in.ts";

const variable = (name: string): ExprOf<"variable"> => ({ type: "variable", at: 0, name });
const call = (name: string, ...args: Expr[]): Expr => ({ type: "call", at: 0, name, args });
const text = (bytes: string): Expr => ({ type: "literal", at: 0, value: string(bytes) });

/** Rewrites a program so that each known operation goes through its stand-in. All else stays as it is. */
class Patcher {
  readonly #standIns = new Map<string, string>();
  /** Under a static profile, the conversions that each node undergoes. */
  readonly #sites: ReadonlyMap<AnyNode, Operation>;
  readonly #prefix: string;
  /** What must come before the statement at hand, as a call cannot change its caller's variable. */
  #hoisted: Stmt[] = [];
  #stepped = new Set<string>();
  #temporaries = 0;

  constructor(program: Program, standIns: readonly StandIn[], prefix: string) {
    this.#prefix = prefix;
    for (const { name, place } of standIns) this.#standIns.set(`${place.at} ${place.cell.operation}`, name);
    this.#sites = annotate(program).sites;
  }

  block(block: Block): Block {
    return block.flatMap((stmt) => {
      const outer = [this.#hoisted, this.#stepped] as const;
      [this.#hoisted, this.#stepped] = [[], this.#steppedIn(stmt)];
      const patched = this.#statement(stmt);
      const hoisted = this.#hoisted;
      [this.#hoisted, this.#stepped] = outer;
      return [...hoisted, patched];
    });
  }

  #find(at: Position, operation: Operation): string | undefined {
    return this.#standIns.get(`${at} ${operation}`);
  }

  #through(at: Position, operation: Operation, expr: Expr): Expr {
    const name = this.#find(at, operation);
    return name ? call(name, expr) : expr;
  }

  #binary(at: Position, operator: ExprOf<"binary">["operator"], left: Expr, right: Expr): Expr {
    const name = this.#find(at, operator);
    return name ? call(name, left, right) : { type: "binary", at, operator, left, right };
  }

  #hoist(value: Expr): ExprOf<"variable"> {
    const name = `${this.#prefix}t${++this.#temporaries}`;
    this.#hoisted.push({ type: "let", at: 0, name, value });
    return variable(name);
  }

  /** What a part hoists, kept apart for a part that is not always evaluated. */
  #apart(write: () => Expr): { before: Stmt[]; value: Expr } {
    const from = this.#hoisted.length;
    const value = write();
    return { before: this.#hoisted.splice(from), value };
  }

  /** The variables that a statement's own expressions change, if any `++` or `--` among them is known. */
  #steppedIn(stmt: Stmt): Set<string> {
    const updates: ExprOf<"update">[] = [];
    const own = Object.values(stmt).filter((field): field is Expr => typeof field === "object" && "type" in field);
    if (stmt.type === "switch") for (const arm of stmt.cases) own.push(arm.value);
    for (const expr of own) walk(expr, (node) => node.type === "update" && updates.push(node as ExprOf<"update">));
    const isKnown = updates.some(({ at, operator }) => this.#find(at, operator));
    return new Set(isKnown ? updates.map(({ target }) => target.name) : []);
  }

  #statement(stmt: Stmt): Stmt {
    switch (stmt.type) {
      case "if": {
        const condition = this.#condition(stmt.condition);
        const alternate = stmt.alternate && this.block(stmt.alternate);
        return { ...stmt, condition, consequent: this.block(stmt.consequent), alternate };
      }
      case "while":
        return this.#while(stmt);
      case "for": {
        const bound = (end: Expr): Expr => this.#through(startOf(end), "bound", this.#expression(end));
        return { ...stmt, from: bound(stmt.from), to: bound(stmt.to), body: this.block(stmt.body) };
      }
      case "fn":
        return { ...stmt, body: this.block(stmt.body) };
      case "switch":
        return this.#switch(stmt);
      case "assign":
        return this.#assign(stmt);
      default:
        return mapChildren(stmt, (child) => this.#expression(child as Expr));
    }
  }

  /** What is hoisted from the condition must run before each turn. */
  #while(stmt: StmtOf<"while">): Stmt {
    const condition = this.#condition(stmt.condition);
    const body = this.block(stmt.body);
    if (this.#hoisted.length === 0) return { ...stmt, condition, body };
    const turn: Stmt = { type: "if", at: 0, condition, consequent: body, alternate: [{ type: "break", at: 0 }] };
    const always: Expr = { type: "literal", at: 0, value: bool(true) };
    return { ...stmt, condition: always, body: [...this.#hoisted.splice(0), turn] };
  }

  #assign(stmt: StmtOf<"assign">): Stmt {
    const { at, operator } = stmt;
    const target = stmt.target.type === "index" ? (this.#operation(stmt.target) as ExprOf<"index">) : stmt.target;
    const converted = this.#sites.has(stmt) && this.#find(at, "assign");
    if (!operator || !(this.#find(at, operator) || converted || this.#stepped.size > 0))
      return { ...stmt, target, value: this.#expression(stmt.value) };
    const value = this.#binary(at, operator, this.#expression(stmt.target), this.#expression(stmt.value));
    return { type: "assign", at, target, value: converted ? call(converted, value) : value };
  }

  #switch(stmt: StmtOf<"switch">): Stmt {
    const subject = this.#expression(stmt.subject);
    const arms = stmt.cases.map((arm) => ({
      ...this.#apart(() => this.#expression(arm.value)),
      arm: { ...arm, body: this.block(arm.body) },
      at: startOf(arm.value),
    }));
    const fallback = stmt.fallback && this.block(stmt.fallback);
    if (!arms.some(({ at, before }) => before.length > 0 || this.#find(at, "==")))
      return { ...stmt, subject, cases: arms.map(({ arm, value }) => ({ ...arm, value })), fallback };
    const held = this.#hoist(subject);
    const chain = arms.reduceRight<Block | undefined>((alternate, { before, value, arm, at }) => {
      const condition = this.#binary(at, "==", held, value);
      return [...before, { type: "if", at: 0, condition, consequent: arm.body, alternate }];
    }, fallback) as Block;
    this.#hoisted.push(...chain.slice(0, -1));
    return chain.at(-1) as Stmt;
  }

  /** What the right side hoists runs only if the left side leaves the result open. */
  #logical(expr: ExprOf<"logical">): Expr {
    const left = this.#condition(expr.left);
    const { before, value: right } = this.#apart(() => this.#condition(expr.right));
    if (before.length === 0) return { ...expr, left, right };
    const held = this.#hoist(left);
    const target = this.#hoist({ ...expr, left: held, right: held });
    const rest: Block = [...before, { type: "assign", at: 0, target, value: { ...expr, left: held, right } }];
    const [consequent, alternate] = expr.operator === "&&" ? [rest, undefined] : [[], rest];
    this.#hoisted.push({ type: "if", at: 0, condition: held, consequent, alternate });
    return target;
  }

  #condition(expr: Expr): Expr {
    return this.#through(startOf(expr), "truthy", this.#expression(expr));
  }

  #expression(expr: Expr): Expr {
    const site = this.#sites.get(expr);
    const applied = this.#operation(expr);
    // Anything that may print or fail must keep its turn among what is hoisted.
    const isInert = ["literal", "integer", "variable", "array"].includes(applied.type);
    const patched = this.#stepped.size > 0 && !isInert ? this.#hoist(applied) : applied;
    return site ? this.#through(startOf(expr), site, patched) : patched;
  }

  #operation(expr: Expr): Expr {
    const replace = (operation: Operation, ...operands: Expr[]): Expr | undefined => {
      const name = this.#find(expr.at, operation);
      return name ? call(name, ...operands.map((operand) => this.#expression(operand))) : undefined;
    };
    const descend = (): Expr => mapChildren(expr, (child) => this.#expression(child as Expr));
    switch (expr.type) {
      case "variable":
        return this.#stepped.has(expr.name) ? this.#hoist(expr) : expr;
      case "update":
        return this.#stepped.has(expr.target.name) ? this.#update(expr) : expr;
      case "binary":
        return replace(expr.operator, expr.left, expr.right) ?? descend();
      case "logical":
        return this.#logical(expr);
      case "index":
        return replace("[]", expr.target, expr.index) ?? descend();
      case "cast":
        return replace("as", expr.operand) ?? descend();
      case "unary":
      case "builtin": {
        const name = expr.type === "unary" ? expr.operator : expr.name;
        if (name === "!" || name === "bool")
          return { ...expr, operand: this.#through(expr.at, "truthy", this.#expression(expr.operand)) };
        return (
          (name === "opaque" || name === "resource" ? undefined : replace(name === "-" ? "neg" : name, expr.operand)) ??
          descend()
        );
      }
      case "interpolation":
        if (!expr.holes.some((hole) => this.#find(startOf(hole), "."))) return descend();
        return expr.holes.reduce(
          (before, hole, i) => {
            const joined = this.#binary(startOf(hole), ".", before, this.#expression(hole));
            const after = expr.texts[i + 1];
            return after ? this.#binary(startOf(hole), ".", joined, text(after)) : joined;
          },
          text(expr.texts[0] ?? ""),
        );
      default:
        return descend();
    }
  }

  #update(expr: ExprOf<"update">): Expr {
    const { target, prefix } = expr;
    const name = this.#find(expr.at, expr.operator);
    if (!name) return this.#hoist(expr);
    const before = prefix ? undefined : this.#hoist(target);
    this.#hoisted.push({ type: "assign", at: 0, target, value: call(name, target) });
    return before ?? this.#hoist(target);
  }
}

/** The caller declares the stand-ins, and checks that the result means what the program did. */
export function patch(program: Program, standIns: readonly StandIn[], prefix: string): Tree {
  return { ...program.tree, body: new Patcher(program, standIns, prefix).block(program.tree.body) };
}
