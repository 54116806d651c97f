import type { Profile } from "../../language/profiles/profile.ts";
import { block } from "../../language/structural/samples/spelling.ts";
import { type Declaration, declare, isNameable, type Type } from "../../language/structural/samples/types.ts";
import type { Random } from "../random.ts";
import type { Pool } from "./pool.ts";

export interface Variable {
  readonly name: string;
  readonly type: Type;
  /** False for what keeps a loop finite or selects a branch. */
  readonly writable: boolean;
}

/** One program while it is being written. */
export class Builder {
  readonly profile: Profile;
  readonly pool: Pool;
  readonly random: Random;
  readonly tags = new Set<string>();
  /** The newest is last. */
  scope: Variable[] = [];
  /** Whether `break` and `continue` may stand here. */
  jumps = false;
  /** Set when a call of `stop()` is written. */
  stops = false;
  /** How many values enclose the one being written. */
  depth = 0;
  #lines: string[] = [];
  #names = 0;
  readonly #declarations = new Set<Declaration>();

  constructor(profile: Profile, pool: Pool, random: Random) {
    this.profile = profile;
    this.pool = pool;
    this.random = random;
  }

  fresh(prefix: string): string {
    return prefix + this.#names++;
  }

  need(declarations: readonly Declaration[]): void {
    for (const declaration of declarations) this.#declarations.add(declaration);
  }

  declare(text: string): void {
    this.#declarations.add({ text, needs: [] });
  }

  /** A type's text, for which the program now has the declarations. */
  spell(type: Type): string {
    this.need(type.needs);
    return type.text;
  }

  emit(statement: string): void {
    this.#lines.push(statement);
  }

  /** Puts a variable in scope that the caller declares. */
  variable(prefix: string, type: Type, writable = isNameable(type)): Variable {
    const variable = { name: this.fresh(prefix), type, writable };
    this.scope.push(variable);
    return variable;
  }

  bind(type: Type, value: string, annotated = false): Variable {
    const variable = this.variable("v", type);
    this.emit(`let ${variable.name}${annotated ? `: ${this.spell(type)}` : ""} = ${value}`);
    return variable;
  }

  /** A variable that suits, most often the newest. */
  find(suits: (variable: Variable) => boolean): Variable | undefined {
    const found = this.scope.filter(suits);
    return found.length > 1 && this.random.chance(0.3) ? this.random.pick(found) : found[found.length - 1];
  }

  /** Runs `write` where only `scope` is visible. */
  within<Result>(scope: readonly Variable[], jumps: boolean, write: () => Result): Result {
    const [outerScope, outerJumps] = [this.scope, this.jumps];
    this.scope = scope.slice();
    this.jumps = jumps;
    const result = write();
    this.scope = outerScope;
    this.jumps = outerJumps;
    return result;
  }

  /** The statements that `write` emits, as a block with a scope of its own. */
  block(write: () => void, scope = this.scope, jumps = this.jumps): string {
    const outer = this.#lines;
    const inner: string[] = [];
    this.#lines = inner;
    this.within(scope, jumps, write);
    this.#lines = outer;
    return block(...inner);
  }

  parameters(variables: readonly Variable[]): string {
    return `(${variables.map(({ name, type }) => `${name}: ${this.spell(type)}`).join(", ")})`;
  }

  /** Declares a function that is handed the newest variables under their own names, and gives the call of it. */
  call(result: Type | undefined, body: () => void): string {
    const handed = this.scope.filter(({ type }) => isNameable(type)).slice(-this.random.between(1, 3));
    const name = this.fresh("f");
    const text = this.block(body, handed, false);
    this.declare(`fn ${name}${this.parameters(handed)}${result ? ` -> ${this.spell(result)}` : ""} ${text}`);
    return `${name}(${handed.map((variable) => variable.name).join(", ")})`;
  }

  source(): string {
    return declare(this.#declarations).concat(this.#lines).join("\n");
  }
}
