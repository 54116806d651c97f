import type { BinaryOperator, LogicalOperator, PrefixOperator, UpdateOperator } from "../operators.ts";
import type { ContainerKind } from "../values/kinds.ts";
import type { Constant } from "../values/value.ts";
import type { Position } from "./source.ts";

/**
 * Every node is plain, immutable data with a `type`, so that one walker serves all. `at` is the node's operator if it
 * has one (the `[` of an index, the dot of a type test), else its first token. Trees made by hand use 0.
 */
export interface Shape<Type extends string> {
  readonly type: Type;
  readonly at: Position;
  /** The outermost parenthesis around an expression, if any. Parentheses leave no node. */
  readonly open?: Position;
}

/** What may stand where. A pass that is written against one subset has no cases for the constructs of another. */
export type Subset = Record<"top" | "stmt" | "expr" | "place" | "type" | "param", unknown>;

export const BUILTINS = ["opaque", "str", "bool", "resource"] as const;
export type BuiltinName = (typeof BUILTINS)[number];

/** `&`, `^` or `[^]`. Only the last can have a `sentinel`. */
export interface Indirection {
  readonly sigil: "&" | "^" | "[^]";
  readonly mutable: boolean;
  readonly sentinel?: number;
}

type BlockIn<S extends Subset> = readonly S["stmt"][];
type ListOf<Type extends NodeType, S extends Subset> = readonly NodeOf<Type, S>[];
type Header<S extends Subset> = { params: readonly S["param"][]; result?: S["type"] };
type Method = { name: string; receiver?: "&self" | "&mut self" };

/**
 * The fields of every node, in the order in which they are written. `name` holds a declared name, or the use of one; a
 * member is used through `field`, `method` or `variant`.
 */
export interface Fields<S extends Subset> {
  /** `structural` says which grammar it was read by, and so how it is laid out in print. */
  program: { profile?: string; structural?: true; body: readonly S["top"][] };
  /** At the top level, or in an `impl`. A function is visible everywhere and sees no variables but its own. */
  fn: Method & Header<S> & { body: BlockIn<S> };
  param: { name: string; annotation?: S["type"] };
  "named-type": { name: string; args?: readonly S["type"][] };
  "array-type": { length: number; element: S["type"] };

  let: { name: string; annotation?: S["type"]; value: S["expr"] };
  /** With an `operator` it is a compound assignment, which reads its target before it evaluates `value`. */
  assign: { target: S["place"]; operator?: BinaryOperator; value: S["expr"] };
  print: { value: S["expr"] };
  /** Where blocks have values, the last statement gives it unless it has a `semicolon`. No other records one. */
  expression: { value: S["expr"]; semicolon?: true };
  switch: { subject: S["expr"]; cases: ListOf<"case", S>; fallback?: BlockIn<S> };
  case: { value: S["expr"]; body: BlockIn<S> };

  /** An `else if` is an `alternate` that holds one `if`. As an expression it is also marked `chained`; see `elseIf`. */
  if: { condition: S["expr"]; consequent: BlockIn<S>; alternate?: BlockIn<S>; chained?: true };
  /** A loop has an `alternate`, and a `break` a value, only as an expression. */
  while: { condition: S["expr"]; body: BlockIn<S>; alternate?: BlockIn<S> };
  /** The bounds are evaluated once, and each turn has its own copy of the counter. */
  for: { name: string; from: S["expr"]; to: S["expr"]; body: BlockIn<S>; alternate?: BlockIn<S> };
  /** `break` and `continue` act on the innermost loop, from inside a `switch` too. */
  break: { value?: S["expr"] };
  continue: unknown;
  return: { value?: S["expr"] };

  /** A literal that spells its kind: all but a bare integer. */
  literal: { value: Constant };
  /** An integer with no suffix; the profile and the site give it a kind. `negative` tells `-0` from `0`. */
  integer: { magnitude: bigint; negative: boolean };
  variable: { name: string };
  index: { target: S["expr"]; index: S["expr"] };
  unary: { operator: PrefixOperator; operand: S["expr"] };
  binary: { operator: BinaryOperator; left: S["expr"]; right: S["expr"] };
  logical: { operator: LogicalOperator; left: S["expr"]; right: S["expr"] };
  cast: { operand: S["expr"]; target: S["type"] };
  builtin: { name: BuiltinName; operand: S["expr"] };
  array: { items: readonly S["expr"][] };

  update: { operator: UpdateOperator; prefix: boolean; target: Variable };
  call: { name: string; args: readonly S["expr"][] };
  /** `texts` are byte strings, one more than `holes`. */
  interpolation: { texts: readonly string[]; holes: readonly S["expr"][] };
  new: { className: string; args: readonly S["expr"][] };
  class: { name: string };
  /** A dict's `items` alternate key and item. */
  container: { kind: ContainerKind; items: readonly S["expr"][] };
  "type-test": { method: "is" | "as"; operand: S["expr"]; name: string };

