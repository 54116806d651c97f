import { interned } from "../interned.ts";
import { MAX_ARRAY_LENGTH } from "../limits.ts";
import { CONTAINER_KINDS, type ContainerKind } from "../values/kinds.ts";
import { VOID } from "../values/value.ts";
import { parseCount, parseLiteral, readBytes } from "./literals.ts";
import { parseBraced, parseJump } from "./parse-control.ts";
import { parseArguments, parseExpression } from "./parse-expression.ts";
import { parseBlock } from "./parse-statement.ts";
import { parseParams, parseResult, parseTypes } from "./parse-type.ts";
import type { Scanner } from "./scanner.ts";
import type { Position } from "./source.ts";
import { type AnyExpr, type AnyType, BUILTINS, type NodeOf } from "./tree.ts";

const COMPREHENSION = /\s*for\s/y;

export function parsePrimary(scanner: Scanner, head: boolean): AnyExpr {
  const { token, at, structural } = scanner;
  if (token === "[") {
    const inside = structural && scanner.precedes(COMPREHENSION) ? parseComprehension : parseArray;
    return scanner.enclosed("[", "]", () => inside(scanner, at));
  }
  return (
    parseLiteral(scanner) ?? (structural ? parseStructural : parsePlain)(scanner, head) ?? parseNamed(scanner, head)
  );
}

function parsePlain(scanner: Scanner): AnyExpr | undefined {
  const { token, at } = scanner;
  switch (token) {
    case "(":
      return Object.assign(scanner.enclosed("(", ")", parseExpression), { open: at });
    case "void":
      return { type: "literal", at: scanner.next(), value: VOID };
    case 'f"':
      return parseInterpolation(scanner);
    case "new":
      scanner.next();
      return { type: "new", at, className: scanner.name("the name of a class"), args: parseArguments(scanner) };
    default: {
      const kind = interned(CONTAINER_KINDS, token);
      return kind && parseContainer(scanner, kind);
    }
  }
}

function parseStructural(scanner: Scanner, head: boolean): AnyExpr | undefined {
  const { token, at } = scanner;
  switch (token) {
    case "(": {
      const group = scanner.group(parseExpression);
      return Array.isArray(group) ? { type: "tuple", at, items: group } : Object.assign(group, { open: at });
    }
    case "void":
      return { type: "tuple", at: scanner.next(), items: [] };
    case 'f"':
      return scanner.fail("this profile has no interpolation; print the parts, or a tuple of them");
    case "fn": {
      scanner.next();
      const params = scanner.is("(") ? parseParams(scanner) : [];
      return { type: "closure", at, params, ...parseResult(scanner), body: parseBlock(scanner) };
    }
    case "yield":
      return { type: "yield", at: scanner.next(), value: parseExpression(scanner, head) };
    default:
      return parseJump(scanner, head) ?? parseBraced(scanner);
  }
}

function parseNamed(scanner: Scanner, head: boolean): AnyExpr {
  const { at, structural } = scanner;
  const name = scanner.name("an expression");
  if (scanner.eat("::")) return parseQualified(scanner, at, name);
  if (structural && !head && scanner.follows("{")) return parseRecord(scanner, at, name);
  if (!scanner.is("(") || (scanner.startsStatement && !structural)) return { type: "variable", at, name };
  if (name === "print") scanner.fail("print is a statement and has no value", at);
  const builtin = BUILTINS.find((each) => each === name && (!structural || each === "opaque"));
  if (builtin) return { type: "builtin", at, name: builtin, operand: scanner.enclosed("(", ")", parseExpression) };
  // Where functions are values, a call is a postfix operator.
  return structural ? { type: "variable", at, name } : { type: "call", at, name, args: parseArguments(scanner) };
}

/** What follows `name::`. */
function parseQualified(scanner: Scanner, at: Position, name: string): AnyExpr {
  if (!scanner.structural) {
    scanner.expect("class");
    return { type: "class", at, name };
  }
  if (scanner.is("(")) return parseRecord(scanner, at, name, parseTypes(scanner));
  const variant = scanner.name("the name of a variant");
  return { type: "variant", at, name, variant, args: scanner.follows("(") ? parseArguments(scanner) : [] };
}

function parseRecord(scanner: Scanner, at: Position, name: string, args?: AnyType[]): AnyExpr {
  const fields = scanner.members((): NodeOf<"field-value"> => {
    const start = scanner.at;
    const field = scanner.name("the name of a field");
    scanner.expect(":");
    return { type: "field-value", at: start, field, value: parseExpression(scanner) };
  });
  return { type: "record", at, name, ...(args && { args }), fields };
}

function parseArray(scanner: Scanner, at: Position): AnyExpr {
  const items: AnyExpr[] = [];
  while (!scanner.is("]")) {
    const value = parseExpression(scanner);
    if (items.push(value) === 1 && scanner.structural && scanner.eat(";"))
      return { type: "repeat", at, value, length: parseCount(scanner, "the length of the array") };
    if (!scanner.eat(",") && !scanner.is("]")) scanner.expected('"," or "]"');
  }
  if (items.length > MAX_ARRAY_LENGTH) scanner.fail(`an array may have at most ${MAX_ARRAY_LENGTH} elements`, at);
  return { type: "array", at, items };
}

function parseComprehension(scanner: Scanner, at: Position): AnyExpr {
  scanner.expect("for");
  const name = scanner.name("the name of the counter");
  scanner.expect("in");
  const from = parseCount(scanner, "a literal bound");
  scanner.expect("..");
  const to = parseCount(scanner, "a literal bound");
  return { type: "comprehension", at, name, from, to, body: parseBlock(scanner) };
}

function parseContainer(scanner: Scanner, kind: ContainerKind): AnyExpr {
  const at = scanner.next();
  const entries = scanner.list("[", "]", () => {
    const first = parseExpression(scanner);
    if (kind !== "dict") return [first];
    scanner.expect("=>");
    return [first, parseExpression(scanner)];
  });
  return { type: "container", at, kind, items: entries.flat() };
}

function parseInterpolation(scanner: Scanner): AnyExpr {
  const { at } = scanner;
  const texts: string[] = [];
  const holes: AnyExpr[] = [];
  for (;;) {
    const { bytes, closed } = readBytes(scanner, at, true);
    texts.push(bytes);
    if (closed) return { type: "interpolation", at, texts, holes };
    holes.push(parseExpression(scanner));
    if (!scanner.is("}")) scanner.expected('"}" to end the hole');
  }
}
