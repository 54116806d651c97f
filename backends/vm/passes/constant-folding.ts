import { FIRST_COMPUTED } from "../bytecode/operators.ts";
import { onlyKind } from "../graph/kind-set.ts";
import type { Node } from "../graph/node.ts";
import { PRIMITIVE_TABLE } from "../primitives/primitive-table.ts";
import { handlersFor } from "../runtime/handlers-for.ts";
import { exhaust, Halt, type Handler, type Host } from "../runtime/host.ts";
import { tagOf } from "../runtime/word.ts";
import type { Pass } from "./pass.ts";

/** Longer strings are built at run time, where their memory is counted. */
const MAX_FOLDED_BYTES = 256;

export const FOLDING_PARTS = { foldingPrimitives: PRIMITIVE_TABLE };

/** Stands in for the machine, and halts on whatever must be left for run time. */
const HOST: Host = {
  apply: () => exhaust("items"),
  notice: () => exhaust("notices"),
  reserve(bytes) {
    if (bytes > MAX_FOLDED_BYTES) exhaust("memory");
  },
};

function fold(node: Node, handler: Handler): void {
  const a = node.arg(0);
  const b = node.op.reads === 2 ? node.arg(1) : a;
  if (!a.isConstant || !b.isConstant) return;
  try {
    node.becomeConstant(handler(a.value, b.value, HOST));
    if (!onlyKind(node.kinds)) node.kinds = 1 << tagOf(node.value);
  } catch (halt) {
    if (!(halt instanceof Halt)) throw halt;
  }
}

/** Computes operators and casts on constants. One that fails or gives a notice stays, to do so at run time. */
export const constantFolding: Pass<typeof FOLDING_PARTS> = ({ code }, parts, profile) => {
  const handlers = handlersFor(profile, parts.foldingPrimitives);
  for (const node of code) if (node.op.code >= FIRST_COMPUTED) fold(node, handlers[node.op.code] as Handler);
};
