import { MAX_CALL_DEPTH, MAX_HEAP_BYTES, MAX_NOTICES, MAX_OUTPUT_BYTES, OBJECT_BYTES } from "../../language/limits.ts";
import type { Notice, Outcome } from "../../language/outcome.ts";
import type { Cell, Profile, Rule } from "../../language/profiles/profile.ts";
import type { Program } from "../../language/program.ts";
import { Exhaustion, Trap } from "../../language/semantics/context.ts";
import { type Application, Evaluator } from "../../language/semantics/evaluator.ts";
import type { Host } from "../../language/semantics/interpreter/environment.ts";
import type { ArrayValue, Datum } from "../../language/semantics/interpreter/frame.ts";
import type { Position } from "../../language/syntax/source.ts";
import type { BareInteger, Case, Expr, Literal, Stmt } from "../../language/syntax/tree.ts";
import { show } from "../../language/values/show.ts";
import type { Value } from "../../language/values/value.ts";
import { LiteralReader } from "./read-literal.ts";

/** Watches a run, for coverage, shrinking and attribution. */
export interface Observer {
  /** A rule was chosen, for an operation or for the items of a container. */
  rule?(rule: Rule, cell: Cell): void;
  /** An operation at this place is over. `printed` is how many lines are out so far. */
  applied?(application: Application & { readonly at: Position; readonly printed: number }): void;
  /** A statement is about to run. */
  statement?(statement: Stmt, printed: number): void;
  /** An expression gave this value. Arrays are not reported. */
  value?(expr: Expr, value: Value): void;
  /** The run ended, having spent this much fuel. */
  end?(fuel: number): void;
}

/** Items can share one long string, so a container's text is measured before it is built. */
function stringBytes(value: Datum): number {
  if (value.kind === "string") return value.value.length;
  if (value.kind === "box") return value.payload ? stringBytes(value.payload) : 0;
  const parts = value.kind === "dict" ? [...value.keys, ...value.items] : "items" in value ? value.items : [];
  return parts.reduce((sum, part) => sum + stringBytes(part), 0);
}

/** The state of one run: what it has printed, where it is, and what it has left of each bounded resource. */
export class Machine implements Host {
  readonly program: Program;
  readonly profile: Profile;
  readonly observer: Observer;
  readonly rules: Evaluator;
  /** The place to blame for a trap or a notice. */
  at: Position = 0;
  current: Stmt | Case | undefined;
  readonly #output: string[] = [];
  readonly #notices: Notice[] = [];
  readonly #literals: LiteralReader;
  readonly #fuel: number;
  #spent = 0;
  #depth = 0;
  #heap = 0;
  #outputBytes = 0;

  constructor(program: Program, fuel: number, observer: Observer = {}) {
    this.program = program;
    this.profile = program.profile;
    this.observer = observer;
    this.#fuel = fuel;
    this.#literals = new LiteralReader(program.source.text);
    this.rules = new Evaluator(program.profile, {
      rule: (rule, cell) => {
        observer.rule?.(rule, cell);
        if (rule.notice) this.#notice(rule);
      },
      applied:
        observer.applied && ((done) => observer.applied?.(Object.assign(done, { at: this.at, printed: this.printed }))),
      string: (length) => this.allocate(1, length),
    });
  }

  get printed(): number {
    return this.#output.length;
  }

  /** The rules, with this place to blame. */
  rulesAt(at: Position): Evaluator {
    this.at = at;
    return this.rules;
  }

  fail(kind: Trap["kind"], message: string, at: Position): never {
    this.at = at;
    throw new Trap(kind, message);
  }

  read(literal: Literal | BareInteger): Literal | BareInteger {
    return this.#literals.read(literal);
  }

  malformed(what: string): never {
    throw new Error(`the checker let ${what} through`);
  }

  starting(statement: Stmt): void {
    this.observer.statement?.(statement, this.printed);
  }

  evaluated(expr: Expr, value: Value): void {
    this.observer.value?.(expr, value);
  }

  store(array: ArrayValue, place: number, item: Value): ArrayValue {
    array.items[place] = item;
    return array;
  }

  tick(): void {
    if (this.#spent >= this.#fuel) throw new Exhaustion("fuel");
    this.#spent++;
  }

  enterCall(): void {
    this.tick();
    if (++this.#depth > MAX_CALL_DEPTH) throw new Exhaustion("call depth");
  }

  leaveCall(): void {
    this.#depth--;
  }

  allocate(objects: number, bytes = 0): void {
    this.#heap += objects * OBJECT_BYTES + bytes;
    if (this.#heap > MAX_HEAP_BYTES) throw new Exhaustion("memory");
  }

  /** Fails early for a line that is known to be at least this long, before anyone builds it. */
  reserveOutput(bytes: number): void {
    if (this.#outputBytes + bytes + 1 > MAX_OUTPUT_BYTES) throw new Exhaustion("output");
  }

  printValue(value: Datum): void {
    this.reserveOutput(stringBytes(value));
    this.print(value.kind === "array" ? `array [${value.items.map(show).join(", ")}]` : show(value));
  }

  print(line: string): void {
    this.reserveOutput(line.length);
    this.#outputBytes += line.length + 1;
    this.#output.push(line);
  }

  /** Runs the program. A trap, exhaustion and a bug of the interpreter are three different outcomes. */
  outcomeOf(run: (machine: Machine) => void): Outcome {
    let ending: Pick<Outcome, "status" | "error" | "detail"> = { status: "ok" };
    try {
      run(this);
    } catch (thrown) {
      if (thrown instanceof Trap) {
        ending = {
          status: "error",
          error: { kind: thrown.kind, at: this.program.source.locate(this.at), message: thrown.message },
        };
      } else if (thrown instanceof Exhaustion) ending = { status: "exhausted", detail: thrown.resource };
      else if (thrown instanceof RangeError && /call stack/.test(thrown.message))
        ending = { status: "exhausted", detail: "stack" };
      else ending = { status: "crash", detail: String(thrown) };
    }
    this.observer.end?.(this.#spent);
    const { status, ...why } = ending;
    return {
      status,
      output: this.#output,
      ...why,
      notices: this.#notices,
      ...(this.rules.inexact && { inexact: true }),
    };
  }

  #notice(rule: Rule): void {
    if (this.#notices.length >= MAX_NOTICES) throw new Exhaustion("notices");
    this.#notices.push({ rule: rule.id, at: this.program.source.locate(this.at) });
  }
}
