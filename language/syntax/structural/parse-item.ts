import { atStatementEnd } from "../parse-statement.ts";
import type { Scanner } from "../scanner.ts";
import { parseBinding } from "./parse-control.ts";
import { parseExpression } from "./parse-expression.ts";
import { parseBlock } from "./parse-statement.ts";
import {
  parseParams,
  parseResult,
  parseTraitName,
  parseTraitNames,
  parseType,
  parseTyped,
  parseTypes,
} from "./parse-type.ts";
import { follows, parseMembers, parseName, peek } from "./tokens.ts";
import type { Field, FunctionDeclaration, Impl, Item, Signature, TypeName, Variant } from "./tree.ts";

const OPENERS: ReadonlySet<string> = new Set(["static", "const", "struct", "union", "enum", "trait", "impl"]);
const NAMED = /\s+\w/y;

/** `fn` with no name after it starts a closure. */
export function startsItem(scanner: Scanner): boolean {
  return OPENERS.has(scanner.token) || (scanner.is("fn") && peek(scanner, NAMED));
}

export function parseItem(scanner: Scanner): Item {
  const { token, at } = scanner;
  if (token === "fn") return parseFunction(scanner);
  if (token === "impl") return parseImpl(scanner, false);
  scanner.next();
  if (token === "static" || token === "const") {
    const typed = parseTyped(scanner, token);
    scanner.expect("=");
    const value = parseExpression(scanner);
    if (!atStatementEnd(scanner)) scanner.expected("the end of the declaration");
    return { type: "global", at, constant: token === "const", ...typed, value };
  }
  const name = parseName(scanner, `the name of the ${token}`);
  if (token === "struct") {
    const params = scanner.is("(") ? scanner.list("(", ")", () => parseBinding(scanner)) : [];
    const members = collect(scanner, () => (scanner.is("impl") ? parseImpl(scanner, true) : parseField(scanner, true)));
    const fields = members.filter((member) => member.type !== "impl");
    return { type: token, at, name, params, fields, impls: members.filter((member) => member.type === "impl") };
  }
  if (token === "union") return { type: token, at, name, fields: collect(scanner, () => parseField(scanner, false)) };
  if (token === "enum") return { type: token, at, name, variants: collect(scanner, () => parseVariant(scanner)) };
  const supertraits = scanner.eat(":") ? parseTraitNames(scanner) : [];
  return { type: "trait", at, name, supertraits, methods: collect(scanner, () => parseSignature(scanner)) };
}

function collect<T>(scanner: Scanner, member: () => T): T[] {
  const members: T[] = [];
  parseMembers(scanner, () => members.push(member()));
  return members;
}

function parseField(scanner: Scanner, mayHaveDefault: boolean): Field {
  const field: Field = { type: "field-declaration", at: scanner.at, ...parseTyped(scanner, "field") };
  return mayHaveDefault && scanner.eat("=") ? Object.assign(field, { value: parseExpression(scanner) }) : field;
}

function parseVariant(scanner: Scanner): Variant {
  const { at } = scanner;
  const name = parseName(scanner, "the name of a variant");
  return { type: "variant-declaration", at, name, fields: follows(scanner, "(") ? parseTypes(scanner) : [] };
}

function parseReceiver(scanner: Scanner): Pick<Signature, "receiver"> | undefined {
  if (!scanner.is("(")) return undefined;
  return scanner.enclosed("(", ")", () => {
    if (!scanner.eat("&")) scanner.expected("&self or &mut self");
    const receiver = scanner.eat("mut") ? "&mut self" : "&self";
    scanner.expect("self");
    return { receiver };
  });
}

function parseSignature(scanner: Scanner): Signature {
  return {
    type: "signature",
    at: scanner.expect("fn"),
    ...parseReceiver(scanner),
    name: parseName(scanner, "the name of the function"),
    params: parseParams(scanner),
    ...parseResult(scanner),
  };
}

function parseFunction(scanner: Scanner): FunctionDeclaration {
  return Object.assign(parseSignature(scanner), { type: "fn" as const, body: parseBlock(scanner) });
}

function parseImpl(scanner: Scanner, inStruct: boolean): Impl {
  const at = scanner.next();
  const subject = inStruct ? undefined : parseType(scanner);
  scanner.expect("as");
  const trait = parseTraitName(scanner);
  const methods: FunctionDeclaration[] = [];
  let target: TypeName | undefined;
  parseMembers(scanner, () => {
    if (!target && scanner.eat("type")) {
      scanner.expect("Target");
      scanner.expect("=");
      target = parseType(scanner);
    } else methods.push(parseFunction(scanner));
  });
  return { type: "impl", at, ...(subject && { subject }), trait, ...(target && { target }), methods };
}
