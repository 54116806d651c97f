import { COMPOUND } from "./operators.ts";
import { parseEnclosed, parseExpression } from "./parse-expression.ts";
import { parseType } from "./parse-type.ts";
import type { Scanner } from "./scanner.ts";
import type { Block, Param, Stmt, TypeName } from "./tree.ts";

/** Statements up to a `}` or the end of the file. */
export function parseStatements(scanner: Scanner): Stmt[] {
  const statements: Stmt[] = [];
  while (scanner.kind !== "end" && !scanner.is("}")) {
    if (!scanner.eat(";")) statements.push(parseStatement(scanner));
  }
  return statements;
}

export function atStatementEnd(scanner: Scanner): boolean {
  return scanner.afterNewline || scanner.kind === "end" || scanner.is(";") || scanner.is("}");
}

function parseBlock(scanner: Scanner): Block {
  scanner.enter();
  const open = scanner.expect("{");
  const body = parseStatements(scanner);
  if (!scanner.eat("}")) scanner.fail('this "{" is never closed', open);
  return scanner.leave(body);
}

function parseStatement(scanner: Scanner): Stmt {
  switch (scanner.token) {
    case "if":
      return parseIf(scanner);
    case "while":
      return { type: "while", at: scanner.next(), condition: parseExpression(scanner), body: parseBlock(scanner) };
    case "for":
      return parseFor(scanner);
    case "switch":
      return parseSwitch(scanner);
    case "fn":
      return parseFunction(scanner);
  }
  const statement = parseSimple(scanner);
  return atStatementEnd(scanner) ? statement : scanner.expected("the end of the statement");
}

function parseSimple(scanner: Scanner): Stmt {
  const { token, at } = scanner;
  switch (token) {
    case "let": {
      scanner.next();
      const { name, annotation } = parseDeclared(scanner, "the name of a variable");
      scanner.expect("=");
      const value = parseExpression(scanner);
      return annotation ? { type: "let", at, name, annotation, value } : { type: "let", at, name, value };
    }
    case "print":
      return { type: "print", at: scanner.next(), value: parseEnclosed(scanner, "(", ")") };
    case "break":
    case "continue":
      return { type: token, at: scanner.next() };
    case "return":
      scanner.next();
      return atStatementEnd(scanner) ? { type: "return", at } : { type: "return", at, value: parseExpression(scanner) };
    default:
      return parseAssignment(scanner);
  }
}

function parseDeclared(scanner: Scanner, what: string): { name: string; annotation?: TypeName } {
  const name = scanner.name(what);
  return scanner.eat(":") ? { name, annotation: parseType(scanner) } : { name };
}

function parseAssignment(scanner: Scanner): Stmt {
  const start = scanner.at;
  const target = parseExpression(scanner);
  const operator = COMPOUND.get(scanner.token);
  if (scanner.afterNewline || !(operator || scanner.is("="))) return { type: "expression", at: start, value: target };
  if (target.type !== "variable" && target.type !== "index")
    scanner.fail("only a variable or an element can be assigned to", start);
  const at = scanner.next();
  const value = parseExpression(scanner);
  return operator ? { type: "assign", at, target, operator, value } : { type: "assign", at, target, value };
}

function parseIf(scanner: Scanner): Stmt {
  const at = scanner.next();
  const condition = parseExpression(scanner);
  const consequent = parseBlock(scanner);
  if (!scanner.eat("else")) return { type: "if", at, condition, consequent };
  if (!scanner.is("if")) return { type: "if", at, condition, consequent, alternate: parseBlock(scanner) };
  scanner.enter();
  return scanner.leave({ type: "if", at, condition, consequent, alternate: [parseIf(scanner)] });
}

function parseFor(scanner: Scanner): Stmt {
  const at = scanner.next();
  const name = scanner.name("the name of the counter");
  scanner.expect("in");
  const from = parseExpression(scanner);
  scanner.expect("..");
  return { type: "for", at, name, from, to: parseExpression(scanner), body: parseBlock(scanner) };
}

function parseSwitch(scanner: Scanner): Stmt {
  const at = scanner.next();
  return { type: "switch", at, subject: parseExpression(scanner), ...parseCases(scanner, parseExpression, parseBlock) };
}

/** The braces of a `switch`, in either grammar. */
export function parseCases<Value, Body>(
  scanner: Scanner,
  value: (scanner: Scanner) => Value,
  body: (scanner: Scanner) => Body,
): { cases: { type: "case"; at: number; value: Value; body: Body }[]; fallback?: Body } {
  const cases: { type: "case"; at: number; value: Value; body: Body }[] = [];
  let fallback: Body | undefined;
  scanner.expect("{");
  while (!scanner.eat("}")) {
    if (scanner.is("case"))
      cases.push({ type: "case", at: scanner.next(), value: value(scanner), body: body(scanner) });
    else if (!fallback && scanner.eat("default")) fallback = body(scanner);
    else if (!scanner.eat(";")) scanner.expected(fallback ? '"case" or "}"' : '"case", "default" or "}"');
  }
  return fallback ? { cases, fallback } : { cases };
}

function parseFunction(scanner: Scanner): Stmt {
  const at = scanner.next();
  const name = scanner.name("the name of the function");
  const params = scanner.list(
    "(",
    ")",
    (): Param => ({ type: "param", at: scanner.at, ...parseDeclared(scanner, "the name of a parameter") }),
  );
  const result = scanner.eat("->") ? parseType(scanner) : undefined;
  return { type: "fn", at, name, params, ...(result && { result }), body: parseBlock(scanner) };
}
