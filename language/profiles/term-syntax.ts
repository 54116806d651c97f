import { interned } from "../interned.ts";
import { holds, INT_KINDS } from "../values/kinds.ts";
import { bool, type Constant, f64, int, string, VOID } from "../values/value.ts";
import { type Path, ProfileError } from "./profile-error.ts";

/** A term as written, before its conversions are resolved for a cell. */
export type TermSyntax =
  | { readonly type: "name"; readonly name: string }
  | { readonly type: "constant"; readonly value: Constant }
  | { readonly type: "call"; readonly name: string; readonly args: readonly TermSyntax[] };

const TOKEN = /'[ -&(-~]*'|"[ !#-~]*"|-?[\w.]+|\S/g;
const MAX_TOKENS = 500;
const WORDS = new Map<string, Constant>([
  ["true", bool(true)],
  ["false", bool(false)],
  ["void", VOID],
]);

/** An integer with no suffix is an i64. Strings are printable ASCII in either kind of quotes, with no escapes. */
function constant(token: string): Constant | undefined {
  if (/^['"]./.test(token)) return string(token.slice(1, -1));
  if (/^(-?\d+\.\d+|NaN|-?Infinity)$/.test(token)) return f64(Number(token));
  const [, digits, suffix = "i64"] = /^(-?\d+)([iu]\d+)?$/.exec(token) ?? [];
  const kind = interned(INT_KINDS, suffix);
  return digits && kind && holds(kind, BigInt(digits)) ? int(kind, BigInt(digits)) : WORDS.get(token);
}

export function parseTerm(text: string, path: Path): TermSyntax {
  const tokens = text.match(TOKEN) ?? [];
  if (tokens.length > MAX_TOKENS) throw new ProfileError(path, `a term may have at most ${MAX_TOKENS} tokens.`);
  let next = 0;
  const fail = (wanted: string): never => {
    const found = next < tokens.length ? `"${tokens[next]}"` : "its end";
    throw new ProfileError(path, `expected ${wanted} in the term, found ${found}.`);
  };
  const eat = (token: string): boolean => tokens[next] === token && ++next > 0;
  const term = (): TermSyntax => {
    const name = tokens[next] ?? "";
    const value = constant(name);
    if (!value && !/^[A-Za-z_]/.test(name)) fail("an operand, a constant or a call");
    next++;
    if (value) return { type: "constant", value };
    if (!eat("(")) return { type: "name", name };
    const args = [term()];
    while (eat(",")) args.push(term());
    return eat(")") ? { type: "call", name, args } : fail('"," or ")"');
  };
  const whole = term();
  return next === tokens.length ? whole : fail("nothing more");
}
