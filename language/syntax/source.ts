import { InputError } from "../input-error.ts";

/** An offset into the source text. Outcomes carry it as `line:column`. */
export type Position = number;

const EXCERPT_WIDTH = 100;

/** A program's text, with the name to blame in messages. */
export class Source {
  readonly text: string;
  readonly name: string;
  readonly #firstLine: number;
  #lineStarts: number[] | undefined;
  #astral = false;

  constructor(text: string, name = "<source>", firstLine = 1) {
    this.#firstLine = firstLine;
    this.text = text;
    this.name = name;
  }

  /** `line:column`, both from 1. Columns count code points. */
  locate(at: Position): string {
    const { line, start } = this.#lineOf(at);
    return `${line}:${(this.#astral ? [...this.text.slice(start, at)].length : at - start) + 1}`;
  }

  /** Bad input at a position, shown with its line and a caret. */
  error(at: Position, cause: string): InputError {
    const { start } = this.#lineOf(at);
    const from = Math.max(start, at - EXCERPT_WIDTH);
    const clean = (text: string): string => text.replace(/\t/g, " ").replace(/\p{Cc}/gu, "?");
    const before = clean(this.text.slice(from, at));
    const after = clean(this.text.slice(at, at + EXCERPT_WIDTH).split(/[\r\n]/)[0] ?? "");
    const caret = `${" ".repeat([...before].length)}^`;
    return new InputError(`${this.name}:${this.locate(at)}: ${cause}\n  ${before}${after}\n  ${caret}`);
  }

  #lineOf(at: Position): { line: number; start: number } {
    if (!this.#lineStarts) {
      this.#lineStarts = [0];
      for (const end of this.text.matchAll(/\r\n?|\n/g)) this.#lineStarts.push(end.index + end[0].length);
      this.#astral = /[\ud800-\udbff]/.test(this.text);
    }
    const starts = this.#lineStarts;
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] as number) <= at) low = middle;
      else high = middle - 1;
    }
    return { line: low + this.#firstLine, start: starts[low] as number };
  }
}
