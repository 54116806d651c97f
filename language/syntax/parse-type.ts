import { MAX_ARRAY_LENGTH } from "../limits.ts";
import type { Scanner } from "./scanner.ts";
import type { TypeName } from "./tree.ts";

export function parseType(scanner: Scanner): TypeName {
  const { at } = scanner;
  if (scanner.eat("void")) return { type: "named-type", at, name: "void" };
  if (!scanner.eat("[")) return { type: "named-type", at, name: scanner.name("a type") };
  if (!/^\d+$/.test(scanner.token)) scanner.expected("the length of the array");
  const length = Number(scanner.token);
  if (length > MAX_ARRAY_LENGTH) scanner.fail(`an array may have at most ${MAX_ARRAY_LENGTH} elements`);
  scanner.next();
  scanner.expect("]");
  scanner.enter();
  return scanner.leave({ type: "array-type", at, length, element: parseType(scanner) });
}
