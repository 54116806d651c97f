import { COMPOUND } from "../operators.ts";
import { atStatementEnd, parseCases } from "../parse-statement.ts";
import type { Scanner } from "../scanner.ts";
import { parseBraced } from "./parse-control.ts";
import { parseExpression, parseOne } from "./parse-expression.ts";
import { parseItem, startsItem } from "./parse-item.ts";
import { parseType } from "./parse-type.ts";
import { parseName } from "./tokens.ts";
import { type Block, type Item, isBraced, type Stmt } from "./tree.ts";

const PLACES: ReadonlySet<string> = new Set(["variable", "deref", "field", "index"]);

/** Declarations and statements, up to a stray `}` or the end of the file. */
export function parseTopLevel(scanner: Scanner): (Item | Stmt)[] {
  const body: (Item | Stmt)[] = [];
  while (scanner.kind !== "end" && !scanner.is("}")) {
    if (!scanner.eat(";")) body.push(startsItem(scanner) ? parseItem(scanner) : parseEnded(scanner));
  }
  return body;
}

export function parseBlock(scanner: Scanner): Block {
  const { brackets } = scanner;
  const body: Stmt[] = [];
  let semicolon = false;
  scanner.enter();
  const open = scanner.expect("{");
  scanner.brackets = 0;
  while (!scanner.is("}")) {
    if (scanner.kind === "end") scanner.fail('this "{" is never closed', open);
    if (startsItem(scanner)) scanner.fail(`this ${scanner.token} must be declared at the top level`);
    semicolon = scanner.eat(";");
    if (!semicolon) body.push(parseEnded(scanner));
  }
  scanner.brackets = brackets;
  scanner.next();
  const last = body[body.length - 1];
  if (semicolon && last?.type === "expression") Object.assign(last, { semicolon });
  return scanner.leave(body);
}

function parseEnded(scanner: Scanner): Stmt {
  const statement = parseStatement(scanner);
  const braced = statement.type === "switch" || (statement.type === "expression" && isBraced(statement.value));
  return braced || atStatementEnd(scanner) ? statement : scanner.expected("the end of the statement");
}

export function parseStatement(scanner: Scanner): Stmt {
  const { at } = scanner;
  if (scanner.eat("print")) return { type: "print", at, value: parseOne(scanner, "(", ")") };
  if (scanner.eat("switch")) {
    const head = () => parseExpression(scanner, true);
    return { type: "switch", at, subject: head(), ...parseCases(scanner, head, parseBlock) };
  }
  if (!scanner.eat("let")) {
    const braced = parseBraced(scanner);
    return braced ? { type: "expression", at, value: braced } : parseAssignment(scanner);
  }
  scanner.eat("mut");
  const name = parseName(scanner, "the name of a variable");
  const annotation = scanner.eat(":") ? parseType(scanner) : undefined;
  scanner.expect("=");
  const value = parseExpression(scanner);
  return annotation ? { type: "let", at, name, annotation, value } : { type: "let", at, name, value };
}

function parseAssignment(scanner: Scanner): Stmt {
  const start = scanner.at;
  const target = parseExpression(scanner);
  if (target.type === "variable" && scanner.source.text.startsWith(":=", scanner.at)) {
    scanner.next();
    scanner.expect("=");
    return { type: "let", at: start, name: target.name, value: parseExpression(scanner) };
  }
  const operator = COMPOUND.get(scanner.token);
  if ((!operator && !scanner.is("=")) || scanner.afterNewline) return { type: "expression", at: start, value: target };
  if (!PLACES.has(target.type)) scanner.fail("only a variable, a field, an element or *e can be assigned to", start);
  const assignment = { type: "assign", at: scanner.next(), target } as const;
  return Object.assign(assignment, operator && { operator }, { value: parseExpression(scanner) });
}
