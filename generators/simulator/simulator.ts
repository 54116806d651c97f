import { counterKind, fitLiteral, variableKind } from "../../language/profiles/literal-kinds.ts";
import type { Site } from "../../language/profiles/profile.ts";
import { trap } from "../../language/semantics/context.ts";
import type {
  Block,
  Case,
  Expr,
  FunctionDeclaration,
  Stmt,
  StmtOf,
  TypeName,
  Variable,
} from "../../language/syntax/tree.ts";
import type { Kind } from "../../language/values/kinds.ts";
import { type Int, int, type Value, VOID } from "../../language/values/value.ts";
import type { Vocabulary } from "../vocabulary.ts";
import { evaluate, scalar } from "./evaluate.ts";
import { Frame, type Held, type Row } from "./frame.ts";
import { Rules } from "./rules.ts";
import { unfit } from "./unfit.ts";

/** Loop turns and calls for one statement. It is why every program terminates. */
const FUEL = 80;

type Jump = "break" | "continue" | "return" | undefined;

/**
 * Runs statements as they are generated, so that values are known through loops and calls. It throws a `Trap` where
 * the program would fail or be rejected, and gives up on anything else that a program must not do.
 */
export class Simulator {
  readonly vocabulary: Vocabulary;
  readonly rules: Rules;
  readonly functions = new Map<string, FunctionDeclaration>();
  frame = new Frame();
  /** The innermost statement or case under way, which after a `Trap` is the one that failed. */
  current: Stmt | Case | undefined;
  #fuel = 0;
  #callee: FunctionDeclaration | undefined;
  #returned: Held = VOID;

  constructor(vocabulary: Vocabulary) {
    this.vocabulary = vocabulary;
    this.rules = new Rules(vocabulary);
  }

  /** A jump out of the statement is ignored, as what follows it is generated all the same. */
  run(statement: Stmt): void {
    this.#fuel = FUEL;
    this.#callee = undefined;
    this.#execute(statement);
  }

  /** The value of an expression, leaving every variable as it was. */
  peek(expr: Expr): Value {
    const { frame } = this;
    this.#fuel = FUEL;
    this.frame = new Frame(frame.names, frame.values.slice());
    try {
      return scalar(this, expr);
    } finally {
      this.frame = frame;
    }
  }

