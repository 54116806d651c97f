/** What each name in sight stands for. */
export class Scopes<T> {
  readonly #meanings = new Map<string, T[]>();
  #declared: string[] = [];

  declare(name: string, meaning: T): void {
    const stack = this.#meanings.get(name) ?? [];
    stack.push(meaning);
    this.#meanings.set(name, stack);
    this.#declared.push(name);
  }

  find(name: string): T | undefined {
    return this.#meanings.get(name)?.at(-1);
  }

  /** What `inside` declares is out of sight afterwards. */
  within<R>(inside: () => R): R {
    const outer = this.#declared;
    this.#declared = [];
    const result = inside();
    for (const name of this.#declared) this.#meanings.get(name)?.pop();
    this.#declared = outer;
    return result;
  }
}
