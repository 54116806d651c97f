import { MAX_NESTING } from "../limits.ts";
import { PREFIX_OPERATORS, spellingOf } from "../operators.ts";
import { COMPOUND, PRECEDENCE, RESERVED } from "./operators.ts";
import type { Position, Source } from "./source.ts";

const OTHER_SYMBOLS = [..."( ) [ ] { } , ; : :: .. = => -> ++ -- '".split(" "), ...PREFIX_OPERATORS.map(spellingOf)];

/** By first character, longest first. */
const SYMBOLS: string[][] = [];
for (const symbol of [...PRECEDENCE.keys(), ...COMPOUND.keys(), ...OTHER_SYMBOLS].sort((a, b) => b.length - a.length)) {
  const first = symbol.charCodeAt(0);
  SYMBOLS[first] = [...(SYMBOLS[first] ?? []), symbol];
}

const STRUCTURAL_KEYWORDS = new Set("match loop yield struct union enum trait impl static const mut dyn".split(" "));

const NUMBER = /0[xob]\w*|\d[\d_]*(?:\.\d[\d_]*)?(?:[eE][+-]?\d+)?\w*/y;

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isLetter = (code: number): boolean => ((code | 32) >= 97 && (code | 32) <= 122) || code === 95;
const isAlphanumeric = (code: number): boolean => isLetter(code) || isDigit(code);
const isLineEnd = (code: number): boolean => code === 10 || code === 13;

/** A cursor with one token of lookahead. A string's token is its opening quote; the parser reads on from there. */
export class Scanner {
  readonly source: Source;
  /** Switches on the constructs of a structural profile, and switches off those that it lacks. */
  readonly structural: boolean;
  kind: "word" | "number" | "symbol" | "quote" | "end" = "end";
  token = "";
  at: Position = 0;
  /** Just past the token. */
  end: Position = 0;
  afterSpace = false;
  afterNewline = false;
  /** Tokens read so far. */
  count = 0;
  /** The token before this one. */
  #previous = "";
  /** Inside brackets, a newline does not end a statement. */
  #brackets = 0;
  #nesting = 0;

  constructor(source: Source, structural = false) {
    this.source = source;
    this.structural = structural;
    this.end = source.text.startsWith("\ufeff") ? 1 : 0;
    this.next();
  }

  /** Moves to the next token, and returns the position of the one it leaves. */
  next(): Position {
    const left = this.at;
    this.count++;
    this.#previous = this.token;
    const { text } = this.source;
    const at = this.#skipSpace();
    const code = text.charCodeAt(at);
    this.at = at;
    if (at >= text.length) this.#take("end", "");
    else if (code === 34) this.#take("quote", '"');
    else if (code === 102 && text.charCodeAt(at + 1) === 34) this.#take("quote", 'f"');
    else if (isLetter(code)) {
      let end = at + 1;
      while (isAlphanumeric(text.charCodeAt(end))) end++;
      this.#take("word", text.slice(at, end));
    } else if (isDigit(code)) {
      NUMBER.lastIndex = at;
      NUMBER.test(text);
      this.#take("number", text.slice(at, NUMBER.lastIndex));
    } else this.#take("symbol", this.#symbol(code));
    return left;
  }

  /** Moves past the first `length` characters of the token, as when `&&` is two borrows. */
  split(length: number): Position {
    this.end = this.at + length;
    return this.next();
  }

  is(token: string): boolean {
    return this.token === token;
  }

  /** Whether the token is this one, and continues the statement. */
  follows(token: string): boolean {
    return this.token === token && !this.startsStatement;
  }

  /** Whether a sticky pattern matches right after the token. */
  precedes(pattern: RegExp): boolean {
    pattern.lastIndex = this.end;
    return pattern.test(this.source.text);
  }

  eat(token: string): boolean {
    if (this.token !== token) return false;
    this.next();
    return true;
  }

  expect(token: string): Position {
    return this.token === token ? this.next() : this.expected(`"${token}"`);
  }

  name(what: string): string {
    const { token } = this;
    if (this.kind !== "word" || RESERVED.has(token) || (this.structural && STRUCTURAL_KEYWORDS.has(token)))
      this.expected(what);
    this.next();
    return token;
  }

