import { INT_KINDS, INT_RANGE } from "../../../language/values/kinds.ts";
import type { Node, Range } from "../graph/node.ts";

const EXACT = 2 ** 52;

export function between(low: number, high: number): Range {
  return {
    low: low >= -EXACT ? Math.min(low, EXACT) : Number.NEGATIVE_INFINITY,
    high: high <= EXACT ? Math.max(high, -EXACT) : Number.POSITIVE_INFINITY,
  };
}

const FULL = new Map<string, Range>(
  INT_KINDS.map((kind) => [kind, between(Number(INT_RANGE[kind].min), Number(INT_RANGE[kind].max))]),
);

/** Every value of an integer kind. Other kinds have no range. */
export function fullRange(kind: string): Range | undefined {
  return FULL.get(kind);
}

/** What is known of a value that is used as an integer whose kind spans `full`. */
export function rangeOf(value: Node, full: Range): Range {
  if (!value.isConstant) return value.range ?? full;
  const exact = Number(value.value);
  return between(exact, exact);
}

/** An infinite bound proves nothing, even against a kind whose own bound is infinite. */
export function fits({ low, high }: Range, full: Range): boolean {
  return low >= Math.max(full.low, -EXACT) && high <= Math.min(full.high, EXACT);
}

export function intersect(a: Range, b: Range): Range {
  return { low: Math.max(a.low, b.low), high: Math.min(a.high, b.high) };
}

const times = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : a * b);

/** The range of an operator's exact result, before any wrapping or check. */
export function exactResult(verb: string, a: Range, b: Range): Range | undefined {
  switch (verb) {
    case "add_wrap":
    case "add_checked":
      return between(a.low + b.low, a.high + b.high);
    case "sub_wrap":
    case "sub_checked":
      return between(a.low - b.high, a.high - b.low);
    case "mul_wrap":
    case "mul_checked": {
      const corners = [times(a.low, b.low), times(a.low, b.high), times(a.high, b.low), times(a.high, b.high)];
      return between(Math.min(...corners), Math.max(...corners));
    }
    case "div":
      return b.low >= 0 ? between(Math.min(a.low, 0), Math.max(a.high, 0)) : undefined;
    case "rem":
    case "rem_wrap": {
      const most = Math.max(-b.low, b.high, 1) - 1;
      return between(Math.max(Math.min(a.low, 0), -most), Math.min(Math.max(a.high, 0), most));
    }
    case "and":
      if (a.low < 0 && b.low < 0) return undefined;
      return between(0, Math.min(a.low < 0 ? b.high : a.high, b.low < 0 ? a.high : b.high));
    default:
      return undefined;
  }
}
