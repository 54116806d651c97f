import type { BinaryOperator } from "../../profiles/profile.ts";
import type { Position } from "../source.ts";
import type { BareInteger, Literal, Node, Tree, Variable } from "../tree.ts";

/**
 * The tree of a structural profile. A node that the common tree has too keeps its `type` and field names. `name` holds
 * a declared name, or the use of one; a member is used through `field`, `method` or `variant`.
 */
export type StructuralTree = Node<"program", { structural: true; profile?: string; body: readonly (Item | Stmt)[] }>;

/** `&`, `^` or `[^]`. Only the last can have a `sentinel`. */
export interface Indirection {
  readonly sigil: "&" | "^" | "[^]";
  readonly mutable: boolean;
  readonly sentinel?: number;
}

export type TraitName = Node<"trait-name", { name: string }>;

/** `()` is the empty tuple. */
export type TypeName =
  | Node<"named-type", { name: string; args?: readonly TypeName[] }>
  | Node<"never-type">
  | Node<"pointer-type", Indirection & { target: TypeName }>
  | Node<"array-type", { length: number; element: TypeName }>
  | Node<"slice-type", { element: TypeName }>
  | Node<"tuple-type", { items: readonly TypeName[] }>
  | Node<"fn-type", { params: readonly TypeName[]; result?: TypeName }>
  | Node<"dyn-type", { traits: readonly TraitName[] }>;

export type Char = Node<"char", { code: number }>;
export type Param = Node<"param", { name: string; annotation: TypeName }>;
export type FieldValue = Node<"field-value", { field: string; value: Expr }>;

/** The name `_` binds nothing, here and in every other declaration. */
export type Binding = Node<"binding", { name: string }>;
export type Pattern =
  | Literal
  | BareInteger
  | Char
  | Binding
  | Node<"variant-pattern", { name: string; variant: string; bindings: readonly Binding[] }>;
export type Arm = Node<"arm", { pattern: Pattern; value: Expr }>;

export type Expr =
  | Literal
  | BareInteger
  | Char
  | Variable
  | Node<"unary", { operator: "-" | "!" | "~"; operand: Expr }>
  | Node<"binary", { operator: BinaryOperator; left: Expr; right: Expr }>
  | Node<"logical", { operator: "&&" | "||"; left: Expr; right: Expr }>
  | Node<"cast", { operand: Expr; target: TypeName }>
  | Node<"builtin", { name: "opaque"; operand: Expr }>
  | Node<"borrow", Indirection & { operand: Expr }>
  | Node<"deref", { operand: Expr }>
  | Node<"index", { target: Expr; index: Expr }>
  /** A tuple's fields are "0", "1" and so on. An array or slice has "len". */
  | Node<"field", { target: Expr; field: string }>
  | Node<"apply", { callee: Expr; args: readonly Expr[] }>
  | Node<"method-call", { target: Expr; method: string; args: readonly Expr[] }>
  | Node<"tuple", { items: readonly Expr[] }>
  | Node<"array", { items: readonly Expr[] }>
  | Node<"repeat", { value: Expr; length: number }>
  | Node<"comprehension", { name: string; from: number; to: number; body: Block }>
  /** A struct or a union. */
  | Node<"record", { name: string; args?: readonly TypeName[]; fields: readonly FieldValue[] }>
  | Node<"variant", { name: string; variant: string; args: readonly Expr[] }>
  | Node<"closure", { params: readonly Param[]; result?: TypeName; body: Block }>
  | Node<"block", { body: Block }>
  /** `chained` says that an `alternate` of one `if` was written `else if`; see `elseIf`. */
  | Node<"if", { condition: Expr; consequent: Block; alternate?: Block; chained?: true }>
  | Node<"match", { subject: Expr; arms: readonly Arm[] }>
  | Node<"loop", { body: Block }>
  | Node<"while", { condition: Expr; body: Block; alternate?: Block }>
  | Node<"for", { name: string; from: Expr; to: Expr; body: Block; alternate?: Block }>
  | Node<"break", { value?: Expr }>
  | Node<"continue">
  | Node<"return", { value?: Expr }>
  | Node<"yield", { value: Expr }>;

export type Block = readonly Stmt[];
export type Case = Node<"case", { value: Expr; body: Block }>;

export type Stmt =
  | Node<"let", { name: string; annotation?: TypeName; value: Expr }>
  | Node<"assign", { target: Expr; operator?: BinaryOperator; value: Expr }>
  | Node<"print", { value: Expr }>
  /** The last statement of a block is its value unless it has a `semicolon`. No other statement records one. */
  | Node<"expression", { value: Expr; semicolon?: true }>
  | Node<"switch", { subject: Expr; cases: readonly Case[]; fallback?: Block }>;

interface Header {
  readonly name: string;
  readonly receiver?: "&self" | "&mut self";
  readonly params: readonly Param[];
  readonly result?: TypeName;
}
export type Signature = Node<"signature", Header>;
export type FunctionDeclaration = Node<"fn", Header & { body: Block }>;
export type Field = Node<"field-declaration", { name: string; annotation: TypeName; value?: Expr }>;
export type Variant = Node<"variant-declaration", { name: string; fields: readonly TypeName[] }>;

/** It has a `subject` unless it stands inside a struct. `target` is its `type Target`. */
export type Impl = Node<
  "impl",
  { subject?: TypeName; trait: TraitName; target?: TypeName; methods: readonly FunctionDeclaration[] }
>;

export type Item =
  | FunctionDeclaration
  | Node<"global", { constant: boolean; name: string; annotation: TypeName; value: Expr }>
  | Node<"struct", { name: string; params: readonly Binding[]; fields: readonly Field[]; impls: readonly Impl[] }>
  | Node<"union", { name: string; fields: readonly Field[] }>
  | Node<"enum", { name: string; variants: readonly Variant[] }>
  | Node<"trait", { name: string; supertraits: readonly TraitName[]; methods: readonly Signature[] }>
  | Impl;

export type ExprOf<Type extends Expr["type"]> = Extract<Expr, { type: Type }>;
export type StmtOf<Type extends Stmt["type"]> = Extract<Stmt, { type: Type }>;
export type ItemOf<Type extends Item["type"]> = Extract<Item, { type: Type }>;

const ITEMS: ReadonlySet<string> = new Set(["fn", "global", "struct", "union", "enum", "trait", "impl"]);
const BRACED: ReadonlySet<string> = new Set(["block", "if", "match", "loop", "while", "for"]);

export function isItem(node: Item | Stmt): node is Item {
  return ITEMS.has(node.type);
}

/** Whether an expression ends a statement by itself, with its closing brace. */
export function isBraced(expr: Expr): boolean {
  return BRACED.has(expr.type);
}

/** A program carries either tree under the type `Tree`. This gives the structural one, if that is what it is. */
export function asStructural(tree: Tree | StructuralTree): StructuralTree | undefined {
  return "structural" in tree ? tree : undefined;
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

/** Where an expression begins, which is the position of a coercion site. */
export function startOf(expr: Expr): Position {
  if (expr.open !== undefined) return expr.open;
  switch (expr.type) {
    case "binary":
    case "logical":
      return startOf(expr.left);
    case "cast":
      return startOf(expr.operand);
    case "index":
    case "field":
    case "method-call":
      return startOf(expr.target);
    case "apply":
      return startOf(expr.callee);
    default:
      return expr.at;
  }
}
