import {
  type Block,
  type Expr,
  type ExprOf,
  elseIf,
  finalElse,
  type Param,
  type Stmt,
  tailOf,
} from "../../../language/structural/tree.ts";
import { printConstant } from "../../../language/syntax/print-expression.ts";
import { printTuple } from "../../../language/syntax/print-type.ts";
import type { Pattern } from "../../../language/syntax/tree.ts";
import { type Constant, isEmpty, isFloat } from "../../../language/values/value.ts";
import { Inexpressible } from "../dialect.ts";
import { fillTemplate } from "../render/template.ts";
import { identifier, resultType, typeArguments, writeType } from "./types.ts";

/**
 * What becomes of a value. Rust infers a bare integer's type from later uses and xenon does not, so it is written with
 * no suffix only where a site or another branch gives it a type. An unused value needs no common type.
 */
export type Use = "site" | "branch" | "plain" | "unused";

const inBranch = (use: Use): Use => (use === "plain" ? "branch" : use);
const unicode = (code: number): string => `\\u{${code.toString(16)}}`;

export const braces = (lines: readonly string[]): string =>
  lines.length === 0 ? "{}" : fillTemplate("{\n    {lines}\n}", { lines: lines.join("\n") });

export const parameters = (params: readonly Param[], binds = true): string[] =>
  params.map(({ name, annotation }) => `${binds ? binding(name) : "_"}: ${writeType(annotation)}`);

/** Any variable of xenon may be assigned to. */
const binding = (name: string): string => (name === "_" ? name : `mut ${identifier(name)}`);

function literal(constant: Constant): string {
  if (isEmpty(constant)) return "()";
  if (constant.kind === "string")
    return `"${constant.value.replace(/[^\w ]/g, (byte) => unicode(byte.charCodeAt(0)))}"`;
  if (!isFloat(constant)) return printConstant(constant);
  const { value } = constant;
  if (Number.isFinite(value)) return `${printConstant(constant)}f64`;
  return Number.isNaN(value) ? "f64::NAN" : value > 0 ? "f64::INFINITY" : "f64::NEG_INFINITY";
}

function pattern(node: Pattern): string {
  if (node.type === "binding") return binding(node.name);
  if (node.type !== "variant-pattern") return write(node, "site");
  return `${identifier(node.name)}::${identifier(node.variant)}(${node.bindings.map(pattern).join(", ")})`;
}

const ATOMS = /^(variable|char|field|index|apply|method-call|tuple|array|repeat|variant)$/;

function operand(expr: Expr, use: Use = "plain"): string {
  const text = write(expr, use);
  return ATOMS.test(expr.type) || /^[\w.]+$/.test(text) ? text : `(${text})`;
}

const list = (items: readonly Expr[], use: Use): string[] => items.map((item) => write(item, use));

function statement(stmt: Stmt): string {
  switch (stmt.type) {
    case "let": {
      const type = stmt.annotation ? `: ${writeType(stmt.annotation)}` : "";
      return `let ${binding(stmt.name)}${type} = ${write(stmt.value, type ? "site" : "plain")};`;
    }
    case "assign":
      return `${write(stmt.target)} ${stmt.operator ?? ""}= ${write(stmt.value, stmt.operator ? "plain" : "site")};`;
    case "print":
      return `let _printed = ${write(stmt.value)};`;
    case "expression":
      return `${write(stmt.value, "unused")};`;
    case "switch": {
      const arms = stmt.cases.map(
        (arm) => `subject if subject == ${operand(arm.value)} => ${block(arm.body, "unused")}`,
      );
      return `match ${operand(stmt.subject)} ${braces([...arms, `_ => ${block(stmt.fallback ?? [], "unused")}`])};`;
    }
  }
}

export function block(body: Block, use: Use): string {
  const tail = use === "unused" ? undefined : tailOf(body);
  return braces(tail ? [...body.slice(0, -1).map(statement), write(tail, use)] : body.map(statement));
}

function conditional(expr: ExprOf<"if">, use: Use): string {
  const branch = finalElse(expr) ? inBranch(use) : "unused";
  const next = elseIf(expr);
  const rest = next ? conditional(next, use) : expr.alternate && block(expr.alternate, branch);
  return `if ${operand(expr.condition)} ${block(expr.consequent, branch)}${rest ? ` else ${rest}` : ""}`;
}

