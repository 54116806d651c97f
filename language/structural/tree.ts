import type { AnyType, Control, ItemType, NodeOf, Operand, Operation, Simple, StructuralOnly } from "../syntax/tree.ts";

/** The constructs of a structural profile: a subset of the one tree, under the names that the plain subset has. */
export interface Structural {
  top: Item | Stmt;
  stmt: Stmt;
  expr: Expr;
  place: Expr;
  type: TypeName;
  param: Param;
}
export type StructuralTree = NodeOf<"program", Structural>;
export type Item = NodeOf<ItemType, Structural>;
export type Stmt = NodeOf<Simple, Structural>;
export type Expr = NodeOf<Operand | Operation | Control | StructuralOnly, Structural>;
export type TypeName = NodeOf<AnyType["type"], Structural>;
export type Param = NodeOf<"param", Structural> & { readonly annotation: TypeName };
export type Block = readonly Stmt[];

export type ExprOf<Type extends Expr["type"]> = NodeOf<Type, Structural>;
export type StmtOf<Type extends Stmt["type"]> = NodeOf<Type, Structural>;
export type ItemOf<Type extends Item["type"]> = NodeOf<Type, Structural>;
export type FunctionDeclaration = ItemOf<"fn">;
export type Impl = ItemOf<"impl">;
export type Field = NodeOf<"field-declaration", Structural>;
export type Signature = NodeOf<"signature", Structural>;
export type TraitName = NodeOf<"trait-name">;

/** A program carries either subset under the type `Tree`. This gives the structural one, if that is what it is. */
export function asStructural(tree: NodeOf<"program">): StructuralTree | undefined {
  return tree.structural ? (tree as StructuralTree) : undefined;
}

/** The expression that gives a block its value. */
export function tailOf(block: Block): Expr | undefined {
  const last = block[block.length - 1];
  return last?.type === "expression" && !last.semicolon ? last.value : undefined;
}

/** The next link of an `else if` chain. */
export function elseIf({ alternate, chained }: ExprOf<"if">): ExprOf<"if"> | undefined {
  const next = chained && alternate?.length === 1 ? tailOf(alternate) : undefined;
  return next?.type === "if" ? next : undefined;
}

/** The last block of an `else if` chain, without which it has no value. */
export function finalElse(expr: ExprOf<"if">): Block | undefined {
  const next = elseIf(expr);
  return next ? finalElse(next) : expr.alternate;
}
