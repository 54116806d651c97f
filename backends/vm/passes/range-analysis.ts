import { isIntKind } from "../../../language/values/kinds.ts";
import { OP, TYPED, typed } from "../bytecode/operators.ts";
import { onlyKind } from "../graph/kind-set.ts";
import type { Label, Node, Range } from "../graph/node.ts";
import type { Pass } from "./pass.ts";
import { between, exactResult, fits, fullRange, intersect, rangeOf } from "./ranges.ts";

export const RANGE_PARTS = {
  exactResult,
  /** A loop parameter's range on every turn. `tested` says that a turn runs only while it is below something. */
  carriedRange(param: Node, entry: Range, next: Node, tested: boolean): Range | undefined {
    // A counter that goes up never falls below its start, unless it wraps.
    const { verb } = next.op;
    if (!verb.startsWith("add_") || next.arg(0) !== param || !next.arg(1).isConstant) return undefined;
    const step = Number(next.arg(1).value);
    const rises = verb === "add_checked" ? step >= 0 : step === 1 && tested;
    return rises ? { low: entry.low, high: Number.POSITIVE_INFINITY } : undefined;
  },
  /** Whether a checked cast from a kind that spans `from` to one that spans `to` is sure to succeed. */
  castFits(value: Range, from: Range, to: Range): boolean {
    // Only a cast to u64 has an infinite bound that is safe, as no signed integer is too great for it.
    return fits(value, to) || (value.low >= 0 && from.low < 0 && to.high > 2 ** 32);
  },
};

/** What a branch has shown of a value, which holds until control can arrive from before the branch. */
interface Assumption {
  readonly since: number;
  readonly value: Node;
  readonly before: Range | undefined;
}

/** Narrows the operands of an integer comparison that is known to be true, or false. */
function assume(condition: Node, holds: boolean, since: number, assumptions: Assumption[]): void {
  const { verb, family } = condition.op;
  const full = fullRange(family);
  if (!full || (verb !== "lt" && verb !== "le")) return;
  const lesser = condition.arg(holds ? 0 : 1);
  const greater = condition.arg(holds ? 1 : 0);
  const gap = (verb === "lt") === holds ? 1 : 0;
  const below = rangeOf(lesser, full);
  const above = rangeOf(greater, full);
  assumptions.push({ since, value: lesser, before: lesser.range }, { since, value: greater, before: greater.range });
  lesser.range = intersect(below, between(below.low, above.high - gap));
  greater.range = intersect(above, between(below.low + gap, above.high));
}

/** The `x` of a loop that begins by leaving unless `x < limit`. */
function testedAtHead(code: readonly Node[], head: number, backEdge: Node): Node | undefined {
  const [test, branch, leave] = code.slice(head + 1, head + 4);
  if (test?.op.verb !== "lt" || branch?.op !== OP.JUMP_IF || branch.arg(0) !== test) return undefined;
  return leave?.op === OP.JUMP && leave.label === code[backEdge.start + 1]?.label ? test.arg(0) : undefined;
}

function rangeAtLabel({ params, edges, backEdge }: Label, tested: Node | undefined, parts: typeof RANGE_PARTS): void {
  for (let i = 0; i < params.length; i++) {
    const param = params[i] as Node;
    const full = fullRange(onlyKind(param.kinds) ?? "");
    if (!full) continue;
    let hull = { low: full.high, high: full.low };
    for (const edge of edges) {
      const { low, high } = rangeOf(edge.arg(i), full);
      hull = { low: Math.min(hull.low, low), high: Math.max(hull.high, high) };
    }
    const range = backEdge ? parts.carriedRange(param, hull, backEdge.arg(i), param === tested) : hull;
    param.range = range && intersect(range, full);
  }
}

function analyzeCast(node: Node, from: Range, parts: typeof RANGE_PARTS): void {
  const { family, verb, castsTo } = node.op;
  const to = fullRange(castsTo as string);
  if (!to) return;
  const value = rangeOf(node.arg(0), from);
  const safe = parts.castFits(value, from, to);
  if (safe || verb.startsWith("to_")) node.range = intersect(value, to);
  if (safe && node.op.effect) node.op = typed(family, `wrap_${castsTo}`);
}

function analyzeArithmetic(node: Node, full: Range, parts: typeof RANGE_PARTS): void {
  const { family, verb } = node.op;
  const a = rangeOf(node.arg(0), full);
  const b = rangeOf(node.arg(1), full);
  if (verb === "lt" || verb === "le") {
    const gap = verb === "lt" ? 1 : 0;
    if (a.high + gap <= b.low) node.becomeConstant(true);
    else if (a.low + gap > b.high) node.becomeConstant(false);
    return;
  }
  const exact = parts.exactResult(verb, a, b);
  if (!exact) return;
  const safe = fits(exact, full);
  if (safe || !verb.endsWith("_wrap")) node.range = intersect(exact, full);
  if (safe && verb.endsWith("_checked")) node.op = typed(family, verb.replace("checked", "wrap"));
  if (verb === "rem" && (b.low > -1 || b.high < -1)) node.op = typed(family, "rem_wrap");
}

function analyze(node: Node, parts: typeof RANGE_PARTS): void {
  const { op } = node;
  if (isIntKind(op.family)) {
    const full = fullRange(op.family) as Range;
    if (op.castsTo) analyzeCast(node, full, parts);
    else if (op.reads === 2) analyzeArithmetic(node, full, parts);
  } else if (op === TYPED["f64.div_checked"] || op === TYPED["f64.rem_checked"]) {
    const divisor = node.arg(1);
    if (divisor.isConstant && divisor.value !== 0) node.op = typed("f64", op.verb.replace("_checked", ""));
  }
}

/** Bounds each integer, drops the checks that cannot fail, and decides the comparisons that the bounds settle. */
export const rangeAnalysis: Pass<typeof RANGE_PARTS> = ({ code }, parts) => {
  const assumptions: Assumption[] = [];
  for (let i = 0; i < code.length; i++) (code[i] as Node).start = i;
  for (let i = 0; i < code.length; i++) {
    const node = code[i] as Node;
    const { op, label } = node;
    if (op.primitive) analyze(node, parts);
    else if (op === OP.JUMP_IF || op === OP.JUMP_UNLESS) assume(node.arg(0), op === OP.JUMP_UNLESS, i + 1, assumptions);
    else if (op === OP.LABEL && label) {
      const edge = label.edges[0] as Node;
      while (assumptions.length > 0 && (assumptions.at(-1) as Assumption).since > edge.start) {
        const { value, before } = assumptions.pop() as Assumption;
        value.range = before;
      }
      rangeAtLabel(label, label.backEdge && testedAtHead(code, i, label.backEdge), parts);
      if (edge.op !== OP.JUMP) assume(edge.arg(0), edge.op === OP.JUMP_IF, i, assumptions);
    }
  }
};
