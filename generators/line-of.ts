import { variable } from "../language/syntax/build.ts";
import { print } from "../language/syntax/printer.ts";
import type { Block, Stmt } from "../language/syntax/tree.ts";
import { type AnyNode, isBraced, mapChildren } from "../language/syntax/walk.ts";
import type { Planted } from "./probes/plant-failure.ts";

/** Strings print in ASCII, so no program holds this. */
const MARK = "§";
const HEADS = ["condition", "subject", "from", "value"];

/** The line on which a failure is printed. Asking the printer keeps its layout its own affair. */
export function lineOf(body: Block, { culprit, statements }: Planted): number {
  const head = HEADS.find((field) => field in culprit) as string;
  const mark = (node: AnyNode): AnyNode => {
    if (node === culprit) return { ...node, [head]: variable(MARK) };
    return isBraced(node) || node.type === "case" ? mapChildren(node, mark) : node;
  };
  const marked = body.map((statement) => (statements.includes(statement) ? (mark(statement) as Stmt) : statement));
  const text = print({ type: "program", at: 0, body: marked });
  return text.slice(0, text.indexOf(MARK)).split("\n").length;
}
