import { MAX_ARRAY_LENGTH } from "../../limits.ts";
import { bool, string } from "../../values/value.ts";
import { parseNumber, startsNumber } from "../literals.ts";
import { parseString } from "../parse-primary.ts";
import type { Scanner } from "../scanner.ts";
import type { Position } from "../source.ts";
import type { BareInteger, Literal } from "../tree.ts";
import { parseControl } from "./parse-control.ts";
import { parseExpression, parseOne } from "./parse-expression.ts";
import { parseBlock } from "./parse-statement.ts";
import { parseParams, parseResult, parseTypes } from "./parse-type.ts";
import { follows, parseChar, parseCount, parseGroup, parseHexFloat, parseMembers, parseName, peek } from "./tokens.ts";
import type { Char, Expr, FieldValue, TypeName } from "./tree.ts";

const COMPREHENSION = /\s*for\s/y;

export function parseNumeral(scanner: Scanner, negative: boolean, at: Position): Literal | BareInteger {
  return parseHexFloat(scanner, negative, at) ?? parseNumber(scanner, negative, at);
}

/** A literal with no sign, if one comes. */
export function parseLiteral(scanner: Scanner): Literal | BareInteger | Char | undefined {
  const { token, at } = scanner;
  if (startsNumber(scanner)) return parseNumeral(scanner, false, at);
  if (token === "'") return parseChar(scanner);
  if (token === '"') return { type: "literal", at, value: string(parseString(scanner)) };
  if (token !== "true" && token !== "false") return undefined;
  return { type: "literal", at: scanner.next(), value: bool(token === "true") };
}

export function parsePrimary(scanner: Scanner, head: boolean): Expr {
  const { at } = scanner;
  switch (scanner.token) {
    case "(": {
      const { items, tuple } = parseGroup(scanner, () => parseExpression(scanner));
      return tuple ? { type: "tuple", at, items } : Object.assign(items[0] as Expr, { open: at });
    }
    case "void":
      return { type: "tuple", at: scanner.next(), items: [] };
    case "[":
      return peek(scanner, COMPREHENSION)
        ? scanner.enclosed("[", "]", () => parseComprehension(scanner, at))
        : scanner.enclosed("[", "]", () => parseArray(scanner, at));
    case "fn": {
      scanner.next();
      const params = scanner.is("(") ? parseParams(scanner) : [];
      return { type: "closure", at, params, ...parseResult(scanner), body: parseBlock(scanner) };
    }
    case 'f"':
      return scanner.fail("this profile has no interpolation; print the parts, or a tuple of them");
    default:
      return parseLiteral(scanner) ?? parseControl(scanner, head) ?? parseNamed(scanner, head);
  }
}

export function parseList(scanner: Scanner): Expr[] {
  return scanner.list("(", ")", () => parseExpression(scanner));
}

function parseArray(scanner: Scanner, at: Position): Expr {
  const items: Expr[] = [];
  while (!scanner.is("]")) {
    const value = parseExpression(scanner);
    if (items.push(value) === 1 && scanner.eat(";"))
      return { type: "repeat", at, value, length: parseCount(scanner, "the length of the array") };
    if (!scanner.eat(",") && !scanner.is("]")) scanner.expected('"," or "]"');
  }
  if (items.length > MAX_ARRAY_LENGTH) scanner.fail(`an array may have at most ${MAX_ARRAY_LENGTH} elements`, at);
  return { type: "array", at, items };
}

function parseComprehension(scanner: Scanner, at: Position): Expr {
  scanner.expect("for");
  const name = parseName(scanner, "the name of the counter");
  scanner.expect("in");
  const from = parseCount(scanner, "a literal bound");
  scanner.expect("..");
  const to = parseCount(scanner, "a literal bound");
  return { type: "comprehension", at, name, from, to, body: parseBlock(scanner) };
}

function parseNamed(scanner: Scanner, head: boolean): Expr {
  const { at } = scanner;
  const name = parseName(scanner, "an expression");
  if (scanner.eat("::")) {
    if (scanner.is("(")) return parseRecord(scanner, at, name, parseTypes(scanner));
    const variant = parseName(scanner, "the name of a variant");
    return { type: "variant", at, name, variant, args: follows(scanner, "(") ? parseList(scanner) : [] };
  }
  if (!head && follows(scanner, "{")) return parseRecord(scanner, at, name, undefined);
  if (name === "print" && scanner.is("(")) scanner.fail("print is a statement and has no value", at);
  if (name === "opaque" && scanner.is("(")) return { type: "builtin", at, name, operand: parseOne(scanner, "(", ")") };
  return { type: "variable", at, name };
}

function parseRecord(scanner: Scanner, at: Position, name: string, args: TypeName[] | undefined): Expr {
  const fields: FieldValue[] = [];
  parseMembers(scanner, () => {
    const start = scanner.at;
    const field = parseName(scanner, "the name of a field");
    scanner.expect(":");
    fields.push({ type: "field-value", at: start, field, value: parseExpression(scanner) });
  });
  return { type: "record", at, name, ...(args && { args }), fields };
}
