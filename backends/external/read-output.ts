import { stripVTControlCharacters } from "node:util";
import type { Outcome } from "../../language/outcome.ts";
import { isFloatKind, isKind } from "../../language/values/kinds.ts";
import { quote, showFloat } from "../../language/values/show.ts";
import type { DialectData } from "./dialect-schema.ts";
import { crash, excerpt, failure, succeeded, unreadable, wasCutOff, wasStopped } from "./failure.ts";
import { declaredOutcome } from "./par.ts";
import type { ProcessResult } from "./process/run-process.ts";
import { mapValues } from "./view.ts";

const PLAIN_LINE = /^(?<kind>\S+)(?: (?<value>.*))?$/s;
const ARRAY_HEADER = /^array (\d+)$/;
const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const SEARCHED = 16_384;

/** An error comes last, or before its stack trace, and a pattern should not have to search a flood. */
const endsOf = (text: string): string =>
  text.length > 2 * SEARCHED ? `${text.slice(0, SEARCHED)}\n${text.slice(-SEARCHED)}` : text;

function readFloat(text: string): number | undefined {
  if (/^[-+]?nan$/i.test(text)) return Number.NaN;
  if (/^[-+]?inf(inity)?$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  return DECIMAL.test(text) ? Number(text) : undefined;
}

/** A target that prints too few digits may add a second number: what the first falls short by. */
function canonicalFloat(kind: string, text: string): string | undefined {
  const numbers = text.split(" ").map(readFloat);
  const [first, rest = 0] = numbers;
  if (first === undefined || numbers.length > 2 || numbers.includes(undefined)) return undefined;
  return `${kind} ${showFloat(rest !== 0 && Number.isFinite(first) ? first + rest : first)}`;
}

/** The lines of stdout. A counted string, `string 3:a\nb`, may hold any byte, and comes back quoted. */
function* linesOf(stdout: string, counted: boolean): Generator<string> {
  const header = /string (\d+):/y;
  for (let from = 0; from < stdout.length; ) {
    header.lastIndex = from;
    const length = counted ? header.exec(stdout)?.[1] : undefined;
    const rest = length === undefined ? from : header.lastIndex + Number(length);
    const found = stdout.indexOf("\n", rest);
    const end = found < 0 ? stdout.length : found;
    const tail = stdout.slice(rest, end).replace(/\r$/, "");
    if (length === undefined) yield tail;
    else if (tail === "" && rest <= end) yield `string ${quote(stdout.slice(rest - Number(length), rest))}`;
    else yield stdout.slice(from, end);
    from = end + 1;
  }
}

/** Turns what a target printed into outcomes, as a dialect's `output` and `errors` describe. */
export class OutputReader {
  readonly #data: DialectData;
  readonly #line: RegExp;
  readonly #ignored: readonly RegExp[];
  readonly #errors: readonly (NonNullable<DialectData["errors"]>[number] & { regex: RegExp })[];

  constructor(data: DialectData) {
    this.#data = data;
    this.#line = data.output?.line === undefined ? PLAIN_LINE : new RegExp(data.output.line);
    this.#ignored = (data.output?.ignore ?? []).map((source) => new RegExp(source));
    this.#errors = (data.errors ?? []).map((entry) => ({ ...entry, regex: new RegExp(entry.pattern, "m") }));
  }

  read(result: ProcessResult, count: number): Outcome[] {
    if (count === 1 && wasCutOff(result)) return [failure([], result)];
    const lines = [...linesOf(result.stdout, this.#data.output?.strings === "counted")].filter(
      (line) => line !== "" && !this.#ignored.some((ignored) => ignored.test(line)),
    );
    if (!this.#data.batch) return [this.#alone(lines, result)];
    const sections: string[][] = [[]];
    for (const line of lines) {
      if (line === "end") sections.push([]);
      else sections.at(-1)?.push(line);
    }
    const unfinished = sections.pop() ?? [];
    const whole = sections.length === count && unfinished.length === 0;
    if (whole && succeeded(result)) return sections.map((section) => this.#section(section));
    if (count === 1) {
      const outcome = this.#alone([...sections.flat(), ...unfinished], result);
      return [succeeded(result) ? crash(outcome.output, 'the output does not close with one line "end"') : outcome];
    }
    // After a clean exit, a wrong count means that the markers cannot be trusted.
    return sections.length < count && !succeeded(result) ? sections.map((section) => this.#section(section)) : [];
  }

  #alone(lines: readonly string[], result: ProcessResult): Outcome {
    const outcome = this.#section(lines);
    if (succeeded(result)) return outcome;
    if (wasStopped(result)) {
      // No error of the language ends so, but a pattern may pick the telling line out of a backtrace.
      const { status, detail = "" } = this.#classify(endsOf(result.stderr), []) ?? {};
      return failure(outcome.output, status === "crash" ? { ...result, stderr: detail } : result);
    }
    if (outcome.status !== "ok" && outcome.status !== "crash") return outcome;
    const rest = lines.slice(this.#values(lines).used).join("\n");
    const said = stripVTControlCharacters(`${endsOf(result.stderr)}\n${endsOf(rest)}`);
    return (
      this.#classify(said, outcome.output) ??
      failure(outcome.output, { ...result, stderr: `${result.stderr}\n${rest}` })
    );
  }

  /** The values that the lines begin with. `array 2` makes one value of the next two. */
  #values(lines: readonly string[]): { output: string[]; used: number } {
    const output: string[] = [];
    let used = 0;
    while (used < lines.length) {
      const line = lines[used] as string;
      const header = ARRAY_HEADER.exec(line);
      const length = Number(header?.[1] ?? 0);
      const items = lines.slice(used + 1, used + 1 + length).flatMap((item) => this.#canonical(item) ?? []);
      const value = header ? `array [${items.join(", ")}]` : this.#canonical(line);
      if (value === undefined || items.length < length) break;
      output.push(value);
      used += 1 + length;
    }
    return { output, used };
  }

  #section(lines: readonly string[]): Outcome {
    const { output, used } = this.#values(lines);
    const [line, ...later] = lines.slice(used);
    if (line === undefined) return { status: "ok", output };
    const declared = later.length === 0 ? declaredOutcome(line, output) : undefined;
    if (declared || !line.startsWith("error ")) return declared ?? unreadable(output, line);
    if (later.some((other) => this.#canonical(other))) return crash(output, "output after an error");
    const message = [line, ...later].join("\n").slice("error ".length, SEARCHED);
    return this.#classify(message, output) ?? crash(output, `no pattern matches the error: ${excerpt(message)}`);
  }

  #canonical(line: string): string | undefined {
    const { kind = "", value = "" } = this.#line.exec(line)?.groups ?? {};
    if (!isKind(kind)) return undefined;
    if (isFloatKind(kind)) return canonicalFloat(kind, value);
    if (kind === "string" && this.#data.output?.strings === "hex")
      return /^[\da-f]*$/i.test(value) && value.length % 2 === 0
        ? `string ${quote(Buffer.from(value, "hex").toString("latin1"))}`
        : undefined;
    const text = value === "" ? kind : `${kind} ${value}`;
    return mapValues(text, (inner, item) => (isFloatKind(inner) && canonicalFloat(inner, item)) || `${inner} ${item}`);
  }

  #classify(said: string, output: readonly string[]): Outcome | undefined {
    for (const { regex, status = "error", kind = "TypeError" } of this.#errors) {
      const found = regex.exec(said);
      if (!found) continue;
      const from = said.lastIndexOf("\n", found.index) + 1;
      const message = excerpt(said.slice(from).split("\n", 1)[0] ?? "");
      const failed = status === "error" || status === "rejected";
      return failed ? { status, output, error: { kind, message } } : { status, output, detail: message };
    }
    return undefined;
  }
}
