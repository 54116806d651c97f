import { interned } from "../interned.ts";
import { parseLiteral, parseNumber } from "./literals.ts";
import { parseExpression, parseHead } from "./parse-expression.ts";
import { asStatement, parseBlock, parseStatement } from "./parse-statement.ts";
import type { Scanner } from "./scanner.ts";
import type { AnyBlock, AnyExpr, Control, NodeOf, Pattern } from "./tree.ts";

const JUMPS = ["break", "continue", "return"] as const;

/** A `break`, `continue` or `return`, if one comes. */
export function parseJump(scanner: Scanner, head = false): NodeOf<Control> | undefined {
  const type = interned(JUMPS, scanner.token);
  if (!type) return undefined;
  const at = scanner.next();
  if (type === "continue" || (type === "break" && !scanner.structural)) return { type, at };
  const bare = scanner.endsStatement || ",)]".includes(scanner.token) || (head && scanner.is("{"));
  return bare ? { type, at } : { type, at, value: parseExpression(scanner, head) };
}

/** A construct that ends with its own brace, if one comes. */
export function parseBraced(scanner: Scanner): AnyExpr | undefined {
  const { token, at, structural } = scanner;
  switch (token) {
    case "if":
      return parseIf(scanner);
    case "while":
      return { type: "while", at: scanner.next(), condition: parseHead(scanner), ...parseLoopBody(scanner) };
    case "for":
      return parseFor(scanner);
    case "{":
      return structural ? { type: "block", at, body: parseBlock(scanner) } : undefined;
    case "loop":
      return structural ? { type: "loop", at: scanner.next(), body: parseBlock(scanner) } : undefined;
    case "match":
      return structural ? parseMatch(scanner) : undefined;
    default:
      return undefined;
  }
}

function parseLoopBody(scanner: Scanner): { body: AnyBlock; alternate?: AnyBlock } {
  const body = parseBlock(scanner);
  return scanner.structural && scanner.eat("else") ? { body, alternate: parseBlock(scanner) } : { body };
}

function parseIf(scanner: Scanner): NodeOf<"if"> {
  const at = scanner.next();
  const condition = parseHead(scanner);
  const consequent = parseBlock(scanner);
  if (!scanner.eat("else")) return { type: "if", at, condition, consequent };
  if (!scanner.is("if")) return { type: "if", at, condition, consequent, alternate: parseBlock(scanner) };
  scanner.enter();
  const alternate = [asStatement(scanner, scanner.leave(parseIf(scanner)))];
  return { type: "if", at, condition, consequent, alternate, ...(scanner.structural && { chained: true }) };
}

function parseFor(scanner: Scanner): NodeOf<"for"> {
  const at = scanner.next();
  const name = scanner.name("the name of the counter");
  scanner.expect("in");
  const from = parseHead(scanner);
  scanner.expect("..");
  return { type: "for", at, name, from, to: parseHead(scanner), ...parseLoopBody(scanner) };
}

export function parseSwitch(scanner: Scanner): NodeOf<"switch"> {
  const at = scanner.next();
  const subject = parseHead(scanner);
  const cases: NodeOf<"case">[] = [];
  let fallback: AnyBlock | undefined;
  scanner.expect("{");
  while (!scanner.eat("}")) {
    if (scanner.is("case"))
      cases.push({ type: "case", at: scanner.next(), value: parseHead(scanner), body: parseBlock(scanner) });
    else if (!fallback && scanner.eat("default")) fallback = parseBlock(scanner);
    else if (!scanner.eat(";")) scanner.expected(fallback ? '"case" or "}"' : '"case", "default" or "}"');
  }
  return { type: "switch", at, subject, cases, ...(fallback && { fallback }) };
}

function parseMatch(scanner: Scanner): AnyExpr {
  const at = scanner.next();
  const subject = parseHead(scanner);
  scanner.enter();
  return scanner.leave({ type: "match", at, subject, arms: scanner.members(parseArm) });
}

function parseArm(scanner: Scanner): NodeOf<"arm"> {
  const pattern = parsePattern(scanner);
  scanner.expect("=>");
  // A statement such as `print(x)` may stand for the block that holds it.
  const body = parseStatement(scanner);
  const value: AnyExpr = body.type === "expression" ? body.value : { type: "block", at: body.at, body: [body] };
  return { type: "arm", at: pattern.at, pattern, value };
}

function parsePattern(scanner: Scanner): Pattern {
  const { at } = scanner;
  const literal = scanner.eat("-") ? parseNumber(scanner, true, at) : parseLiteral(scanner);
  if (literal) return literal;
  const name = scanner.name("a pattern");
  if (!scanner.eat("::")) return { type: "binding", at, name };
  const variant = scanner.name("the name of a variant");
  return { type: "variant-pattern", at, name, variant, bindings: parseBindings(scanner) };
}

/** Names in parentheses, if they come. */
export function parseBindings(scanner: Scanner): NodeOf<"binding">[] {
  if (!scanner.is("(")) return [];
  return scanner.list("(", ")", () => ({ type: "binding", at: scanner.at, name: scanner.name("a name") }));
}
