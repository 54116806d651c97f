import { isItem } from "../../syntax/walk.ts";
import type { FunctionDeclaration, Impl, Item, ItemOf, StructuralTree } from "../tree.ts";
import type { Typed } from "../typed.ts";
import { UNIT } from "../types.ts";
import { checkCallable } from "./calls.ts";
import type { Context } from "./context.ts";
import { selfScope, signatureOf } from "./impls.ts";
import { atSite } from "./sites.ts";
import { statement } from "./statements.ts";

/** What the top level does: it initialises the globals, and then runs the statements. */
export interface TopLevel {
  readonly globals: Map<ItemOf<"global">, Typed>;
  readonly statements: Typed[];
}

export function checkItems(cx: Context, tree: StructuralTree): TopLevel {
  const top: TopLevel = { globals: new Map(), statements: [] };
  for (const declaration of cx.names.data.values()) {
    const { name, at } = declaration;
    if (declaration.type !== "struct" || declaration.params.length === 0)
      cx.catalog.resolve({ type: "named-type", at, name });
  }
  inferResults(cx);
  for (const node of tree.body) {
    if (isItem(node)) checkItem(cx, node, top);
    else top.statements.push(statement(cx, node));
  }
  return top;
}

/** Checks each function that has no declared result after those that it names, without recursing on a long chain. */
function inferResults(cx: Context): void {
  const { inferred } = cx.names;
  const seen = new Set<FunctionDeclaration>();
  const stack = [...inferred.keys()].reverse().map((declaration) => ({ declaration, ready: false }));
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { declaration, ready } = next;
    if (ready) checkCallable(cx, declaration);
    if (seen.has(declaration)) continue;
    seen.add(declaration);
    stack.push({ declaration, ready: true });
    for (const named of inferred.get(declaration) ?? []) stack.push({ declaration: named, ready: false });
  }
}

function checkItem(cx: Context, item: Item, top: TopLevel): void {
  switch (item.type) {
    case "fn":
      if (item.result) checkCallable(cx, item);
      return;
    case "global": {
      const site = { name: item.constant ? "const" : "static", type: cx.annotated(item.annotation) } as const;
      top.globals.set(item, atSite(cx, item.value, site));
      return;
    }
    case "struct":
      for (const field of item.fields) {
        const site = field.value && ({ name: "default field value", type: cx.annotated(field.annotation) } as const);
        if (site) cx.routine(field).body = atSite(cx, field.value, site);
      }
      for (const impl of item.impls) checkMethods(cx, impl);
      return;
    case "trait":
      for (const method of item.methods) signatureOf(cx.catalog, method, selfScope(UNIT));
      return;
    case "impl":
      checkMethods(cx, item);
  }
}

function checkMethods(cx: Context, impl: Impl): void {
  const subject = cx.impls.subjects.get(impl);
  cx.typeScope = subject && selfScope(subject);
  for (const method of impl.methods) checkCallable(cx, method, subject);
  cx.typeScope = undefined;
}
