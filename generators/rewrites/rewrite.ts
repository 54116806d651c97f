import { InputError } from "../../language/input-error.ts";
import { MAX_NESTING, MAX_SOURCE_BYTES } from "../../language/limits.ts";
import type { Checked } from "../../language/program.ts";
import { suggest } from "../../language/suggest.ts";
import { print } from "../../language/syntax/printer.ts";
import type { Tree } from "../../language/syntax/tree.ts";
import { firstAtDepth } from "../../language/syntax/walk.ts";
import { deadCode } from "./dead-code.ts";
import { expressionToCall } from "./expression-to-call.ts";
import { expressionToVariable } from "./expression-to-variable.ts";
import { literalToOpaque } from "./literal-to-opaque.ts";
import { structuralDeadCode, structuralLiteralToOpaque } from "./structural.ts";

/** It gives nothing where it is not sure to keep the outcome. */
type Rewrite = (program: Checked) => Tree | undefined;

const BY_NAME = new Map<string, { readonly plain: Rewrite; readonly structural?: Rewrite }>([
  ["literal-to-opaque", { plain: literalToOpaque, structural: structuralLiteralToOpaque }],
  ["expression-to-variable", { plain: expressionToVariable }],
  ["expression-to-call", { plain: expressionToCall }],
  ["dead-code", { plain: deadCode, structural: structuralDeadCode }],
]);

export const REWRITES: readonly string[] = [...BY_NAME.keys()];

/**
 * The source of a program with the same outcome, apart from positions and the fuel it spends. A rewrite applies
 * wherever it is safe, so a failure that it shows survives shrinking. Where it is safe nowhere the source is unchanged.
 */
export function rewrite(program: Checked, name: string): string {
  const entry = BY_NAME.get(name);
  if (!entry) throw new InputError(`unknown rewrite "${name}".${suggest(name, REWRITES)}`);
  const { text } = program.source;
  // A rewrite adds levels and text, which must not take a program past the limits on input.
  if (firstAtDepth(program.tree, MAX_NESTING >> 2)) return text;
  const tree = (program.profile.structural ? entry.structural : entry.plain)?.(program);
  if (!tree) return text;
  const rewritten = print(tree);
  return rewritten.length > MAX_SOURCE_BYTES || rewritten === print(program.tree) ? text : rewritten;
}