function loop(expr: ExprOf<"loop" | "while" | "for">): string {
  if (expr.type !== "loop" && expr.alternate) throw new Inexpressible("structural:loop-else");
  const body = block(expr.body, "unused");
  if (expr.type === "for")
    return `for ${binding(expr.name)} in ${operand(expr.from, "site")}..${operand(expr.to, "site")} ${body}`;
  const condition = expr.type === "while" ? operand(expr.condition) : "true";
  return condition === "true" ? `loop ${body}` : `while ${condition} ${body}`;
}

function borrow({ sigil, mutable, operand: place }: ExprOf<"borrow">): string {
  if (sigil === "[^]") throw new Inexpressible("structural:many-pointer");
  // `opaque(x)` is a copy, though elsewhere it is written as plain `x`.
  const borrowed = place.type === "builtin" ? `{ ${write(place)} }` : operand(place);
  const reference = `&${mutable ? "mut " : ""}${borrowed}`;
  // The variable keeps the site's type from reaching the reference, and coercing that.
  return sigil === "&"
    ? reference
    : `{ let pointer = crate::${mutable ? "mutable" : "shared"}(${reference}); pointer }`;
}

export function write(expr: Expr, use: Use = "plain"): string {
  const inside = use === "site" ? use : "plain";
  switch (expr.type) {
    case "literal":
      return literal(expr.value);
    case "integer":
      return `${expr.negative ? "-" : ""}${expr.magnitude}${use === "site" || use === "branch" ? "" : "i32"}`;
    case "char":
      return `'${unicode(expr.code)}'`;
    case "variable":
      return identifier(expr.name);
    case "unary":
      // Rust's ! takes integers too, and its minus refuses unsigned ones.
      if (expr.operator === "!") return `${operand(expr.operand)} == false`;
      return `crate::negate(${write(expr.operand)})`;
    case "binary":
    case "logical":
      return `${operand(expr.left)} ${expr.operator} ${operand(expr.right)}`;
    case "cast":
      return `${operand(expr.operand, "site")} as ${writeType(expr.target)}`;
    case "builtin":
      return operand(expr.operand, use);
    case "borrow":
      return borrow(expr);
    case "deref":
      return `*${operand(expr.operand)}`;
    case "index":
      return `${operand(expr.target)}[${operand(expr.index)} as usize]`;
    case "field":
      return expr.field === "len"
        ? `(${operand(expr.target)}.len() as i32)`
        : `${operand(expr.target)}.${identifier(expr.field)}`;
    case "apply":
      return `${expr.callee.type === "variable" ? write(expr.callee) : `(${write(expr.callee)})`}(${list(expr.args, "site").join(", ")})`;
    case "method-call":
      return `${operand(expr.target)}.${identifier(expr.method)}(${list(expr.args, "site").join(", ")})`;
    case "tuple":
      return printTuple(list(expr.items, inside));
    case "array":
      return `[${list(expr.items, expr.items.every(({ type }) => type === "integer") ? inside : inBranch(inside)).join(", ")}]`;
    case "repeat":
      return `[${write(expr.value, inside)}; ${expr.length}]`;
    case "record": {
      const fields = expr.fields.map(({ field, value }) => `${identifier(field)}: ${write(value, "site")}`);
      return `${identifier(expr.name)}${expr.args?.length ? `::${typeArguments(expr.args)}` : ""} { ${fields.join(", ")} }`;
    }
    case "variant":
      return `${identifier(expr.name)}::${identifier(expr.variant)}(${list(expr.args, "site").join(", ")})`;
    case "closure":
      return `|${parameters(expr.params).join(", ")}|${resultType(expr.result)} ${block(expr.body, expr.result ? "site" : "branch")}`;
    case "block":
      return block(expr.body, use);
    case "if":
      return conditional(expr, use);
    case "match": {
      const value = (arm: Expr): string => (use === "unused" ? `{ ${write(arm, use)}; }` : write(arm, inBranch(use)));
      return `match ${operand(expr.subject)} ${braces(expr.arms.map((arm) => `${pattern(arm.pattern)} => ${value(arm.value)},`))}`;
    }
    case "loop":
    case "while":
    case "for":
      return loop(expr);
    case "break":
    case "return":
      return expr.value ? `${expr.type} ${write(expr.value, "site")}` : expr.type;
    case "continue":
      return "continue";
    default:
      throw new Inexpressible(`structural:${expr.type}`);
  }
}
