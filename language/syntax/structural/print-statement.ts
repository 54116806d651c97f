import { isItem } from "../walk.ts";
import { printExpression, printHead } from "./print-expression.ts";
import { printParams, printResult, printTraits, printTypeName, printTypes } from "./print-type.ts";
import type { Block, Field, Item, Signature, Stmt } from "./tree.ts";

const SHORT_LINE = 80;

/** Entries that are printed one level in. One short entry stays on the line, as do several that have a `separator`. */
export function printBraces(entries: readonly string[], indent: string, separator?: string): string {
  if (entries.length === 0) return "{ }";
  const line = entries.length === 1 || separator ? entries.join(separator) : "\n";
  if (line.length <= SHORT_LINE && !line.includes("\n")) return `{ ${line} }`;
  return `{${entries.map((entry) => `\n${indent}  ${entry}`).join("")}\n${indent}}`;
}

export function printBlock(block: Block, indent: string): string {
  const inner = `${indent}  `;
  const lines = block.map((statement) => printStatement(statement, inner));
  const last = block[block.length - 1];
  if (last?.type === "expression" && last.semicolon) lines[lines.length - 1] += ";";
  return printBraces(lines, indent);
}

function printStatement(statement: Stmt, indent: string): string {
  const layout = { indent };
  switch (statement.type) {
    case "let": {
      const annotation = statement.annotation ? `: ${printTypeName(statement.annotation)}` : "";
      return `let ${statement.name}${annotation} = ${printExpression(statement.value, layout)}`;
    }
    case "assign":
      return [statement.target, statement.value]
        .map((side) => printExpression(side, layout))
        .join(` ${statement.operator ?? ""}= `);
    case "print":
      return `print(${printExpression(statement.value, layout)})`;
    case "expression":
      return printExpression(statement.value, layout);
    case "switch": {
      const inner = `${indent}  `;
      const arms = statement.cases.map(
        ({ value, body }) => `case ${printHead(value, inner)} ${printBlock(body, inner)}`,
      );
      const fallback = statement.fallback ? [`default ${printBlock(statement.fallback, inner)}`] : [];
      return `switch ${printHead(statement.subject, indent)} ${printBraces([...arms, ...fallback], indent)}`;
    }
  }
}

function printSignature({ receiver, name, params, result }: Omit<Signature, "type">): string {
  return `fn${receiver ? `(${receiver})` : ""} ${name}${printParams(params)}${printResult(result)}`;
}

function printField({ name, annotation, value }: Omit<Field, "type">, indent: string): string {
  return `${name}: ${printTypeName(annotation)}${value ? ` = ${printExpression(value, { indent })}` : ""}`;
}

function printItem(item: Item, indent: string): string {
  const inner = `${indent}  `;
  const members = (entries: readonly string[]): string => printBraces(entries, indent, ", ");
  switch (item.type) {
    case "fn":
      return `${printSignature(item)} ${printBlock(item.body, indent)}`;
    case "global":
      return `${item.constant ? "const" : "static"} ${printField(item, indent)}`;
    case "struct": {
      const params = item.params.length > 0 ? `(${item.params.map(({ name }) => name).join(", ")})` : "";
      const fields = item.fields.map((field) => printField(field, inner));
      return `struct ${item.name}${params} ${members([...fields, ...item.impls.map((impl) => printItem(impl, inner))])}`;
    }
    case "union":
      return `union ${item.name} ${members(item.fields.map((field) => printField(field, inner)))}`;
    case "enum": {
      const variants = item.variants.map(({ name, fields }) => name + (fields.length > 0 ? printTypes(fields) : ""));
      return `enum ${item.name} ${members(variants)}`;
    }
    case "trait": {
      const supertraits = item.supertraits.length > 0 ? `: ${printTraits(item.supertraits)}` : "";
      return `trait ${item.name}${supertraits} ${members(item.methods.map(printSignature))}`;
    }
    case "impl": {
      const target = item.target ? [`type Target = ${printTypeName(item.target)}`] : [];
      const body = printBraces([...target, ...item.methods.map((method) => printItem(method, inner))], indent, "; ");
      return `impl ${item.subject ? `${printTypeName(item.subject)} ` : ""}as ${item.trait.name} ${body}`;
    }
  }
}

export function printTopLevel(node: Item | Stmt): string {
  return isItem(node) ? printItem(node, "") : printStatement(node, "");
}
