import { Builder, i32 } from "../ir/builder.ts";
import type { Func, Instruction, Local, Module, Operand, Type } from "../ir/instructions.ts";
import { type Operation, prefixOperation } from "../operators.ts";
import type { Warning } from "../outcome.ts";
import type { Profile } from "../profiles/profile.ts";
import type { Program } from "../program.ts";
import type { Position } from "../syntax/source.ts";
import {
  type Block,
  type Expr,
  type ExprOf,
  type FunctionDeclaration,
  type Param,
  type Stmt,
  type StmtOf,
  startOf,
  type Variable,
} from "../syntax/tree.ts";
import type { IntKind } from "../values/kinds.ts";
import { type Constant, int, string } from "../values/value.ts";
import type { Annotations } from "./annotations.ts";
import { bareValue } from "./literals.ts";
import { checkNames, type Names } from "./names.ts";
import { Scopes } from "./scopes.ts";
import { type ArrayType, isArray, type Typed } from "./types.ts";

/** A warning that is worded only if someone asks, as a campaign never does. */
export type LazyWarning = { readonly at: Position; readonly word: () => Omit<Warning, "at"> | undefined };

interface Binding extends Typed {
  readonly operand: Local;
  type: Typed["type"];
  /** The stretch of code in which it was last written. */
  stretch: number;
}

/** The second pass, from the tree to the typed IR. This is all that is the same for dynamic and static profiles. */
export abstract class Lowering {
  readonly warnings: LazyWarning[] = [];
  protected readonly profile: Profile;
  protected readonly names: Names;
  /** Absent unless someone has asked, as they would slow a campaign. */
  protected readonly annotations: Annotations | undefined;
  protected builder = new Builder();
  readonly #body: Block;
  #variables = new Scopes<Binding>();
  /** Changes wherever control flow splits or joins. */
  #stretch = 0;
  #loop = { exit: -1, next: -1, continued: false };

  constructor(program: Program, annotations?: Annotations) {
    this.profile = program.profile;
    this.names = checkNames(program);
    this.annotations = annotations;
    this.#body = program.tree.body;
  }

  protected abstract machineType(type: Typed["type"]): Type;
  protected abstract apply(operation: Operation, operands: readonly Typed[], at: Position): Typed;
  protected abstract call(call: ExprOf<"call">, isUsed: boolean): Typed;
  /** A construct that only one typing has, or that each gives its own meaning. */
  protected abstract ownExpression(expr: Expr, expected: Typed["type"]): Typed;
  protected abstract initialValue(declaration: StmtOf<"let">): Typed;
  protected abstract assign(statement: StmtOf<"assign">): void;
  protected abstract returned(statement: StmtOf<"return">): Operand | undefined;
  protected abstract bounds(range: StmtOf<"for">): { kind: IntKind; from: Operand; to: Operand };
  protected abstract functionBody(declaration: FunctionDeclaration): Func;

  module(): Module {
    const functions: Func[] = [];
    const [builder, variables] = [this.builder, this.#variables];
    for (const statement of this.#body) {
      if (statement.type !== "fn") this.#statement(statement);
      else {
        [this.builder, this.#variables] = [new Builder(), new Scopes()];
        functions.push(this.functionBody(statement));
        [this.builder, this.#variables] = [builder, variables];
      }
    }
    return { functions: [builder.finish("main", 0, undefined), ...functions] };
  }

  protected block(block: Block | undefined): void {
    const mark = this.#variables.open();
    for (const statement of block ?? []) this.#statement(statement);
    this.#variables.close(mark);
  }

  protected declare(node: Param | StmtOf<"let" | "for">, { operand, type, known }: Typed & { operand: Local }): void {
    this.annotations?.types.set(node, type);
    this.#variables.declare(node.name, { operand, type, known, stretch: this.#stretch });
  }

  protected variable({ name }: Variable): Binding {
    return this.#variables.find(name) as Binding;
  }

  /** The local of a variable that is about to be given this value. */
  protected write(target: Variable, { type }: Typed): Local {
    const binding = this.variable(target);
    binding.type = type;
    binding.stretch = this.#stretch;
    return binding.operand;
  }

  /** `expected` gives an array literal the kind of its elements. */
  protected expression(expr: Expr, expected?: Typed["type"]): Typed {
    const value = this.#expression(expr, expected);
    this.annotations?.types.set(expr, value.type);
    return value;
  }

  protected constant(value: Constant): Typed {
    return { operand: value, type: value.kind, known: value };
  }

  /** A bool operand. */
  protected truthy(value: Typed, at: Position): Operand {
    return this.apply("truthy", [value], at).operand;
  }

  protected opaque({ operand, type }: Typed): Typed {
    const dst = this.builder.define(this.machineType(type), (dst) => ({ op: "opaque", dst, src: operand }));
    return { operand: dst, type: dst.type === "dyn" ? undefined : type };
  }

  #expression(expr: Expr, expected: Typed["type"]): Typed {
    const { at } = expr;
    switch (expr.type) {
      case "literal":
        return this.constant(expr.value);
      case "integer":
        return this.constant(bareValue(expr, this.profile) as Constant);
      case "variable":
        return this.#read(expr);
      case "unary": {
        const value = this.apply(prefixOperation(expr.operator), [this.expression(expr.operand)], at);
        return expr.operator === "!"
          ? this.#fromBool(this.builder.primitive("bool.not", [value.operand], at), at)
          : value;
      }
      case "update": {
        const before = this.expression(expr.target);
        const after = this.apply(expr.operator, [before], at);
        this.builder.emit({ op: "move", dst: this.write(expr.target, after), src: after.operand });
        return expr.prefix ? after : before;
      }
      case "binary":
        return this.apply(expr.operator, [this.expression(expr.left), this.expression(expr.right)], at);
      case "logical":
        return this.#logical(expr);
      case "interpolation":
        return this.#interpolation(expr);
      case "call":
        return this.call(expr, true);
      case "builtin":
        if (expr.name === "opaque") return this.opaque(this.expression(expr.operand, expected));
        if (expr.name === "str") return this.apply("str", [this.expression(expr.operand)], at);
    }
    return this.ownExpression(expr, expected);
  }

  #read(variable: Variable): Typed {
    const { operand, type, known, stretch } = this.variable(variable);
    const { assigned, updated } = this.names;
    const certain = operand.type !== "dyn" || stretch === this.#stretch || !assigned.has(variable.name);
    // A later operand may change the variable before this one is used.
    const held = updated.has(variable.name) ? this.builder.copy(operand, operand.type) : operand;
    return { operand: held, type: certain ? type : undefined, known };
  }

  /** What `!`, `&&` and `||` give. */
  #fromBool(operand: Operand, at: Position): Typed {
    const type = this.profile.truth;
    return { operand: type === "bool" ? operand : this.builder.primitive(`bool.to_${type}`, [operand], at), type };
  }

