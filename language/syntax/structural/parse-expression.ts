import type { BinaryOperator } from "../../profiles/profile.ts";
import { startsNumber } from "../literals.ts";
import { COMPARISON, PRECEDENCE } from "../operators.ts";
import type { Scanner } from "../scanner.ts";
import { parseList, parseNumeral, parsePrimary } from "./parse-primary.ts";
import { parseType } from "./parse-type.ts";
import { follows, parseIndirection, parseName, split } from "./tokens.ts";
import type { Expr } from "./tree.ts";

/** In a `head`, such as a condition, a brace after a name opens the body rather than a struct literal. */
export function parseExpression(scanner: Scanner, head = false, least = 1): Expr {
  scanner.enter();
  let left = parsePrefix(scanner, head);
  let compared = false;
  while (!scanner.startsStatement) {
    const operator = scanner.token;
    const level = PRECEDENCE.get(operator) ?? 0;
    if (level < least) break;
    if (compared && level === COMPARISON)
      scanner.fail("comparisons do not chain; join them with && or add parentheses");
    compared = level === COMPARISON;
    const at = scanner.next();
    if (operator === "as") left = { type: "cast", at, operand: left, target: parseType(scanner) };
    else {
      const right = parseExpression(scanner, head, operator === "**" ? level : level + 1);
      if (operator === "&&" || operator === "||") left = { type: "logical", at, operator, left, right };
      else left = { type: "binary", at, operator: operator as BinaryOperator, left, right };
    }
  }
  return scanner.leave(left);
}

function parsePrefix(scanner: Scanner, head: boolean): Expr {
  const { token, at } = scanner;
  if (scanner.kind !== "symbol") return parsePostfix(scanner, parsePrimary(scanner, head));
  const indirection = parseIndirection(scanner);
  if (indirection) return { type: "borrow", at, ...indirection, operand: parseOperand(scanner, head) };
  if (token === "*" || token === "**")
    return { type: "deref", at: split(scanner, 1), operand: parseOperand(scanner, head) };
  if (token !== "-" && token !== "!" && token !== "~") return parsePostfix(scanner, parsePrimary(scanner, head));
  scanner.next();
  return token === "-" && !scanner.afterSpace && startsNumber(scanner)
    ? parsePostfix(scanner, parseNumeral(scanner, true, at))
    : { type: "unary", at, operator: token, operand: parseOperand(scanner, head) };
}

function parseOperand(scanner: Scanner, head: boolean): Expr {
  scanner.enter();
  return scanner.leave(parsePrefix(scanner, head));
}

function parsePostfix(scanner: Scanner, primary: Expr): Expr {
  let target = primary;
  while (!scanner.startsStatement) {
    const { token, at } = scanner;
    if (token === "(") target = { type: "apply", at, callee: target, args: parseList(scanner) };
    else if (token === "[") target = { type: "index", at, target, index: parseOne(scanner, "[", "]") };
    else if (token === "." && !scanner.afterSpace) target = parseMember(scanner, target);
    else if (token === "++" || token === "--")
      scanner.fail(`this profile has no operator ${token}; write ${token[0]}= 1`);
    else break;
  }
  return target;
}

function parseMember(scanner: Scanner, target: Expr): Expr {
  const at = scanner.next();
  // In `t.0.1` the scanner sees the float `0.1`.
  const digits = /^\d+/.exec(scanner.token)?.[0];
  if (digits) {
    split(scanner, digits.length);
    return { type: "field", at, target, field: digits };
  }
  const name = parseName(scanner, "the name of a field or method");
  return follows(scanner, "(")
    ? { type: "method-call", at, target, method: name, args: parseList(scanner) }
    : { type: "field", at, target, field: name };
}

/** One expression in brackets. */
export function parseOne(scanner: Scanner, open: string, close: string): Expr {
  return scanner.enclosed(open, close, () => parseExpression(scanner));
}
