import {
  type Block,
  type Expr,
  type Field,
  type FunctionDeclaration,
  type Impl,
  type Item,
  type ItemOf,
  type Signature,
  type StructuralTree,
  tailOf,
} from "../../../language/structural/tree.ts";
import { type AnyNode, childrenOf, isItem } from "../../../language/syntax/walk.ts";
import { Inexpressible } from "../dialect.ts";
import { block, braces, parameters, write } from "./expressions.ts";
import { identifier, resultType, writeType } from "./types.ts";

function returnsValue(node: AnyNode): boolean {
  return node.type === "return"
    ? node.value !== undefined
    : node.type !== "closure" && childrenOf(node).some(returnsValue);
}

/** Whether a block may end in a value. A call is taken to give none. */
function endsInValue(body: Block | undefined): boolean {
  const isValue = (tail: Expr | undefined): boolean => {
    if (tail?.type === "if")
      return tail.alternate !== undefined && (endsInValue(tail.consequent) || endsInValue(tail.alternate));
    if (tail?.type === "match") return tail.arms.some(({ value }) => isValue(value));
    if (tail?.type === "block") return endsInValue(tail.body);
    return tail !== undefined && !/^(apply|method-call|while|for|return)$/.test(tail.type);
  };
  return isValue(body && tailOf(body));
}

function header({ name, receiver, params, result }: Signature | FunctionDeclaration, binds: boolean): string {
  // A method's result may borrow from its receiver.
  const returned = receiver ? resultType(result).replace(/^ -> &'static /, " -> &") : resultType(result);
  return `fn ${identifier(name)}(${[...(receiver ? [receiver] : []), ...parameters(params, binds)].join(", ")})${returned}`;
}

/** `unsafe` allows pointers, unions and mutable statics. */
function declaration(fn: FunctionDeclaration): string {
  if (!fn.result && (endsInValue(fn.body) || returnsValue(fn))) throw new Inexpressible("structural:inferred-result");
  return `${header(fn, true)} { unsafe ${block(fn.body, fn.result ? "site" : "unused")} }`;
}

function implementation({ subject, trait, target, methods }: Impl, owner = ""): string {
  if (trait.name === "CoerceUnsized") throw new Inexpressible("structural:coerce-unsized");
  const associated = target && trait.name === "Deref" ? [`type Target = ${writeType(target)};`] : [];
  return `impl ${identifier(trait.name)} for ${subject ? writeType(subject) : owner} ${braces([...associated, ...methods.map(declaration)])}`;
}

function field({ name, annotation, value }: Field): string {
  if (value) throw new Inexpressible("structural:default-field");
  return `${identifier(name)}: ${writeType(annotation)},`;
}

function holdsByValue(node: AnyNode, name: string): boolean {
  if (node.type === "pointer-type" && node.target.type === "named-type" && !node.target.args) return false;
  return (
    (node.type === "named-type" && node.name === name) || childrenOf(node).some((child) => holdsByValue(child, name))
  );
}

function structure({ name, params, fields, impls }: ItemOf<"struct">): string {
  const last = fields.at(-1);
  const generics = params.map((param) => {
    const sized = fields.some(
      (one) => holdsByValue(one.annotation, param.name) && (one !== last || one.annotation.type !== "named-type"),
    );
    return `${identifier(param.name)}: ${sized ? "" : "?Sized + "}'static`;
  });
  const head = `struct ${identifier(name)}${generics.length > 0 ? `<${generics.join(", ")}>` : ""}`;
  return [`${head} ${braces(fields.map(field))}`, ...impls.map((impl) => implementation(impl, identifier(name)))].join(
    "\n",
  );
}

function item(node: Item): string {
  switch (node.type) {
    case "fn":
      return declaration(node);
    case "global":
      return `${node.constant ? "const" : "static mut"} ${identifier(node.name)}: ${writeType(node.annotation)} = unsafe { ${write(node.value, "site")} };`;
    case "struct":
      return structure(node);
    case "union":
      return `union ${identifier(node.name)} ${braces(node.fields.map(field))}`;
    case "enum":
      return `enum ${identifier(node.name)} ${braces(node.variants.map(({ name, fields }) => `${identifier(name)}(${fields.map(writeType).join(", ")}),`))}`;
    case "trait": {
      const bounds = node.supertraits.map(({ name }) => identifier(name)).join(" + ");
      return `trait ${identifier(node.name)}${bounds && `: ${bounds}`} ${braces(node.methods.map((method) => `${header(method, false)};`))}`;
    }
    case "impl":
      return implementation(node);
  }
}

/** The body of a module that holds a program. */
export function writeModule({ body }: StructuralTree): string {
  const main = `pub fn main() { unsafe ${block(body.filter((node) => !isItem(node)) as Block, "unused")} }`;
  return braces(["use std::ops::{Deref, DerefMut};", ...body.filter(isItem).map(item), main]);
}