  #logical({ operator, left, right, at }: ExprOf<"logical">): Typed {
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
    return this.#fromBool(result, at);
  }

  /** `f"a{x}b"` is `"a" . x . "b"`, with each hole's place as that of its concatenations. */
  #interpolation({ texts, holes }: ExprOf<"interpolation">): Typed {
    let joined = this.constant(string(texts[0] ?? ""));
    for (const [i, hole] of holes.entries()) {
      joined = this.apply(".", [joined, this.expression(hole)], startOf(hole));
      const text = texts[i + 1];
      if (text) joined = this.apply(".", [joined, this.constant(string(text))], startOf(hole));
    }
    return joined;
  }

  #nested(build: () => void): Instruction[] {
    this.#stretch++;
    const body = this.builder.nested(build);
    this.#stretch++;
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
      case "return":
        return builder.emit({ op: "return", value: this.returned(statement) });
      case "let":
        return this.#let(statement);
      case "assign":
        return this.assign(statement);
      case "print": {
        const { operand, type } = this.expression(statement.value);
        if (isArray(type)) return this.#printArray(operand as Local, type, statement.at);
        return builder.emit({ op: "print", parts: [operand], end: true });
      }
      case "expression": {
        const { value } = statement;
        const { type } = value.type === "call" ? this.call(value, false) : this.expression(value);
        this.annotations?.types.set(value, type);
        return;
      }
      default:
        statement.type satisfies "fn";
    }
  }

  /** A loop, so that the code does not grow with the array. */
  #printArray(array: Local, { length, element }: ArrayType, at: Position): void {
    const { builder } = this;
    const printElement = (index: Local): void => {
      builder.when(builder.primitive("i32.is_nonzero", [index], at), { op: "print", parts: [", "], end: false });
      builder.emit({ op: "print", parts: [builder.loadWord(element, builder.indexed(array, index, 1))], end: false });
    };
    builder.emit({ op: "print", parts: ["array ["], end: false });
    builder.count(i32(length), printElement, at);
    builder.emit({ op: "print", parts: ["]"], end: true });
  }

  #let(statement: StmtOf<"let">): void {
    const mark = this.builder.nextLocal;
    const { operand, type, known } = this.initialValue(statement);
    const local = this.builder.own(operand, this.machineType(type), mark);
    this.declare(statement, {
      operand: local,
      type,
      known: this.names.assigned.has(statement.name) ? undefined : known,
    });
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
    const { body, at } = range;
    const { builder } = this;
    const mark = builder.nextLocal;
    const { kind, from, to } = this.bounds(range);
    const counter = builder.own(from, kind, mark);
    const end = to.kind === "local" ? builder.own(to, kind, mark) : to;
    const scope = this.#variables.open();
    this.#repeat(
      () => builder.primitive(`${kind}.lt`, [counter, end], at),
      () => {
        this.declare(range, { operand: builder.copy(counter, this.machineType(kind)), type: kind });
        this.block(body);
      },
      () =>
        builder.emit({ op: "primitive", dst: counter, name: `${kind}.add_wrap`, args: [counter, int(kind, 1n)], at }),
    );
    this.#variables.close(scope);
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
