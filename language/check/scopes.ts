/** Names in nested blocks. A later declaration hides an earlier one until its block ends. */
export class Scopes<T> {
  readonly #visible = new Map<string, T | undefined>();
  readonly #hidden: [name: string, before: T | undefined][] = [];

  declare(name: string, meaning: T): void {
    this.#hidden.push([name, this.#visible.get(name)]);
    this.#visible.set(name, meaning);
  }

  find(name: string): T | undefined {
    return this.#visible.get(name);
  }

  names(): string[] {
    return [...this.#visible.keys()].filter((name) => this.find(name) !== undefined);
  }

  /** Starts a block. Pass the result to `close`. */
  open(): number {
    return this.#hidden.length;
  }

  /** What `inside` declares is out of sight afterwards. */
  within<R>(inside: () => R): R {
    const mark = this.open();
    const result = inside();
    this.close(mark);
    return result;
  }

  close(mark: number): void {
    while (this.#hidden.length > mark) this.#visible.set(...(this.#hidden.pop() as [string, T | undefined]));
  }
}
