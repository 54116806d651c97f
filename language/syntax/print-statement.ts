import { printExpression, printHead } from "./print-expression.ts";
import { printDeclared, printParams, printResult, printTraits, printType, printTypes } from "./print-type.ts";
import type { AnyBlock, AnyStmt, ItemType, NodeOf } from "./tree.ts";
import { isBraced } from "./walk.ts";

/** Where something stands: in which grammar, how far its line is indented, and whether a body's brace comes next. */
export interface Layout {
  readonly structural?: boolean;
  readonly indent: string;
  readonly head?: boolean;
}

export const deeper = ({ structural, indent }: Layout): Layout => ({ structural, indent: `${indent}  ` });

const SHORT_LINE = 80;

const printLines = (entries: readonly string[], indent: string): string =>
  `${["{", ...entries].join(`\n${indent}  `)}\n${indent}}`;

/** Entries that are printed one level in. One short entry stays on the line, as do several that have a `separator`. */
export function printBraces(entries: readonly string[], indent: string, separator?: string): string {
  if (entries.length === 0) return "{ }";
  const line = entries.length === 1 || separator ? entries.join(separator) : "\n";
  return line.length <= SHORT_LINE && !line.includes("\n") ? `{ ${line} }` : printLines(entries, indent);
}

export function printBlock(block: AnyBlock, layout: Layout): string {
  const last = block[block.length - 1];
  if (!last) return "{ }";
  const inner = deeper(layout);
  const lines = block.map((statement) => printStatement(statement, inner));
  if (last.type === "expression" && last.semicolon) lines[lines.length - 1] += ";";
  if (layout.structural) return printBraces(lines, layout.indent);
  // A block of one simple statement stays on its line, however long, which keeps repros short.
  return block.length === 1 && !isBraced(last) ? `{ ${lines[0]} }` : printLines(lines, layout.indent);
}

function printSignature({ receiver, name, params, result }: NodeOf<"fn" | "signature">): string {
  return `fn${receiver ? `(${receiver})` : ""} ${name}${printParams(params)}${printResult(result)}`;
}

function printDefinition(node: NodeOf<"let" | "global" | "field-declaration">, layout: Layout): string {
  return printDeclared(node) + (node.value ? ` = ${printExpression(node.value, layout)}` : "");
}

export function printStatement(node: AnyStmt | NodeOf<ItemType>, layout: Layout): string {
  const { indent, structural } = layout;
  switch (node.type) {
    case "let":
      return `let ${printDefinition(node, layout)}`;
    case "assign":
      return `${printExpression(node.target, layout)} ${node.operator ?? ""}= ${printExpression(node.value, layout)}`;
    case "print":
      return `print(${printExpression(node.value, layout)})`;
    case "expression":
      return printExpression(node.value, layout);
    case "switch": {
      const inner = deeper(layout);
      const arms = node.cases.map(({ value, body }) => `case ${printHead(value, inner)} ${printBlock(body, inner)}`);
      if (node.fallback) arms.push(`default ${printBlock(node.fallback, inner)}`);
      return `switch ${printHead(node.subject, layout)} ${(structural ? printBraces : printLines)(arms, indent)}`;
    }
    case "fn":
      return `${printSignature(node)} ${printBlock(node.body, layout)}`;
    case "global":
      return `${node.constant ? "const" : "static"} ${printDefinition(node, layout)}`;
    case "struct": {
      const params = node.params.length > 0 ? `(${node.params.map(({ name }) => name).join(", ")})` : "";
      const fields = node.fields.map((field) => printDefinition(field, deeper(layout)));
      const impls = node.impls.map((impl) => printStatement(impl, deeper(layout)));
      return `struct ${node.name}${params} ${printBraces([...fields, ...impls], indent, ", ")}`;
    }
    case "union":
      return `union ${node.name} ${printBraces(node.fields.map(printDeclared), indent, ", ")}`;
    case "enum": {
      const variants = node.variants.map(({ name, fields }) => name + (fields.length > 0 ? printTypes(fields) : ""));
      return `enum ${node.name} ${printBraces(variants, indent, ", ")}`;
    }
    case "trait": {
      const supertraits = node.supertraits.length > 0 ? `: ${printTraits(node.supertraits)}` : "";
      return `trait ${node.name}${supertraits} ${printBraces(node.methods.map(printSignature), indent, ", ")}`;
    }
    case "impl": {
      const target = node.target ? [`type Target = ${printType(node.target)}`] : [];
      const methods = node.methods.map((method) => printStatement(method, deeper(layout)));
      const subject = node.subject ? `${printType(node.subject)} ` : "";
      return `impl ${subject}as ${node.trait.name} ${printBraces([...target, ...methods], indent, "; ")}`;
    }
    default:
      return printExpression(node, layout);
  }
}
