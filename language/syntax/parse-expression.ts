import type { BinaryOperator } from "../profiles/profile.ts";
import { parseNumber, startsNumber } from "./literals.ts";
import { COMPARISON, PRECEDENCE } from "./operators.ts";
import { parsePrimary, parseString } from "./parse-primary.ts";
import { parseType } from "./parse-type.ts";
import type { Scanner } from "./scanner.ts";
import type { Position } from "./source.ts";
import type { Expr } from "./tree.ts";

/** An expression whose infix operators bind at least as tightly as `least`. */
export function parseExpression(scanner: Scanner, least = 1): Expr {
  scanner.enter();
  let left = parsePrefix(scanner);
  for (;;) {
    const operator = scanner.token;
    const level = PRECEDENCE.get(operator) ?? 0;
    if (level < least || scanner.startsStatement) return scanner.leave(left);
    const at = scanner.next();
    if (operator === "." && !scanner.afterSpace)
      scanner.fail("concatenation needs a space on each side of its dot", at);
    if (operator === "as") {
      left = { type: "cast", at, operand: left, target: parseType(scanner) };
      continue;
    }
    const right = parseExpression(scanner, operator === "**" ? level : level + 1);
    left =
      operator === "&&" || operator === "||"
        ? { type: "logical", at, operator, left, right }
        : { type: "binary", at, operator: operator as BinaryOperator, left, right };
    if (level === COMPARISON && PRECEDENCE.get(scanner.token) === COMPARISON && !scanner.startsStatement) {
      scanner.fail("comparisons do not chain; join them with && or add parentheses");
    }
  }
}

function parsePrefix(scanner: Scanner): Expr {
  const operator = scanner.token;
  if (operator !== "-" && operator !== "!" && operator !== "~" && operator !== "++" && operator !== "--") {
    return parsePostfix(scanner, parsePrimary(scanner));
  }
  const at = scanner.next();
  if (operator === "-" && !scanner.afterSpace && startsNumber(scanner))
    return parsePostfix(scanner, parseNumber(scanner, true, at));
  scanner.enter();
  const operand = scanner.leave(parsePrefix(scanner));
  return operator === "++" || operator === "--"
    ? update(scanner, at, operator, true, operand)
    : { type: "unary", at, operator, operand };
}

function update(scanner: Scanner, at: Position, operator: "++" | "--", prefix: boolean, target: Expr): Expr {
  if (target.type !== "variable") scanner.fail(`${operator} needs a variable`, at);
  return { type: "update", at, operator, prefix, target };
}

function parsePostfix(scanner: Scanner, primary: Expr): Expr {
  let target = primary;
  while (!scanner.startsStatement) {
    const { token, at } = scanner;
    if (token === "++" || token === "--") target = update(scanner, scanner.next(), token, false, target);
    else if (token === "[") target = { type: "index", at, target, index: parseEnclosed(scanner, "[", "]") };
    else if (token === "." && !scanner.afterSpace) target = parseTypeTest(scanner, target);
    else break;
  }
  return target;
}

function parseTypeTest(scanner: Scanner, operand: Expr): Expr {
  const at = scanner.next();
  const method = scanner.token;
  if (method !== "is" && method !== "as") {
    scanner.fail('expected .is("T") or .as("T"); concatenation needs a space on each side of its dot', at);
  }
  scanner.next();
  scanner.expect("(");
  if (!scanner.is('"')) scanner.expected("the name of a type, in quotes");
  const name = parseString(scanner);
  scanner.expect(")");
  return { type: "type-test", at, method, operand, name };
}

export function parseEnclosed(scanner: Scanner, open: string, close: string): Expr {
  return scanner.enclosed(open, close, parseExpression);
}
