import { cached } from "../../../language/cached.ts";
import { groupBy } from "../../../language/group-by.ts";
import { make } from "../../../language/syntax/build.ts";
import type { AnyExpr, NodeOf } from "../../../language/syntax/tree.ts";
import type { AnyNode } from "../../../language/syntax/walk.ts";
import {
  blocksOf,
  expressionsOf,
  is,
  nodesOf,
  nodesOfType,
  statementsOf,
  unwrapped,
} from "../../../language/syntax/walk.ts";
import { applyEdit, type Edit, editList, merge, remove, replace } from "../edit.ts";
import { type Call, callsAmong } from "../nodes.ts";
import type { Edits } from "../reducer.ts";
import { renamed } from "./rename.ts";

interface Mentions {
  readonly reads: NodeOf<"variable">[];
  readonly assignments: NodeOf<"assign">[];
  updated: boolean;
}

/** Where each name of a block is mentioned. Shadowing is ignored: an edit that it spoils fails the test. */
function mentionsIn(block: readonly AnyNode[]): Map<string, Mentions> {
  const mentions = new Map<string, Mentions>();
  const of = (name: string): Mentions => cached(mentions, name, () => ({ reads: [], assignments: [], updated: false }));
  for (const node of block.filter((statement) => !is(statement, "fn")).flatMap(nodesOf)) {
    if (is(node, "assign") && is(node.target, "variable")) of(node.target.name).assignments.push(node);
    else if (is(node, "update")) of(node.target.name).updated = true;
    else if (is(node, "variable") && of(node.name).assignments.at(-1)?.target !== node) of(node.name).reads.push(node);
  }
  return mentions;
}

/** A variable's value in place of its uses, or its first assignment in place of its declaration. */
export function* inlineVariables(tree: AnyNode): Edits {
  for (const block of blocksOf(tree)) {
    const mentions = mentionsIn(block);
    for (const declaration of block) {
      const found = is(declaration, "let") && mentions.get(declaration.name);
      if (!found || !is(declaration, "let")) continue;
      const { value, annotation } = declaration;
      const cast = annotation && make("cast", { operand: value, target: annotation });
      for (const meaning of found.updated ? [] : cast ? [value, cast] : [value])
        yield merge([remove([declaration, ...found.assignments]), ...found.reads.map((use) => replace(use, meaning))]);
      const [first] = found.assignments;
      if (!first) continue;
      const { operator } = first;
      const assigned = operator ? make("binary", { operator, left: value, right: first.value }) : first.value;
      const earlier = merge(found.reads.map((use) => replace(use, value)));
      const later = applyEdit({ ...declaration, value: assigned }, earlier);
      yield merge([remove([declaration]), replace(first, later)]);
    }
  }
}

/** The body before the statement that calls it, with a `let` for each parameter and the result in place of the call. */
function inlineCall(callee: NodeOf<"fn">, call: Call, caller: AnyNode, taken: Set<string>): Edit {
  const fresh = (name: string): string => (taken.has(name) ? fresh(`${name}_`) : name);
  const locals = [...callee.params, ...nodesOfType(callee, "let")];
  const copy = renamed(callee, new Map(locals.map(({ name }) => [name, fresh(name)])));
  const { params, body } = copy;
  const bindings = params.map(({ name, annotation }, i) =>
    make("let", { name, annotation, value: call.args[i] as AnyExpr }),
  );
  const returns = statementsOf(copy).filter((statement) => is(unwrapped(statement), "return"));
  const tail = body.at(-1);
  const exit = returns.at(-1) ?? (is(tail, "expression") ? tail : undefined);
  const last = exit && unwrapped(exit);
  const result = is(last, "return") ? last.value : last;
  const rest = result ? [applyEdit(caller, replace(call.node, result))] : [];
  return new Map([[caller, [...bindings, ...editList(body, remove(exit ? [...returns, exit] : [])), ...rest]]]);
}

export function* inlineFunctions(tree: AnyNode): Edits {
  const functions = new Map(nodesOfType(tree, "fn").map((declaration) => [declaration.name, declaration]));
  if (functions.size === 0) return;
  const calls = groupBy(callsAmong(nodesOf(tree)), ({ name }) => name);
  const taken = new Set(nodesOfType(tree, "let").map(({ name }) => name));
  for (const caller of statementsOf(tree)) {
    for (const call of callsAmong(expressionsOf(caller))) {
      const callee = functions.get(call.name);
      if (callee?.params.length !== call.args.length) continue;
      yield merge([
        inlineCall(callee, call, caller, taken),
        remove(calls.get(call.name)?.length === 1 ? [callee] : []),
      ]);
    }
  }
}
