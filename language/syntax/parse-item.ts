import { parseBindings } from "./parse-control.ts";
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
import type { Scanner } from "./scanner.ts";
import type { AnyType, ItemType, NodeOf } from "./tree.ts";

const OPENERS: ReadonlySet<string> = new Set(["static", "const", "struct", "union", "enum", "trait", "impl"]);
const NAMED = /\s+\w/y;

/** Whether a declaration of a structural profile comes. There, `fn` with no name after it starts a closure. */
export function startsItem(scanner: Scanner): boolean {
  return scanner.structural && (OPENERS.has(scanner.token) || (scanner.is("fn") && scanner.precedes(NAMED)));
}

export function parseItem(scanner: Scanner): NodeOf<ItemType> {
  const { token, at } = scanner;
  if (token === "fn") return parseFunction(scanner);
  if (token === "impl") return parseImpl(scanner, false);
  scanner.next();
  if (token === "static" || token === "const") {
    const typed = parseTyped(scanner, token);
    scanner.expect("=");
    const value = parseExpression(scanner);
    if (!scanner.endsStatement) scanner.expected("the end of the declaration");
    return { type: "global", at, constant: token === "const", ...typed, value };
  }
  const name = scanner.name(`the name of the ${token}`);
  if (token === "struct") {
    const params = parseBindings(scanner);
    const members = scanner.members(() => (scanner.is("impl") ? parseImpl(scanner, true) : parseField(scanner, true)));
    const fields = members.filter((member) => member.type !== "impl");
    return { type: "struct", at, name, params, fields, impls: members.filter((member) => member.type === "impl") };
  }
  if (token === "union") return { type: "union", at, name, fields: scanner.members(() => parseField(scanner, false)) };
  if (token === "enum") return { type: "enum", at, name, variants: scanner.members(parseVariant) };
  const supertraits = scanner.eat(":") ? parseTraitNames(scanner) : [];
  return { type: "trait", at, name, supertraits, methods: scanner.members(parseSignature) };
}

function parseField(scanner: Scanner, mayHaveDefault: boolean): NodeOf<"field-declaration"> {
  const field = { type: "field-declaration", at: scanner.at, ...parseTyped(scanner, "field") } as const;
  return mayHaveDefault && scanner.eat("=") ? { ...field, value: parseExpression(scanner) } : field;
}

function parseVariant(scanner: Scanner): NodeOf<"variant-declaration"> {
  const { at } = scanner;
  const name = scanner.name("the name of a variant");
  return { type: "variant-declaration", at, name, fields: scanner.follows("(") ? parseTypes(scanner) : [] };
}

function parseReceiver(scanner: Scanner): Pick<NodeOf<"fn">, "receiver"> | undefined {
  if (!scanner.structural || !scanner.is("(")) return undefined;
  return scanner.enclosed("(", ")", () => {
    if (!scanner.eat("&")) scanner.expected("&self or &mut self");
    const receiver = scanner.eat("mut") ? "&mut self" : "&self";
    scanner.expect("self");
    return { receiver };
  });
}

function parseSignature(scanner: Scanner): NodeOf<"signature"> {
  return {
    type: "signature",
    at: scanner.expect("fn"),
    ...parseReceiver(scanner),
    name: scanner.name("the name of the function"),
    params: parseParams(scanner),
    ...parseResult(scanner),
  };
}

export function parseFunction(scanner: Scanner): NodeOf<"fn"> {
  return Object.assign(parseSignature(scanner), { type: "fn" as const, body: parseBlock(scanner) });
}

function parseImpl(scanner: Scanner, inStruct: boolean): NodeOf<"impl"> {
  const at = scanner.next();
  const subject = inStruct ? undefined : parseType(scanner);
  scanner.expect("as");
  const trait = parseTraitName(scanner);
  const methods: NodeOf<"fn">[] = [];
  let target: AnyType | undefined;
  scanner.members(() => {
    if (!target && scanner.eat("type")) {
      scanner.expect("Target");
      scanner.expect("=");
      target = parseType(scanner);
    } else methods.push(parseFunction(scanner));
  });
  return { type: "impl", at, ...(subject && { subject }), trait, ...(target && { target }), methods };
}
