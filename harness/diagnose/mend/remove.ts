import { tryLoad } from "../../../language/load-program.ts";
import type { Accepted, Checked, Rejected } from "../../../language/program.ts";
import type { Stmt } from "../../../language/syntax/tree.ts";
import { type AnyNode, declaredBy, is, nodesOf, usedBy } from "../../../language/syntax/walk.ts";
import { placesIn } from "../cause/shape.ts";

/** Each try takes out one more statement, as when an `impl` that is gone was needed. */
const MAX_TRIES = 8;

/** The statement of the top level in which the checker refuses a program. */
export function refusedStatement({ tree, source, rejection }: Rejected): Stmt | undefined {
  const holds = (node: AnyNode): boolean =>
    [...placesIn(node)].some((at) => at !== undefined && source.locate(at) === rejection.error?.at);
  const line = Number.parseInt(rejection.error?.at ?? "", 10);
  return tree.body.find(holds) ?? tree.body.findLast(({ at }) => Number.parseInt(source.locate(at), 10) <= line);
}

/** These statements of the top level, and all that use a name which one of them declares. */
function withDependents(body: readonly Stmt[], first: readonly Stmt[]): Set<Stmt> {
  const gone = new Set(first);
  const uses = body.map((statement) => [statement, new Set(nodesOf(statement).map(usedBy))] as const);
  for (const statement of gone) {
    const name = is(statement, "for") ? undefined : declaredBy(statement);
    for (const [other, names] of uses) if (name && names.has(name)) gone.add(other);
  }
  return gone;
}

/** What is left of a program that the checker accepts, without these statements of its top level. */
export function without(program: Checked, statements: readonly Stmt[], tries = MAX_TRIES): Accepted | undefined {
  const { tree, profile } = program;
  const gone = withDependents(tree.body, statements);
  const rest = tryLoad({ ...tree, body: tree.body.filter((statement) => !gone.has(statement)) }, profile);
  if (!rest?.rejection) return rest;
  const refused = tries > 0 && refusedStatement(rest);
  return refused ? without(rest, [refused], tries - 1) : undefined;
}