  /** Whether the token is on a new line where that ends the statement. */
  get startsStatement(): boolean {
    return this.afterNewline && this.#brackets === 0;
  }

  get endsStatement(): boolean {
    return this.afterNewline || this.kind === "end" || this.is(";") || this.is("}");
  }

  /** Items between brackets, apart by commas. The current token is the opening bracket. */
  list<T>(open: string, close: string, item: (scanner: Scanner) => T): T[] {
    const items: T[] = [];
    this.expect(open);
    this.#brackets++;
    while (!this.is(close)) {
      items.push(item(this));
      if (!this.eat(",") && !this.is(close)) this.expected(`"," or "${close}"`);
    }
    this.#brackets--;
    this.next();
    return items;
  }

  /** One thing between brackets. */
  enclosed<T>(open: string, close: string, item: (scanner: Scanner) => T): T {
    this.expect(open);
    this.#brackets++;
    const inner = item(this);
    this.#brackets--;
    this.expect(close);
    return inner;
  }

  /** The items of a tuple, or the one thing that stands in parentheses with no comma. */
  group<T>(item: (scanner: Scanner) => T): T | T[] {
    let comma = false;
    const items = this.list("(", ")", () => {
      const parsed = item(this);
      comma ||= this.is(",");
      return parsed;
    });
    return comma ? items : (items[0] ?? []);
  }

  /** Calls `step` until the closing brace. Between braces a newline ends a statement again. */
  braces(step: () => void): void {
    const outer = this.#brackets;
    const open = this.expect("{");
    this.#brackets = 0;
    while (!this.is("}")) {
      if (this.kind === "end") this.fail('this "{" is never closed', open);
      step();
    }
    this.#brackets = outer;
    this.next();
  }

  /** Entries between braces, each ended by a comma, a semicolon, a newline or its own closing brace. */
  members<T>(member: (scanner: Scanner) => T): T[] {
    const members: T[] = [];
    this.braces(() => {
      if (this.eat(",") || this.eat(";")) return;
      members.push(member(this));
      if (!this.endsStatement && !this.is(",") && this.#previous !== "}") this.expected('"," or "}"');
    });
    return members;
  }

  /** Every recursion of the parser goes between `enter` and `leave`. */
  enter(): void {
    if (++this.#nesting > MAX_NESTING) this.tooDeep(this.at);
  }

  leave<T>(parsed: T): T {
    this.#nesting--;
    return parsed;
  }

  tooDeep(at: Position): never {
    return this.fail(`nested deeper than the limit of ${MAX_NESTING} levels; name some parts with let`, at);
  }

  expected(what: string): never {
    const found =
      { end: "the end of the file", quote: "a string" }[this.kind as string] ?? `"${this.token.slice(0, 40)}"`;
    return this.fail(
      `expected ${what}, found ${found}`,
      this.kind === "end" ? this.source.text.trimEnd().length : this.at,
    );
  }

  fail(cause: string, at: Position = this.at): never {
    throw this.source.error(at, cause);
  }

  #take(kind: Scanner["kind"], token: string): void {
    this.kind = kind;
    this.token = token;
    this.end = this.at + token.length;
  }

  #symbol(code: number): string {
    const { text } = this.source;
    for (const symbol of SYMBOLS[code] ?? [])
      if (symbol.length === 1 || text.startsWith(symbol, this.at)) return symbol;
    const point = text.codePointAt(this.at) as number;
    const shown =
      point > 32 && point < 127 ? `"${text[this.at]}"` : `U+${point.toString(16).toUpperCase().padStart(4, "0")}`;
    return this.fail(`unexpected character ${shown}`);
  }

  #skipSpace(): Position {
    const { text } = this.source;
    let at = this.end;
    this.afterNewline = false;
    for (; ; at++) {
      const code = text.charCodeAt(at);
      if (isLineEnd(code)) this.afterNewline = true;
      else if (code === 47 && text.charCodeAt(at + 1) === 47) {
        while (at + 1 < text.length && !isLineEnd(text.charCodeAt(at + 1))) at++;
      } else if (code !== 32 && code !== 9) break;
    }
    this.afterSpace = at > this.end;
    return at;
  }
}
