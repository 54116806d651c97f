import { atStatementEnd } from "../parse-statement.ts";
import type { Scanner } from "../scanner.ts";
import { parseExpression } from "./parse-expression.ts";
import { parseLiteral, parseNumeral } from "./parse-primary.ts";
import { parseBlock, parseStatement } from "./parse-statement.ts";
import { parseMembers, parseName } from "./tokens.ts";
import type { Arm, Binding, Block, Expr, Pattern } from "./tree.ts";

/** An expression that steers control, if one comes. */
export function parseControl(scanner: Scanner, head: boolean): Expr | undefined {
  const { token, at } = scanner;
  switch (token) {
    case "break":
    case "return": {
      scanner.next();
      const bare = atStatementEnd(scanner) || ",)]".includes(scanner.token) || (head && scanner.is("{"));
      return bare ? { type: token, at } : { type: token, at, value: parseExpression(scanner, head) };
    }
    case "continue":
      return { type: token, at: scanner.next() };
    case "yield":
      return { type: token, at: scanner.next(), value: parseExpression(scanner, head) };
    default:
      return parseBraced(scanner);
  }
}

/** An expression that ends with its own brace, if one comes. */
export function parseBraced(scanner: Scanner): Expr | undefined {
  const { token, at } = scanner;
  switch (token) {
    case "{":
      return { type: "block", at, body: parseBlock(scanner) };
    case "if":
      return parseIf(scanner);
    case "match":
      return parseMatch(scanner);
    case "loop":
      return { type: token, at: scanner.next(), body: parseBlock(scanner) };
    case "while":
      return { type: token, at: scanner.next(), condition: parseExpression(scanner, true), ...parseLoopBody(scanner) };
    case "for": {
      scanner.next();
      const { name } = parseBinding(scanner);
      scanner.expect("in");
      const from = parseExpression(scanner, true);
      scanner.expect("..");
      return { type: token, at, name, from, to: parseExpression(scanner, true), ...parseLoopBody(scanner) };
    }
    default:
      return undefined;
  }
}

function parseLoopBody(scanner: Scanner): { body: Block; alternate?: Block } {
  const body = parseBlock(scanner);
  return scanner.eat("else") ? { body, alternate: parseBlock(scanner) } : { body };
}

function parseIf(scanner: Scanner): Expr {
  const at = scanner.next();
  const condition = parseExpression(scanner, true);
  const consequent = parseBlock(scanner);
  if (!scanner.eat("else")) return { type: "if", at, condition, consequent };
  if (!scanner.is("if")) return { type: "if", at, condition, consequent, alternate: parseBlock(scanner) };
  scanner.enter();
  const value = scanner.leave(parseIf(scanner));
  const alternate: Block = [{ type: "expression", at: value.at, value }];
  return { type: "if", at, condition, consequent, alternate, chained: true };
}

function parseMatch(scanner: Scanner): Expr {
  const at = scanner.next();
  const subject = parseExpression(scanner, true);
  const arms: Arm[] = [];
  scanner.enter();
  parseMembers(scanner, () => {
    const pattern = parsePattern(scanner);
    scanner.expect("=>");
    // A statement such as `print(x)` may stand for the block that holds it.
    const body = parseStatement(scanner);
    const value: Expr = body.type === "expression" ? body.value : { type: "block", at: body.at, body: [body] };
    arms.push({ type: "arm", at: pattern.at, pattern, value });
  });
  return scanner.leave({ type: "match", at, subject, arms });
}

export function parseBinding(scanner: Scanner): Binding {
  return { type: "binding", at: scanner.at, name: parseName(scanner, "a name") };
}

function parsePattern(scanner: Scanner): Pattern {
  const { at } = scanner;
  if (scanner.eat("-")) return parseNumeral(scanner, true, at);
  const literal = parseLiteral(scanner);
  if (literal) return literal;
  const name = parseName(scanner, "a pattern");
  if (!scanner.eat("::")) return { type: "binding", at, name };
  const variant = parseName(scanner, "the name of a variant");
  const bindings = scanner.is("(") ? scanner.list("(", ")", () => parseBinding(scanner)) : [];
  return { type: "variant-pattern", at, name, variant, bindings };
}
