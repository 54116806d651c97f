import type { Scanner } from "../scanner.ts";
import { follows, parseCount, parseGroup, parseIndirection, parseName } from "./tokens.ts";
import type { Param, TraitName, TypeName } from "./tree.ts";

export function parseType(scanner: Scanner): TypeName {
  scanner.enter();
  return scanner.leave(parseUnguarded(scanner));
}

function parseUnguarded(scanner: Scanner): TypeName {
  const { at } = scanner;
  const indirection = parseIndirection(scanner);
  if (indirection) return { type: "pointer-type", at, ...indirection, target: parseType(scanner) };
  if (scanner.eat("!")) return { type: "never-type", at };
  if (scanner.eat("void")) return { type: "tuple-type", at, items: [] };
  if (scanner.eat("dyn")) return { type: "dyn-type", at, traits: parseTraitNames(scanner) };
  if (scanner.eat("fn")) return { type: "fn-type", at, params: parseTypes(scanner), ...parseResult(scanner) };
  if (scanner.eat("[")) {
    if (scanner.eat("]")) return { type: "slice-type", at, element: parseType(scanner) };
    const length = parseCount(scanner, "the length of the array");
    scanner.expect("]");
    return { type: "array-type", at, length, element: parseType(scanner) };
  }
  if (scanner.is("(")) {
    const { items, tuple } = parseGroup(scanner, () => parseType(scanner));
    return tuple ? { type: "tuple-type", at, items } : (items[0] as TypeName);
  }
  const name = parseName(scanner, "a type");
  return follows(scanner, "(")
    ? { type: "named-type", at, name, args: parseTypes(scanner) }
    : { type: "named-type", at, name };
}

export function parseTypes(scanner: Scanner): TypeName[] {
  return scanner.list("(", ")", () => parseType(scanner));
}

export function parseResult(scanner: Scanner): { result: TypeName } | undefined {
  return scanner.eat("->") ? { result: parseType(scanner) } : undefined;
}

export function parseTraitName(scanner: Scanner): TraitName {
  return { type: "trait-name", at: scanner.at, name: parseName(scanner, "the name of a trait") };
}

export function parseTraitNames(scanner: Scanner): TraitName[] {
  const traits = [parseTraitName(scanner)];
  while (follows(scanner, "&") || follows(scanner, "+")) {
    scanner.next();
    traits.push(parseTraitName(scanner));
  }
  return traits;
}

/** `name: Type`. */
export function parseTyped(scanner: Scanner, what: string): { name: string; annotation: TypeName } {
  const name = parseName(scanner, `the name of a ${what}`);
  if (!scanner.eat(":")) scanner.fail(`the ${what} "${name}" needs a type, as in ${name}: i32`);
  return { name, annotation: parseType(scanner) };
}

export function parseParams(scanner: Scanner): Param[] {
  return scanner.list("(", ")", (): Param => {
    scanner.eat("mut");
    return { type: "param", at: scanner.at, ...parseTyped(scanner, "parameter") };
  });
}
