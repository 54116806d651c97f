import { isPrefixOperator } from "../operators.ts";
import type { BinaryOperator } from "../profiles/profile.ts";
import { parseNumber, parseString, startsNumber } from "./literals.ts";
import { COMPARISON, PRECEDENCE } from "./operators.ts";
import { parsePrimary } from "./parse-primary.ts";
import { parseIndirection, parseType } from "./parse-type.ts";
import type { Scanner } from "./scanner.ts";
import type { Position } from "./source.ts";
import type { AnyExpr } from "./tree.ts";

/**
 * An expression whose infix operators bind at least as tightly as `least`. In a `head`, such as a condition, a brace
 * after a name opens the body rather than a struct literal.
 */
export function parseExpression(scanner: Scanner, head = false, least = 1): AnyExpr {
  scanner.enter();
  let left = parsePrefix(scanner, head);
  for (;;) {
    const operator = scanner.token;
    const level = PRECEDENCE.get(operator) ?? 0;
    if (level < least || scanner.startsStatement) return scanner.leave(left);
    const at = scanner.next();
    if (operator === "." && !scanner.afterSpace && !scanner.structural)
      scanner.fail("concatenation needs a space on each side of its dot", at);
    if (operator === "as") {
      left = { type: "cast", at, operand: left, target: parseType(scanner) };
      continue;
    }
    const right = parseExpression(scanner, head, operator === "**" ? level : level + 1);
    left =
      operator === "&&" || operator === "||"
        ? { type: "logical", at, operator, left, right }
        : { type: "binary", at, operator: operator as BinaryOperator, left, right };
    if (level === COMPARISON && PRECEDENCE.get(scanner.token) === COMPARISON && !scanner.startsStatement) {
      scanner.fail("comparisons do not chain; join them with && or add parentheses");
    }
  }
}

export const parseHead = (scanner: Scanner): AnyExpr => parseExpression(scanner, true);
export const parseArguments = (scanner: Scanner): AnyExpr[] => scanner.list("(", ")", parseExpression);

function parsePrefix(scanner: Scanner, head: boolean): AnyExpr {
  const { token, at } = scanner;
  if (token === "++" || token === "--")
    return update(scanner, takeUpdate(scanner), token, true, parseOperand(scanner, head));
  if (isPrefixOperator(token)) {
    scanner.next();
    return token === "-" && !scanner.afterSpace && startsNumber(scanner)
      ? parsePostfix(scanner, parseNumber(scanner, true, at))
      : { type: "unary", at, operator: token, operand: parseOperand(scanner, head) };
  }
  if (scanner.structural) {
    const indirection = parseIndirection(scanner);
    if (indirection) return { type: "borrow", at, ...indirection, operand: parseOperand(scanner, head) };
    if (token === "*" || token === "**")
      return { type: "deref", at: scanner.split(1), operand: parseOperand(scanner, head) };
  }
  return parsePostfix(scanner, parsePrimary(scanner, head));
}

function parseOperand(scanner: Scanner, head: boolean): AnyExpr {
  scanner.enter();
  return scanner.leave(parsePrefix(scanner, head));
}

function takeUpdate(scanner: Scanner): Position {
  const { token, structural } = scanner;
  return structural ? scanner.fail(`this profile has no operator ${token}; write ${token[0]}= 1`) : scanner.next();
}

function update(scanner: Scanner, at: Position, operator: "++" | "--", prefix: boolean, target: AnyExpr): AnyExpr {
  if (target.type !== "variable") scanner.fail(`${operator} needs a variable`, at);
  return { type: "update", at, operator, prefix, target };
}

function parsePostfix(scanner: Scanner, primary: AnyExpr): AnyExpr {
  let target = primary;
  while (!scanner.startsStatement) {
    const { token, at, structural } = scanner;
    if (token === "++" || token === "--") target = update(scanner, takeUpdate(scanner), token, false, target);
    else if (token === "[") target = { type: "index", at, target, index: scanner.enclosed("[", "]", parseExpression) };
    else if (token === "(" && structural) target = { type: "apply", at, callee: target, args: parseArguments(scanner) };
    else if (token === "." && !scanner.afterSpace) target = (structural ? parseMember : parseTypeTest)(scanner, target);
    else break;
  }
  return target;
}

function parseTypeTest(scanner: Scanner, operand: AnyExpr): AnyExpr {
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

function parseMember(scanner: Scanner, target: AnyExpr): AnyExpr {
  const at = scanner.next();
  // In `t.0.1` the scanner sees the float `0.1`.
  const digits = /^\d+/.exec(scanner.token)?.[0];
  if (digits) {
    scanner.split(digits.length);
    return { type: "field", at, target, field: digits };
  }
  const name = scanner.name("the name of a field or method");
  return scanner.follows("(")
    ? { type: "method-call", at, target, method: name, args: parseArguments(scanner) }
    : { type: "field", at, target, field: name };
}
