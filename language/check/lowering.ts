import type { Func, Instruction, Local, Module, Operand } from "../ir.ts";
import type { Warning } from "../outcome.ts";
import type { Operation, Profile } from "../profiles/profile.ts";
import type { Program } from "../program.ts";
import type { Position } from "../syntax/source.ts";
import {
  type Block,
  type Expr,
  type ExprOf,
  type FunctionDeclaration,
  type Stmt,
  type StmtOf,
  startOf,
} from "../syntax/tree.ts";
import type { IntKind } from "../values/kinds.ts";
import { int, string } from "../values/value.ts";
import { Builder } from "./builder.ts";
import type { Names } from "./names.ts";
import { Scopes } from "./scopes.ts";

/** A warning that is worded only if someone asks, as a campaign never does. */
export type LazyWarning = { readonly at: Position; readonly word: () => Omit<Warning, "at"> | undefined };

/**
 * The second pass, from the tree to the typed IR. This is the control flow, which is the same for dynamic and static
 * profiles. `V` is a lowered expression, and `B` what a variable's name stands for.
 */
export abstract class Lowering<V, B> {
  readonly warnings: LazyWarning[] = [];
  protected readonly profile: Profile;
  protected readonly names: Names;
  protected builder = new Builder();
  protected variables = new Scopes<B>();
  /** Changes wherever control flow splits or joins. */
  protected stretch = 0;
  readonly #body: Block;
  #loop = { exit: -1, next: -1, continued: false };

  constructor(program: Program, names: Names) {
    this.profile = program.profile;
    this.names = names;
    this.#body = program.tree.body;
  }

  protected abstract expression(expr: Expr): V;
  protected abstract constant(value: Exclude<Operand, Local>): V;
  protected abstract apply(operation: Operation, operands: readonly V[], at: Position): V;
  /** A bool operand. */
  protected abstract truthy(value: V, at: Position): Operand;
  /** What `!`, `&&` and `||` give. */
  protected abstract fromBool(operand: Operand, at: Position): V;
  protected abstract bounds(from: Expr, to: Expr): { kind: IntKind; from: Operand; to: Operand };
  protected abstract counterVariable(counter: Local): B;
  protected abstract simpleStatement(statement: StmtOf<"let" | "assign" | "print" | "expression" | "return">): void;
  protected abstract functionBody(declaration: FunctionDeclaration): Func;

  module(): Module {
    const functions: Func[] = [];
    const { builder, variables } = this;
    for (const statement of this.#body) {
      if (statement.type !== "fn") this.#statement(statement);
      else {
        [this.builder, this.variables] = [new Builder(), new Scopes()];
        functions.push(this.functionBody(statement));
        [this.builder, this.variables] = [builder, variables];
      }
    }
    return { functions: [builder.finish("main", 0, undefined), ...functions] };
  }

  protected block(block: Block | undefined): void {
    const mark = this.variables.open();
    for (const statement of block ?? []) this.#statement(statement);
    this.variables.close(mark);
  }

  protected negation(expr: ExprOf<"unary">): V {
    const operand = this.expression(expr.operand);
    if (expr.operator !== "!") return this.apply(expr.operator === "-" ? "neg" : "~", [operand], expr.at);
    return this.fromBool(this.builder.primitive("bool.not", [this.truthy(operand, expr.at)], expr.at), expr.at);
  }

  protected logical({ operator, left, right, at }: ExprOf<"logical">): V {
    const { builder } = this;
    const mark = builder.nextLocal;
    const result = builder.own(this.#condition(left), "bool", mark);
    const rest = this.#nested(() => builder.assign(result, this.#condition(right), mark));
    builder.emit({
      op: "if",
      condition: result,
      consequent: operator === "&&" ? rest : [],
      alternate: operator === "&&" ? [] : rest,
    });
    return this.fromBool(result, at);
  }

  /** `f"a{x}b"` is `"a" . x . "b"`, with each hole's place as that of its concatenations. */
  protected interpolation({ texts, holes }: ExprOf<"interpolation">): V {
    let joined = this.constant(string(texts[0] ?? ""));
    for (const [i, hole] of holes.entries()) {
      joined = this.apply(".", [joined, this.expression(hole)], startOf(hole));
      const text = texts[i + 1];
      if (text) joined = this.apply(".", [joined, this.constant(string(text))], startOf(hole));
    }
    return joined;
  }

  #nested(build: () => void): Instruction[] {
    this.stretch++;
    const body = this.builder.nested(build);
    this.stretch++;
    return body;
  }

  #condition(expr: Expr): Operand {
    return this.truthy(this.expression(expr), startOf(expr));
  }

  #statement(statement: Stmt): void {
    const { builder } = this;
    switch (statement.type) {
      case "if":
        return builder.emit({
          op: "if",
          condition: this.#condition(statement.condition),
          consequent: this.#nested(() => this.block(statement.consequent)),
          alternate: this.#nested(() => this.block(statement.alternate)),
        });
      case "while":
        return this.#repeat(
          () => this.#condition(statement.condition),
          () => this.block(statement.body),
        );
      case "for":
        return this.#count(statement);
      case "switch":
        return this.#switch(statement);
      case "break":
        return builder.emit({ op: "leave", label: this.#loop.exit });
      case "continue":
        this.#loop.continued = true;
        return builder.emit({ op: "leave", label: this.#loop.next });
      case "fn":
        return;
      default:
        return this.simpleStatement(statement);
    }
  }

  #repeat(test: () => Operand, turn: () => void, step?: () => void): void {
    const { builder } = this;
    const outer = this.#loop;
    const loop = { exit: builder.label(), next: builder.label(), continued: false };
    this.#loop = loop;
    const body = this.#nested(() => {
      builder.unless(test(), { op: "leave", label: loop.exit });
      builder.emit({ op: "tick" });
      const inner = builder.nested(turn);
      if (loop.continued) builder.emit({ op: "block", label: loop.next, body: inner });
      else for (const instruction of inner) builder.emit(instruction);
      step?.();
    });
    builder.emit({ op: "loop", label: loop.exit, body });
    this.#loop = outer;
  }

  #count(range: StmtOf<"for">): void {
    const { name, body, at } = range;
    const { builder } = this;
    const mark = builder.nextLocal;
    const { kind, from, to } = this.bounds(range.from, range.to);
    const counter = builder.own(from, kind, mark);
    const end = to.kind === "local" ? builder.own(to, kind, mark) : to;
    const scope = this.variables.open();
    this.#repeat(
      () => builder.primitive(`${kind}.lt`, [counter, end], at),
      () => {
        this.variables.declare(name, this.counterVariable(counter));
        this.block(body);
      },
      () =>
        builder.emit({ op: "primitive", dst: counter, name: `${kind}.add_wrap`, args: [counter, int(kind, 1n)], at }),
    );
    this.variables.close(scope);
  }

  #switch({ subject, cases, fallback }: StmtOf<"switch">): void {
    const { builder } = this;
    const label = builder.label();
    const compared = this.expression(subject);
    const arms = this.#nested(() => {
      for (const { value, body } of cases) {
        const at = startOf(value);
        const condition = this.truthy(this.apply("==", [compared, this.expression(value)], at), at);
        const consequent = this.#nested(() => this.block(body));
        builder.emit({ op: "if", condition, consequent: [...consequent, { op: "leave", label }], alternate: [] });
      }
      this.block(fallback);
    });
    builder.emit({ op: "block", label, body: arms });
  }
}