  call(name: string, args: readonly Expr[]): Held {
    const declaration = this.functions.get(name) ?? unfit();
    const { defaultNumber } = this.vocabulary.profile;
    const inner = new Frame();
    for (const [i, { name, annotation }] of declaration.params.entries())
      inner.declare(name, this.#receive("argument", args[i] as Expr, kindOf(annotation) ?? defaultNumber));
    this.#tick();
    const { frame, current } = this;
    const caller = this.#callee;
    this.frame = inner;
    this.#callee = declaration;
    const result = this.#block(declaration.body) === "return" ? this.#returned : VOID;
    this.frame = frame;
    this.#callee = caller;
    this.current = current;
    return result;
  }

  /** Where an index falls in an array. */
  subscript(row: Row, index: Expr): number {
    const place = Number((this.#coerce("subscript", index, scalar(this, index), "i32") as Int).value);
    return place >= 0 && place < row.items.length ? place : trap("RangeError", "index out of range");
  }

  #tick(): void {
    if (this.#fuel-- === 0) unfit();
  }

  /** A bare integer takes the kind of a site that can hold it. Anything else goes through the site's rule. */
  #coerce(site: Site, expr: Expr, value: Value, kind: Kind): Value {
    return (value.kind !== kind && fitLiteral(expr, kind)) || this.rules.convert(site, value, kind);
  }

  /** What a variable, parameter or result receives. `kind` is its kind, or that of its elements, if it has one yet. */
  #receive(site: Site, expr: Expr, kind: Kind | undefined): Held {
    if (expr.type === "array")
      return { kind: "array", items: expr.items.map((item) => this.#receive("assign", item, kind) as Value) };
    const value = evaluate(this, expr);
    if (!this.vocabulary.isStatic || value.kind === "array") return value;
    return this.#coerce(site, expr, value, kind ?? variableKind(value.kind, this.vocabulary.profile));
  }

  #block(block: Block): Jump {
    const size = this.frame.names.length;
    let jump: Jump;
    for (let i = 0; i < block.length && !jump; i++) jump = this.#execute(block[i] as Stmt);
    this.frame.truncate(size);
    return jump;
  }

  #execute(statement: Stmt): Jump {
    this.current = statement;
    switch (statement.type) {
      case "let":
        return void this.frame.declare(
          statement.name,
          this.#receive("assign", statement.value, kindOf(statement.annotation)),
        );
      case "assign":
        return void this.#assign(statement);
      case "print":
      case "expression":
        return void evaluate(this, statement.value);
      case "if": {
        const taken = this.rules.truthy(scalar(this, statement.condition)) ? statement.consequent : statement.alternate;
        return taken && this.#block(taken);
      }
      case "while":
        return this.#while(statement);
      case "for":
        return this.#for(statement);
      case "switch":
        return this.#switch(statement);
      case "return":
        this.#returned = statement.value
          ? this.#receive("result", statement.value, kindOf(this.#callee?.result))
          : VOID;
        return "return";
      case "fn":
        return undefined;
      default:
        return statement.type;
    }
  }

  #assign(statement: StmtOf<"assign">): void {
    const { target } = statement;
    if (target.type === "variable") {
      this.frame.set(target.name, this.#assigned(statement, this.frame.get(target.name)));
      return;
    }
    const { name } = target.target as Variable;
    const row = this.frame.get(name) as Row;
    const place = this.subscript(row, target.index);
    const element = this.#assigned(statement, row.items[place] as Value) as Value;
    this.frame.set(name, { kind: "array", items: row.items.with(place, element) });
  }

  #assigned({ operator, value }: StmtOf<"assign">, before: Held): Held {
    if (before.kind === "array") return this.#receive("assign", value, before.items[0]?.kind);
    if (!operator) return this.#receive("assign", value, before.kind);
    const result = this.rules.apply(operator, before, scalar(this, value));
    return this.vocabulary.isStatic ? this.rules.convert("assign", result, before.kind) : result;
  }

  #while(statement: StmtOf<"while">): Jump {
    while (this.rules.truthy(scalar(this, statement.condition))) {
      this.#tick();
      const jump = this.#block(statement.body);
      if (jump === "break" || jump === "return") return jump === "return" ? jump : undefined;
      this.current = statement;
    }
    return undefined;
  }

  #bounds({ from, to }: StmtOf<"for">): Int[] {
    const ends = [from, to].map((expr) => [expr, scalar(this, expr)] as const);
    if (!this.vocabulary.isStatic) return ends.map(([, value]) => this.rules.apply("bound", value) as Int);
    const kind = counterKind(
      ends.map(([expr, value]) => [expr, value.kind]),
      this.vocabulary.profile,
    );
    return ends.map(([expr, value]) => this.#coerce("counter", expr, value, kind) as Int);
  }

  #for(statement: StmtOf<"for">): Jump {
    const [from, to] = this.#bounds(statement) as [Int, Int];
    const size = this.frame.names.length;
    for (let counter = from.value; counter < to.value; counter++) {
      this.#tick();
      this.frame.declare(statement.name, int(from.kind, counter));
      const jump = this.#block(statement.body);
      this.frame.truncate(size);
      if (jump === "break" || jump === "return") return jump === "return" ? jump : undefined;
    }
    return undefined;
  }

  #switch({ subject, cases, fallback }: StmtOf<"switch">): Jump {
    const value = scalar(this, subject);
    for (const arm of cases) {
      this.current = arm;
      if (this.rules.truthy(this.rules.apply("==", value, scalar(this, arm.value)))) return this.#block(arm.body);
    }
    return fallback && this.#block(fallback);
  }
}

function kindOf(type: TypeName | undefined): Kind | undefined {
  return type?.type === "array-type" ? kindOf(type.element) : (type?.name as Kind | undefined);
}
