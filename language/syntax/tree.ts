import type { BinaryOperator } from "../profiles/profile.ts";
import type { ContainerKind } from "../values/kinds.ts";
import type { Constant } from "../values/value.ts";
import type { Position } from "./source.ts";

/**
 * Every node is plain, immutable data with a `type`, so that one walker serves all. `at` is the node's operator if it
 * has one (the `[` of an index, the dot of a type test), else its first token. Trees made by hand use 0.
 */
interface Shape<Type extends string> {
  readonly type: Type;
  readonly at: Position;
  /** The outermost parenthesis around an expression, if any. Parentheses leave no node. */
  readonly open?: Position;
}
export type Node<Type extends string, Fields = unknown> = Shape<Type> & Readonly<Fields>;

export type TypeName = Node<"named-type", { name: string }> | Node<"array-type", { length: number; element: TypeName }>;

/** A literal that spells its kind: all but a bare integer. */
export type Literal = Node<"literal", { value: Constant }>;
/** An integer with no suffix; the profile and the site give it a kind. `negative` tells `-0` from `0`. */
export type BareInteger = Node<"integer", { magnitude: bigint; negative: boolean }>;
export type Variable = Node<"variable", { name: string }>;
export type Index = Node<"index", { target: Expr; index: Expr }>;

export type Expr =
  | Literal
  | BareInteger
  | Variable
  | Index
  | Node<"unary", { operator: "-" | "!" | "~"; operand: Expr }>
  | Node<"update", { operator: "++" | "--"; prefix: boolean; target: Variable }>
  | Node<"binary", { operator: BinaryOperator; left: Expr; right: Expr }>
  | Node<"logical", { operator: "&&" | "||"; left: Expr; right: Expr }>
  | Node<"cast", { operand: Expr; target: TypeName }>
  | Node<"builtin", { name: BuiltinName; operand: Expr }>
  | Node<"call", { name: string; args: readonly Expr[] }>
  /** `texts` are byte strings, one more than `holes`. */
  | Node<"interpolation", { texts: readonly string[]; holes: readonly Expr[] }>
  | Node<"new", { className: string; args: readonly Expr[] }>
  | Node<"class", { name: string }>
  /** A dict's `items` alternate key and item. */
  | Node<"container", { kind: ContainerKind; items: readonly Expr[] }>
  | Node<"array", { items: readonly Expr[] }>
  | Node<"type-test", { method: "is" | "as"; operand: Expr; name: string }>;

export const BUILTINS = ["opaque", "str", "bool", "resource"] as const;
export type BuiltinName = (typeof BUILTINS)[number];

export type Block = readonly Stmt[];
export type Case = Node<"case", { value: Expr; body: Block }>;
export type Param = Node<"param", { name: string; annotation?: TypeName }>;
export type FunctionDeclaration = Node<
  "fn",
  { name: string; params: readonly Param[]; result?: TypeName; body: Block }
>;

export type Stmt =
  | Node<"let", { name: string; annotation?: TypeName; value: Expr }>
  /** With an `operator` it is a compound assignment, which reads its target before it evaluates `value`. */
  | Node<"assign", { target: Variable | Index; operator?: BinaryOperator; value: Expr }>
  | Node<"print", { value: Expr }>
  | Node<"expression", { value: Expr }>
  /** An `else if` is an `alternate` that holds one `if`. */
  | Node<"if", { condition: Expr; consequent: Block; alternate?: Block }>
  | Node<"while", { condition: Expr; body: Block }>
  /** The bounds are evaluated once, and each turn has its own copy of the counter. */
  | Node<"for", { name: string; from: Expr; to: Expr; body: Block }>
  | Node<"switch", { subject: Expr; cases: readonly Case[]; fallback?: Block }>
  /** `break` and `continue` act on the innermost loop, from inside a `switch` too. */
  | Node<"break">
  | Node<"continue">
  | Node<"return", { value?: Expr }>
  /** At the top level only. A function is visible everywhere and sees no variables but its own. */
  | FunctionDeclaration;

export type Tree = Node<"program", { profile?: string; body: Block }>;

export type ExprOf<Type extends Expr["type"]> = Extract<Expr, { type: Type }>;
export type StmtOf<Type extends Stmt["type"]> = Extract<Stmt, { type: Type }>;

/** Where an expression begins, which is the position of a coercion site. */
export function startOf(expr: Expr): Position {
  if (expr.open !== undefined) return expr.open;
  switch (expr.type) {
    case "binary":
    case "logical":
      return startOf(expr.left);
    case "cast":
    case "type-test":
      return startOf(expr.operand);
    case "index":
      return startOf(expr.target);
    case "update":
      return expr.prefix ? expr.at : expr.target.at;
    default:
      return expr.at;
  }
}
