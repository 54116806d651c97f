import { quote } from "../values/show.ts";
import { printExpression, printType } from "./print-expression.ts";
import { printTopLevel } from "./structural/print-statement.ts";
import type { StructuralTree } from "./structural/tree.ts";
import type { Block, Stmt, Tree, TypeName } from "./tree.ts";

/** Source that parses back to the same tree: one statement a line, and no final newline. */
export function print(tree: Tree | StructuralTree): string {
  const lines = tree.structural
    ? (tree as StructuralTree).body.map(printTopLevel)
    : (tree as Tree).body.map((statement) => printStatement(statement, ""));
  return (tree.profile === undefined ? lines : [printHeader(tree.profile), ...lines]).join("\n");
}

/** The statement that names a program's profile. */
export function printHeader(profile: string): string {
  return `profile ${/^[A-Za-z_][\w:.-]*$/.test(profile) ? profile : quote(Buffer.from(profile).toString("latin1"))}`;
}

const typed = (name: string, annotation: TypeName | undefined): string =>
  annotation ? `${name}: ${printType(annotation)}` : name;

/** A block of one simple statement stays on its line, which keeps repros short. */
function printBlock(block: Block, indent: string): string {
  const [first] = block;
  if (!first) return "{ }";
  const inner = `${indent}  `;
  const lines = block.map((statement) => printStatement(statement, inner));
  const simple = block.length === 1 && !("body" in first || first.type === "if" || first.type === "switch");
  return simple ? `{ ${lines[0]} }` : `{\n${inner}${lines.join(`\n${inner}`)}\n${indent}}`;
}

function printStatement(statement: Stmt, indent: string): string {
  switch (statement.type) {
    case "let":
      return `let ${typed(statement.name, statement.annotation)} = ${printExpression(statement.value)}`;
    case "assign":
      return `${printExpression(statement.target)} ${statement.operator ?? ""}= ${printExpression(statement.value)}`;
    case "print":
      return `print(${printExpression(statement.value)})`;
    case "expression":
      return printExpression(statement.value);
    case "if": {
      const head = `if ${printExpression(statement.condition)} ${printBlock(statement.consequent, indent)}`;
      const { alternate } = statement;
      if (!alternate) return head;
      const chained = alternate.length === 1 && alternate[0]?.type === "if" ? alternate[0] : undefined;
      return `${head} else ${chained ? printStatement(chained, indent) : printBlock(alternate, indent)}`;
    }
    case "while":
      return `while ${printExpression(statement.condition)} ${printBlock(statement.body, indent)}`;
    case "for":
      return `for ${statement.name} in ${printExpression(statement.from)}..${printExpression(statement.to)} ${printBlock(statement.body, indent)}`;
    case "switch": {
      const inner = `${indent}  `;
      const arms = statement.cases.map(
        ({ value, body }) => `case ${printExpression(value)} ${printBlock(body, inner)}`,
      );
      if (statement.fallback) arms.push(`default ${printBlock(statement.fallback, inner)}`);
      return `switch ${printExpression(statement.subject)} {${arms.map((arm) => `\n${inner}${arm}`).join("")}\n${indent}}`;
    }
    case "break":
    case "continue":
      return statement.type;
    case "return":
      return statement.value ? `return ${printExpression(statement.value)}` : "return";
    case "fn": {
      const params = statement.params.map(({ name, annotation }) => typed(name, annotation)).join(", ");
      const result = statement.result ? ` -> ${printType(statement.result)}` : "";
      return `fn ${statement.name}(${params})${result} ${printBlock(statement.body, indent)}`;
    }
  }
}
