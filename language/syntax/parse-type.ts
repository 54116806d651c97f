import { interned } from "../interned.ts";
import { KINDS } from "../values/kinds.ts";
import { parseCount } from "./literals.ts";
import type { Scanner } from "./scanner.ts";
import type { AnyType, Indirection, NodeOf } from "./tree.ts";

const MANY = /\s*\^\s*[\]:]/y;

export function parseType(scanner: Scanner): AnyType {
  const { at, structural } = scanner;
  if (!structural && !scanner.is("[")) {
    const name = scanner.eat("void") ? "void" : scanner.name("a type");
    return { type: "named-type", at, name: interned(KINDS, name) ?? name };
  }
  scanner.enter();
  return scanner.leave(structural ? parseStructuralType(scanner) : parseArrayType(scanner));
}

function parseArrayType(scanner: Scanner): AnyType {
  const at = scanner.next();
  if (scanner.structural && scanner.eat("]")) return { type: "slice-type", at, element: parseType(scanner) };
  const length = parseCount(scanner, "the length of the array");
  scanner.expect("]");
  return { type: "array-type", at, length, element: parseType(scanner) };
}

function parseStructuralType(scanner: Scanner): AnyType {
  const { at } = scanner;
  const indirection = parseIndirection(scanner);
  if (indirection) return { type: "pointer-type", at, ...indirection, target: parseType(scanner) };
  if (scanner.eat("!")) return { type: "never-type", at };
  if (scanner.eat("void")) return { type: "tuple-type", at, items: [] };
  if (scanner.eat("dyn")) return { type: "dyn-type", at, traits: parseTraitNames(scanner) };
  if (scanner.eat("fn")) return { type: "fn-type", at, params: parseTypes(scanner), ...parseResult(scanner) };
  if (scanner.is("[")) return parseArrayType(scanner);
  if (scanner.is("(")) {
    const group = scanner.group(parseType);
    return Array.isArray(group) ? { type: "tuple-type", at, items: group } : group;
  }
  const name = scanner.name("a type");
  return { type: "named-type", at, name, ...(scanner.follows("(") && { args: parseTypes(scanner) }) };
}

/** The `&mut`, `^` or `[^:0]` that starts a type or a borrow, if there is one. */
export function parseIndirection(scanner: Scanner): Indirection | undefined {
  const { token } = scanner;
  if (token === "&" || token === "&&" || token === "^") {
    scanner.split(1);
    return { sigil: token === "^" ? "^" : "&", mutable: scanner.eat("mut") };
  }
  if (token !== "[" || !scanner.precedes(MANY)) return undefined;
  scanner.next();
  scanner.next();
  const sentinel = scanner.eat(":") ? { sentinel: parseCount(scanner, "the sentinel") } : undefined;
  scanner.expect("]");
  return { sigil: "[^]", ...sentinel, mutable: scanner.eat("mut") };
}

export const parseTypes = (scanner: Scanner): AnyType[] => scanner.list("(", ")", parseType);

export function parseResult(scanner: Scanner): { result: AnyType } | undefined {
  return scanner.eat("->") ? { result: parseType(scanner) } : undefined;
}

export function parseTraitName(scanner: Scanner): NodeOf<"trait-name"> {
  return { type: "trait-name", at: scanner.at, name: scanner.name("the name of a trait") };
}

export function parseTraitNames(scanner: Scanner): NodeOf<"trait-name">[] {
  const traits = [parseTraitName(scanner)];
  while (scanner.follows("&") || scanner.follows("+")) {
    scanner.next();
    traits.push(parseTraitName(scanner));
  }
  return traits;
}

/** `name: Type`. */
export function parseTyped(scanner: Scanner, what: string): { name: string; annotation: AnyType } {
  const name = scanner.name(`the name of a ${what}`);
  if (!scanner.eat(":")) scanner.fail(`the ${what} "${name}" needs a type, as in ${name}: i32`);
  return { name, annotation: parseType(scanner) };
}

export function parseParams(scanner: Scanner): NodeOf<"param">[] {
  return scanner.list("(", ")", (): NodeOf<"param"> => {
    if (scanner.structural) scanner.eat("mut");
    const { at } = scanner;
    if (scanner.structural) return { type: "param", at, ...parseTyped(scanner, "parameter") };
    const name = scanner.name("the name of a parameter");
    return { type: "param", at, name, ...(scanner.eat(":") && { annotation: parseType(scanner) }) };
  });
}
