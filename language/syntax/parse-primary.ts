import { type ContainerKind, isContainerKind } from "../values/kinds.ts";
import { bool, string, VOID } from "../values/value.ts";
import { parseNumber, readBytes, startsNumber } from "./literals.ts";
import { parseEnclosed, parseExpression } from "./parse-expression.ts";
import type { Scanner } from "./scanner.ts";
import { BUILTINS, type BuiltinName, type Expr } from "./tree.ts";

export function parsePrimary(scanner: Scanner): Expr {
  const { token, at } = scanner;
  if (startsNumber(scanner)) return parseNumber(scanner, false, at);
  switch (token) {
    case "(":
      return Object.assign(parseEnclosed(scanner, "(", ")"), { open: at });
    case "[":
      return { type: "array", at, items: parseList(scanner, "[", "]") };
    case '"':
      return { type: "literal", at, value: string(parseString(scanner)) };
    case 'f"':
      return parseInterpolation(scanner);
    case "true":
    case "false":
    case "void":
      return { type: "literal", at: scanner.next(), value: token === "void" ? VOID : bool(token === "true") };
    case "new":
      scanner.next();
      return { type: "new", at, className: scanner.name("the name of a class"), args: parseList(scanner, "(", ")") };
    default:
      return isContainerKind(token) ? parseContainer(scanner, token) : parseNamed(scanner);
  }
}

export function parseString(scanner: Scanner): string {
  return readBytes(scanner, scanner.at, false).bytes;
}

function parseList(scanner: Scanner, open: string, close: string): Expr[] {
  return scanner.list(open, close, parseExpression);
}

function parseNamed(scanner: Scanner): Expr {
  const { at } = scanner;
  const name = scanner.name("an expression");
  if (scanner.eat("::")) {
    scanner.expect("class");
    return { type: "class", at, name };
  }
  if (!scanner.is("(") || scanner.startsStatement) return { type: "variable", at, name };
  if (name === "print") scanner.fail("print is a statement and has no value", at);
  if (!(BUILTINS as readonly string[]).includes(name))
    return { type: "call", at, name, args: parseList(scanner, "(", ")") };
  return { type: "builtin", at, name: name as BuiltinName, operand: parseEnclosed(scanner, "(", ")") };
}

function parseContainer(scanner: Scanner, kind: ContainerKind): Expr {
  const at = scanner.next();
  const entries = scanner.list("[", "]", () => {
    const first = parseExpression(scanner);
    if (kind !== "dict") return [first];
    scanner.expect("=>");
    return [first, parseExpression(scanner)];
  });
  return { type: "container", at, kind, items: entries.flat() };
}

function parseInterpolation(scanner: Scanner): Expr {
  const { at } = scanner;
  const texts: string[] = [];
  const holes: Expr[] = [];
  for (;;) {
    const { bytes, closed } = readBytes(scanner, at, true);
    texts.push(bytes);
    if (closed) return { type: "interpolation", at, texts, holes };
    holes.push(parseExpression(scanner));
    if (!scanner.is("}")) scanner.expected('"}" to end the hole');
  }
}
