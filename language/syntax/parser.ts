import { MAX_NESTING, MAX_SOURCE_BYTES } from "../limits.ts";
import { parseString } from "./literals.ts";
import { parseItem, startsItem } from "./parse-item.ts";
import { parseEnded } from "./parse-statement.ts";
import { Scanner } from "./scanner.ts";
import type { Position, Source } from "./source.ts";
import type { Tree } from "./tree.ts";
import { type AnyNode, firstAtDepth } from "./walk.ts";

const BARE_PROFILE = /[\w:.-]+/y;

function parseHeader(scanner: Scanner): { name: string; at: Position } | undefined {
  if (!scanner.eat("profile")) return undefined;
  const { at } = scanner;
  if (scanner.is('"')) return { name: Buffer.from(parseString(scanner), "latin1").toString(), at };
  if (scanner.kind !== "word" || scanner.afterNewline) scanner.expected("the name of a profile, or its path in quotes");
  BARE_PROFILE.lastIndex = at;
  BARE_PROFILE.test(scanner.source.text);
  scanner.end = BARE_PROFILE.lastIndex;
  const name = scanner.source.text.slice(at, scanner.end);
  scanner.next();
  return { name, at };
}

/** The profile that a program's first statement names, without reading the rest. */
export function declaredProfile(source: Source): { name: string; at: Position } | undefined {
  return parseHeader(new Scanner(source));
}

/**
 * Throws an `InputError` that shows the place of the first mistake. Pass a profile as `options`. The tree is typed as a
 * plain profile's, and `asStructural` gives that of a structural one its true type.
 */
export function parse(source: Source, options?: { readonly structural: boolean }): Tree {
  if (source.text.length > MAX_SOURCE_BYTES)
    throw source.error(0, `larger than the limit of ${MAX_SOURCE_BYTES / 2 ** 20} MiB`);
  const scanner = new Scanner(source, options?.structural);
  const header = parseHeader(scanner);
  const body: AnyNode[] = [];
  while (scanner.kind !== "end") {
    if (scanner.is("}")) scanner.fail('this "}" closes nothing');
    if (!scanner.eat(";")) body.push(startsItem(scanner) ? parseItem(scanner) : parseEnded(scanner));
  }
  const heading = { ...(header && { profile: header.name }), ...(scanner.structural && { structural: true }) };
  const tree = { type: "program", at: 0, ...heading, body } as Tree;
  // A chain such as `a + b + c` deepens the tree without deepening the parser, so the tree is measured too.
  const tooDeep = scanner.count > MAX_NESTING && firstAtDepth(tree, MAX_NESTING + 1);
  if (tooDeep) scanner.tooDeep(tooDeep.at);
  return tree;
}
