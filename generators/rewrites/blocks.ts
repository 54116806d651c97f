import type { Program } from "../../language/program.ts";
import type { Block, Stmt } from "../../language/syntax/tree.ts";

/** Replaces every statement, at any depth, with those that `expand` gives for it once its own blocks are done. */
export function expandStatements(block: Block, expand: (statement: Stmt) => Stmt[]): Stmt[] {
  const inner = (body: Block): Stmt[] => expandStatements(body, expand);
  return block.flatMap((statement) => {
    switch (statement.type) {
      case "if": {
        const { consequent, alternate } = statement;
        return expand({ ...statement, consequent: inner(consequent), alternate: alternate && inner(alternate) });
      }
      case "switch": {
        const cases = statement.cases.map((arm) => ({ ...arm, body: inner(arm.body) }));
        return expand({ ...statement, cases, fallback: statement.fallback && inner(statement.fallback) });
      }
      default:
        return expand("body" in statement ? { ...statement, body: inner(statement.body) } : statement);
    }
  });
}

/** Makes names that a program does not have. */
export function namer({ source }: Program, stem: string): () => string {
  let longest = 0;
  for (const [run] of source.text.matchAll(new RegExp(`\\b${stem}_+`, "g")))
    longest = Math.max(longest, run.length - stem.length);
  const prefix = stem + "_".repeat(longest + 1);
  let count = 0;
  return () => prefix + count++;
}
