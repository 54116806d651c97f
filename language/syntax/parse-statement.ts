import { COMPOUND } from "./operators.ts";
import { parseBraced, parseJump, parseSwitch } from "./parse-control.ts";
import { parseExpression } from "./parse-expression.ts";
import { parseFunction, startsItem } from "./parse-item.ts";
import { parseType } from "./parse-type.ts";
import type { Scanner } from "./scanner.ts";
import type { AnyBlock, AnyExpr, AnyStmt } from "./tree.ts";
import { isBraced, unwrapped } from "./walk.ts";

const PLACES: ReadonlySet<string> = new Set(["variable", "index", "field", "deref"]);

export function parseBlock(scanner: Scanner): AnyBlock {
  const body: AnyStmt[] = [];
  let semicolon = false;
  scanner.enter();
  scanner.braces(() => {
    if (startsItem(scanner)) scanner.fail(`this ${scanner.token} must be declared at the top level`);
    semicolon = scanner.eat(";");
    if (!semicolon) body.push(parseEnded(scanner));
  });
  const last = body[body.length - 1];
  if (semicolon && scanner.structural && last?.type === "expression") Object.assign(last, { semicolon });
  return scanner.leave(body);
}

/** A statement, which must end its line unless it ends with a brace of its own. */
export function parseEnded(scanner: Scanner): AnyStmt {
  const statement = parseStatement(scanner);
  const ended = scanner.endsStatement || isBraced(unwrapped(statement));
  return ended ? statement : scanner.expected("the end of the statement");
}

/** Control flow is a statement in a plain profile, and an expression in a structural one. */
export function asStatement(scanner: Scanner, value: AnyExpr): AnyStmt {
  return scanner.structural ? { type: "expression", at: value.at, value } : (value as AnyStmt);
}

export function parseStatement(scanner: Scanner): AnyStmt {
  const { token, structural } = scanner;
  if (token === "let") return parseLet(scanner);
  if (token === "print")
    return { type: "print", at: scanner.next(), value: scanner.enclosed("(", ")", parseExpression) };
  if (token === "switch") return parseSwitch(scanner);
  if (token === "fn" && !structural) return parseFunction(scanner);
  const control = parseBraced(scanner) ?? (structural ? undefined : parseJump(scanner));
  return control ? asStatement(scanner, control) : parseAssignment(scanner);
}

function parseLet(scanner: Scanner): AnyStmt {
  const at = scanner.next();
  if (scanner.structural) scanner.eat("mut");
  const name = scanner.name("the name of a variable");
  const annotation = scanner.eat(":") ? parseType(scanner) : undefined;
  scanner.expect("=");
  const value = parseExpression(scanner);
  return annotation ? { type: "let", at, name, annotation, value } : { type: "let", at, name, value };
}

function parseAssignment(scanner: Scanner): AnyStmt {
  const { at: start, structural } = scanner;
  const target = parseExpression(scanner);
  if (structural && target.type === "variable" && scanner.source.text.startsWith(":=", scanner.at)) {
    scanner.next();
    scanner.expect("=");
    return { type: "let", at: start, name: target.name, value: parseExpression(scanner) };
  }
  const operator = COMPOUND.get(scanner.token);
  if (scanner.afterNewline || !(operator || scanner.is("="))) return { type: "expression", at: start, value: target };
  if (!PLACES.has(target.type)) {
    const places = structural ? "a variable, a field, an element or *e" : "a variable or an element";
    scanner.fail(`only ${places} can be assigned to`, start);
  }
  const at = scanner.next();
  const value = parseExpression(scanner);
  return operator ? { type: "assign", at, target, operator, value } : { type: "assign", at, target, value };
}
