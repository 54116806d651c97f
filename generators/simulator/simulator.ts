import type { Profile } from "../../language/profiles/profile.ts";
import type { Environment, Host } from "../../language/semantics/interpreter/environment.ts";
import { operand } from "../../language/semantics/interpreter/expressions.ts";
import { type ArrayValue, Frame } from "../../language/semantics/interpreter/frame.ts";
import { execute } from "../../language/semantics/interpreter/statements.ts";
import type { BareInteger, Case, Expr, FunctionDeclaration, Literal, Stmt } from "../../language/syntax/tree.ts";
import { type Value, VOID } from "../../language/values/value.ts";
import type { Vocabulary } from "../vocabulary.ts";
import { Rules } from "./rules.ts";
import { unfit } from "./unfit.ts";

/** Loop turns and calls for one statement. It is why every program terminates. */
const FUEL = 80;

/** Keeps a loop that nests a container in itself from filling the output. */
const HEAVIEST_CONTAINER = 40;

/**
 * Interprets statements as they are generated, so that values are known through loops and calls. It throws a `Trap`
 * where the program would fail or be rejected, and gives up on anything else that a program must not do.
 */
export class Simulator implements Host {
  readonly profile: Profile;
  readonly rules: Rules;
  readonly functions = new Map<string, FunctionDeclaration>();
  frame = new Frame();
  at = 0;
  current: Stmt | Case | undefined;
  #fuel = 0;

  constructor(vocabulary: Vocabulary) {
    this.profile = vocabulary.profile;
    this.rules = new Rules(vocabulary);
  }

  /** A jump out of the statement is ignored, as what follows it is generated all the same. */
  run(statement: Stmt): void {
    execute(statement, this.#start(this.frame));
  }

  /** The value of an expression, leaving every variable as it was. */
  peek(expr: Expr): Value {
    return operand(expr, this.#start(new Frame(this.frame.names, this.frame.values.slice())));
  }

  #start(frame: Frame): Environment {
    this.#fuel = FUEL;
    return { machine: this, functions: this.functions, frame, callee: undefined, returned: VOID };
  }

  rulesAt(): Rules {
    return this.rules;
  }

  read(literal: Literal | BareInteger): Literal | BareInteger {
    return literal;
  }

  malformed(): never {
    return unfit();
  }

  evaluated(expr: Expr, value: Value): void {
    if (expr.type === "container" && "weight" in value && value.weight > HEAVIEST_CONTAINER) unfit();
  }

  tick(): void {
    if (this.#fuel-- === 0) unfit();
  }

  enterCall(): void {
    this.tick();
  }

  /** Makes another array, as the copies of a frame share theirs. */
  store(array: ArrayValue, place: number, item: Value): ArrayValue {
    return { ...array, items: array.items.with(place, item) };
  }
}
