import { expressionFor } from "../../../language/probes/spell.ts";
import { letOf, make, opaque } from "../../../language/syntax/build.ts";
import type { Stmt } from "../../../language/syntax/tree.ts";
import type { AnyNode } from "../../../language/syntax/walk.ts";
import { blocksOf, blocksUnder, declaredBy, is, nodesOf, nodesOfType } from "../../../language/syntax/walk.ts";
import { editList, remove } from "../edit.ts";
import type { Edits, Known } from "../reducer.ts";
import { unusedIn } from "./delete.ts";
import { spellable } from "./known-values.ts";

/** A failure seldom needs more statements than this in a row, once their inputs are given. */
const LONGEST = 3;

/** A hidden `let` for each variable that the statements take from outside, unless one's value is unknown. */
function inputsOf(statements: readonly AnyNode[], known: Known): Stmt[] | undefined {
  const own = new Set(statements.flatMap(nodesOf).map(declaredBy));
  const uses = statements.flatMap((node) => nodesOfType(node, "variable")).filter(({ name }) => !own.has(name));
  const inputs: Stmt[] = [];
  for (const name of new Set(uses.map((use) => use.name))) {
    const [value] = uses.flatMap((use) => (use.name === name && spellable(use, known)) || []);
    if (!value) return undefined;
    inputs.push(letOf(name, opaque(expressionFor(value))));
  }
  return inputs;
}

/** A few statements by themselves, on the values that they had. A loop, branch or call that only hid those goes. */
export function* extractStatements(tree: AnyNode, known: Known): Edits {
  const { last } = known();
  const top = blocksUnder(tree)[0] ?? [];
  const block = last && blocksOf(tree).find((statements) => statements.includes(last));
  if (!block) return;
  const end = block.indexOf(last) + 1;
  const functions = top.filter((node) => is(node, "fn"));
  for (let start = end - 1; start >= Math.max(0, end - LONGEST); start--) {
    const statements = block
      .slice(start, end)
      .filter((node) => !is(node, "fn"))
      .map((node): AnyNode => (is(node, "return") && node.value ? make("print", { value: node.value }) : node));
    const inputs = inputsOf(statements, known);
    if (!inputs) continue;
    const body = [...functions, ...inputs, ...statements];
    const idle = unusedIn(Object.assign({}, tree, { body })).filter((node) => is(node, "fn"));
    yield new Map(top.map((node, i) => [node, i === 0 ? editList(body, remove(idle)) : []]));
  }
}
