import type { Profile } from "../language/profiles/profile.ts";
import { Trap } from "../language/semantics/context.ts";
import { type Datum, Frame } from "../language/semantics/interpreter/frame.ts";
import { printOf } from "../language/syntax/build.ts";
import type { Expr, FunctionDeclaration, Stmt } from "../language/syntax/tree.ts";
import type { Kind } from "../language/values/kinds.ts";
import type { Value } from "../language/values/value.ts";
import type { Random } from "./random.ts";
import type { Rules } from "./simulator/rules.ts";
import { Simulator } from "./simulator/simulator.ts";
import { outcomeOf, resultOf, setback, unfit } from "./simulator/unfit.ts";
import type { Style } from "./style.ts";
import type { Vocabulary } from "./vocabulary.ts";

/**
 * An expression and what it gives where it was made. That is a guide only: an effect beside it or a later turn of a
 * loop may change the value, and what counts is the simulator's run of the whole statement.
 */
export interface Known {
  readonly expr: Expr;
  readonly value: Value;
}

export const exprOf = ({ expr }: Known): Expr => expr;

/** A function that any later expression may call, with the kinds that it was made for. */
export interface Callable {
  readonly name: string;
  readonly params: readonly Kind[];
}

/** Where the next statement goes. */
export interface Surroundings {
  readonly depth: number;
  readonly inLoop: boolean;
  /** The kind that a `return` gives here. None at the top level. */
  readonly result?: Kind;
}

/** One program under construction. A statement joins it only once the simulator has run it. */
export class Builder {
  readonly random: Random;
  readonly vocabulary: Vocabulary;
  readonly profile: Profile;
  readonly style: Style;
  readonly simulator: Simulator;
  readonly rules: Rules;
  /** Whether whole floats are written as bare integers, in a profile that reads them so. */
  readonly bareFloats: boolean;
  readonly tags: string[] = [];
  readonly functions: FunctionDeclaration[] = [];
  readonly callables: Callable[] = [];
  /** The constants so far, to use again. */
  readonly constants: Value[] = [];
  /** The value that each variable is known to have had, from a print or from its declaration. */
  readonly shown = new Map<string, Datum>();
  /** Variables that only their own strategy may change, such as loop counters. */
  readonly reserved = new Set<string>();
  /** Expressions whose variables are still in scope, to use again. */
  subexpressions: Expr[] = [];
  block: Stmt[] = [];
  around: Surroundings = { depth: 0, inLoop: false };
  /** Whether code that never runs may hold a TypeError. It must not where the one violation is to be planted. */
  hidesViolations = false;
  #names = 0;

  constructor(random: Random, vocabulary: Vocabulary, style: Style) {
    this.random = random;
    this.vocabulary = vocabulary;
    this.profile = vocabulary.profile;
    this.style = style;
    this.simulator = new Simulator(vocabulary);
    this.rules = this.simulator.rules;
    this.bareFloats = random.chance(0.6);
  }

  get frame(): Frame {
    return this.simulator.frame;
  }

  /** Whether a loop may start here. Some targets allow none inside another. */
  get mayLoop(): boolean {
    return !this.around.inLoop || this.vocabulary.has("construct:nested-loop");
  }

  /** The letter says what it is for: `v` a variable, `p` a parameter, `i` a counter, `a` an array, `g` a function. */
  fresh(letter: "v" | "p" | "i" | "a" | "g"): string {
    return letter + this.#names++;
  }

  kind(): Kind {
    return this.random.weighted(this.style.kinds);
  }

  emit(...statements: readonly Stmt[]): void {
    for (const statement of statements) {
      this.simulator.run(statement);
      this.block.push(statement);
      if (statement.type === "assign" && statement.target.type === "variable") this.shown.delete(statement.target.name);
      if (statement.type === "print" && statement.value.type === "variable") this.markShown(statement.value.name);
    }
  }

  /** Emits a print of each expression that could be made. */
  print(...results: readonly (Pick<Known, "expr"> | undefined)[]): void {
    for (const result of results) if (result) this.emit(printOf(result.expr));
  }

  markShown(name: string): void {
    this.shown.set(name, this.frame.get(name) ?? unfit());
  }

  define(declaration: FunctionDeclaration): void {
    this.functions.push(declaration);
    this.simulator.functions.set(declaration.name, declaration);
  }

  /** An expression with its value, unless it fails. */
  known(expr: Expr): Known | undefined {
    return resultOf(() => ({ expr, value: this.simulator.peek(expr) }));
  }

  /** Gives a function that comes back to this block, with these variables. */
  #bookmark(frame = this.frame): () => void {
    const { block, around, subexpressions } = this;
    return () => {
      this.block = block;
      this.around = around;
      this.subexpressions = subexpressions;
      this.simulator.frame = frame;
    };
  }

  /** Builds a block as if it ran now, and then forgets that it did. The caller emits the statement around it. */
  nested(build: () => void, changes?: Partial<Surroundings>, frame = this.frame.copy()): Stmt[] {
    const goBack = this.#bookmark();
    const inner: Stmt[] = [];
    this.block = inner;
    this.around = { ...this.around, depth: this.around.depth + 1, ...changes };
    this.subexpressions = this.subexpressions.slice();
    this.simulator.frame = frame;
    build();
    goBack();
    return inner;
  }

  /** Builds a function's body, as if it were called now with these values. */
  body(names: string[], values: Datum[], result: Kind | undefined, build: () => void): Stmt[] {
    const isolated = (): void => {
      this.subexpressions = [];
      build();
    };
    return this.nested(isolated, { result, inLoop: false }, new Frame(names.slice(), values.slice()));
  }

  /** Runs a builder of statements, and undoes all that it did if it fails or is unfit. */
  attempt(tag: string, build: (b: Builder) => void): boolean {
    const goBack = this.#bookmark(this.frame.copy());
    const lists = [this.block, this.subexpressions, this.functions, this.callables, this.tags];
    const lengths = lists.map((list) => list.length);
    try {
      build(this);
      this.tags.push(tag);
      return true;
    } catch (thrown) {
      setback(thrown);
      for (const [i, list] of lists.entries()) list.length = lengths[i] as number;
      goBack();
      return false;
    }
  }

  /** The error that statements end in, if they do. It leaves every variable as it was. */
  failureOf(statements: readonly Stmt[]): Trap | undefined {
    const goBack = this.#bookmark();
    this.simulator.frame = this.frame.copy();
    const failure = outcomeOf(() => {
      for (const statement of statements) this.simulator.run(statement);
    });
    goBack();
    return failure instanceof Trap ? failure : undefined;
  }
}