  // The rest are in structural profiles only.
  char: { code: number };
  borrow: Indirection & { operand: S["expr"] };
  deref: { operand: S["expr"] };
  /** A tuple's fields are "0", "1" and so on. An array or slice has "len". */
  field: { target: S["expr"]; field: string };
  apply: { callee: S["expr"]; args: readonly S["expr"][] };
  "method-call": { target: S["expr"]; method: string; args: readonly S["expr"][] };
  tuple: { items: readonly S["expr"][] };
  repeat: { value: S["expr"]; length: number };
  comprehension: { name: string; from: number; to: number; body: BlockIn<S> };
  /** A struct or a union. */
  record: { name: string; args?: readonly S["type"][]; fields: ListOf<"field-value", S> };
  "field-value": { field: string; value: S["expr"] };
  variant: { name: string; variant: string; args: readonly S["expr"][] };
  closure: Header<S> & { body: BlockIn<S> };
  block: { body: BlockIn<S> };
  loop: { body: BlockIn<S> };
  yield: { value: S["expr"] };
  match: { subject: S["expr"]; arms: ListOf<"arm", S> };
  arm: { pattern: Pattern; value: S["expr"] };
  /** The name `_` binds nothing, here and in every other declaration. */
  binding: { name: string };
  "variant-pattern": { name: string; variant: string; bindings: ListOf<"binding", S> };

  "never-type": unknown;
  "pointer-type": Indirection & { target: S["type"] };
  "slice-type": { element: S["type"] };
  /** `()` is the empty tuple. */
  "tuple-type": { items: readonly S["type"][] };
  "fn-type": { params: readonly S["type"][]; result?: S["type"] };
  "dyn-type": { traits: ListOf<"trait-name", S> };
  "trait-name": { name: string };

  global: { constant: boolean; name: string; annotation: S["type"]; value: S["expr"] };
  struct: Fields<S>["union"] & { params: ListOf<"binding", S>; impls: ListOf<"impl", S> };
  union: { name: string; fields: ListOf<"field-declaration", S> };
  "field-declaration": { name: string; annotation: S["type"]; value?: S["expr"] };
  enum: { name: string; variants: ListOf<"variant-declaration", S> };
  "variant-declaration": { name: string; fields: readonly S["type"][] };
  trait: { name: string; supertraits: ListOf<"trait-name", S>; methods: ListOf<"signature", S> };
  signature: Method & Header<S>;
  /** It has a `subject` unless it stands inside a struct. `target` is its `type Target`. */
  impl: { subject?: S["type"]; trait: NodeOf<"trait-name">; target?: S["type"]; methods: ListOf<"fn", S> };
}

export type NodeType = keyof Fields<Subset>;
export type NodeOf<Type extends NodeType, S extends Subset = Whole> = Type extends unknown
  ? Shape<Type> & Readonly<Fields<S>[Type]>
  : never;

/** Statements in a plain profile, and expressions in a structural one. */
export type Control = "if" | "while" | "for" | "break" | "continue" | "return";
export type Simple = "let" | "assign" | "print" | "expression" | "switch";
export type Operation = "unary" | "binary" | "logical" | "cast" | "builtin" | "index";
export type Operand = "literal" | "integer" | "variable" | "array";
type PlainOnly = "update" | "call" | "interpolation" | "new" | "class" | "container" | "type-test";
export type Constructor = "tuple" | "array" | "repeat" | "comprehension" | "record" | "variant";
type Access = "borrow" | "deref" | "field" | "apply" | "method-call";
export type StructuralOnly = Constructor | Access | "char" | "closure" | "block" | "match" | "loop" | "yield";
export type ItemType = "fn" | "global" | "struct" | "union" | "enum" | "trait" | "impl";

/** Every construct at once: what the parser makes and the printer and the shrinker take. */
export interface Whole {
  top: AnyStmt | NodeOf<ItemType>;
  stmt: AnyStmt;
  expr: AnyExpr;
  place: AnyExpr;
  type: AnyType;
  param: NodeOf<"param">;
}
export type AnyNode = NodeOf<NodeType>;
export type AnyStmt = NodeOf<Simple | Control | "fn">;
export type AnyExpr = NodeOf<Operand | Operation | PlainOnly | Control | StructuralOnly>;
export type AnyType = NodeOf<Extract<NodeType, `${string}-type`>>;
export type AnyBlock = readonly AnyStmt[];
export type Pattern = NodeOf<"literal" | "integer" | "char" | "binding" | "variant-pattern">;

/** The constructs of every profile that is not structural. */
export interface Plain {
  top: Stmt;
  stmt: Stmt;
  expr: Expr;
  place: Variable | Index;
  type: TypeName;
  param: Param;
}
export type Tree = NodeOf<"program", Plain>;
export type Stmt = NodeOf<Simple | Control | "fn", Plain>;
export type Expr = NodeOf<Operand | Operation | PlainOnly, Plain>;
export type TypeName = NodeOf<"named-type" | "array-type", Plain>;
export type Param = NodeOf<"param", Plain>;
export type Case = NodeOf<"case", Plain>;
export type PlainNode = Tree | Stmt | Expr | TypeName | Param | Case;
export type Block = readonly Stmt[];

export type ExprOf<Type extends Expr["type"]> = NodeOf<Type, Plain>;
export type StmtOf<Type extends Stmt["type"]> = NodeOf<Type, Plain>;
export type Literal = ExprOf<"literal">;
export type BareInteger = ExprOf<"integer">;
export type Variable = ExprOf<"variable">;
export type Index = ExprOf<"index">;
export type FunctionDeclaration = StmtOf<"fn">;

/** Where an expression begins, which is the position of a coercion site. */
export function startOf(expr: AnyExpr): Position {
  if (expr.open !== undefined) return expr.open;
  switch (expr.type) {
    case "binary":
    case "logical":
      return startOf(expr.left);
    case "cast":
    case "type-test":
      return startOf(expr.operand);
    case "index":
    case "field":
    case "method-call":
      return startOf(expr.target);
    case "apply":
      return startOf(expr.callee);
    case "update":
      return expr.prefix ? expr.at : expr.target.at;
    default:
      return expr.at;
  }
}
