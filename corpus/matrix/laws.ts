import type { Sample } from "../../language/boundaries/samples.ts";
import type { Operation } from "../../language/profiles/profile.ts";
import { isNumberKind } from "../../language/values/kinds.ts";
import type { Float, Int } from "../../language/values/value.ts";
import { beside } from "./cell-source.ts";
import type { Answer, LawEvaluator } from "./law-evaluator.ts";

export interface Law {
  readonly id: string;
  readonly statement: string;
  /** How many operands it has. */
  readonly arity: 1 | 2 | 3;
  /** The operations without which it does not apply. */
  readonly needs: readonly Operation[];
  /** What it is tried on, if not on all the boundary values. */
  values?(ask: LawEvaluator): readonly Sample[];
  /** Nothing if these operands do not meet its premise, `true` if it holds, or else the results that break it. */
  test(ask: LawEvaluator, a: Sample, b: Sample, c: Sample): undefined | true | Answer[];
}

const numbers = (ask: LawEvaluator): readonly Sample[] => ask.samples.filter(({ kind }) => isNumberKind(kind));
const ordinaryNumbers = (ask: LawEvaluator): readonly Sample[] =>
  numbers(ask).filter((sample, i, list) => list[i - 1]?.kind !== sample.kind);

/** Two answers agree if they fail alike or are both true or both false. */
const agree = (x: Answer, y: Answer): boolean => x.truth === y.truth && x.failure === y.failure;

export const LAWS: readonly Law[] = [
  {
    id: "eq-reflexive",
    statement: "a == a",
    arity: 1,
    needs: ["=="],
    test(ask, a) {
      const answer = ask.binary("==", a, a);
      return answer.truth === undefined ? undefined : answer.truth || [answer];
    },
  },
  {
    id: "eq-symmetric",
    statement: "a == b and b == a agree",
    arity: 2,
    needs: ["=="],
    test(ask, a, b) {
      const [x, y] = [ask.binary("==", a, b), ask.binary("==", b, a)];
      return agree(x, y) || [x, y];
    },
  },
  {
    id: "eq-transitive",
    statement: "if a == b and b == c, then a == c",
    arity: 3,
    needs: ["=="],
    test(ask, a, b, c) {
      if (!ask.binary("==", a, b).truth || !ask.binary("==", b, c).truth) return undefined;
      const last = ask.binary("==", a, c);
      return last.truth === undefined
        ? undefined
        : last.truth || [ask.binary("==", a, b), ask.binary("==", b, c), last];
    },
  },
  {
    id: "ne-negates",
    statement: "a != b is the negation of a == b",
    arity: 2,
    needs: ["==", "!="],
    test(ask, a, b) {
      const [equal, unequal] = [ask.binary("==", a, b), ask.binary("!=", a, b)];
      return (equal.failure ? agree(equal, unequal) : unequal.truth === !equal.truth) || [equal, unequal];
    },
  },
  {
    id: "order-agrees",
    statement: "a == b exactly when a <= b and a >= b, or a <=> b is 0; then neither a < b nor a > b",
    arity: 2,
    needs: ["=="],
    test(ask, a, b) {
      const equal = ask.binary("==", a, b);
      const [lt, le, gt, ge, cmp] = (["<", "<=", ">", ">=", "<=>"] as const).map((op) => {
        const answer = ask.profile.operations.includes(op) ? ask.binary(op, a, b) : undefined;
        return answer?.truth === undefined ? undefined : answer;
      });
      if (equal.truth === undefined || !(lt || le || gt || ge || cmp)) return undefined;
      const sign = cmp?.value as Int | undefined;
      if (cmp && (Number(sign?.value) === 0) !== equal.truth) return [equal, cmp];
      if (!equal.truth) return le?.truth && ge?.truth ? [equal, le, ge] : true;
      const wrong = [lt, gt].find((answer) => answer?.truth) ?? [le, ge].find((answer) => answer?.truth === false);
      return wrong ? [equal, wrong] : true;
    },
  },
  {
    id: "switch-agrees",
    statement: "switch a takes case b exactly when a == b",
    arity: 2,
    needs: ["=="],
    test(ask, a, b) {
      const [equal, taken] = [ask.binary("==", a, b), ask.switches(a, b)];
      return agree(equal, taken) || [equal, taken];
    },
  },
  {
    id: "promotion-commutative",
    statement: "on numbers of two kinds, a + b and b + a agree",
    arity: 2,
    needs: ["+"],
    values: numbers,
    test(ask, a, b) {
      const [x, y] = [ask.binary("+", a, b), ask.binary("+", b, a)];
      return a.kind === b.kind || (x.rejected && y.rejected) ? undefined : x.outcome === y.outcome || [x, y];
    },
  },
  {
    id: "promotion-associative",
    statement: "(a + b) + c and a + (b + c) have one kind",
    arity: 3,
    needs: ["+"],
    values: ordinaryNumbers,
    test(ask, a, b, c) {
      const [x, y, z] = [a, b, c].map(({ text }) => beside(text));
      const left = ask.compute(`(${x} + ${y}) + ${z}`, (o) => o.apply("+", o.apply("+", a.value, b.value), c.value));
      const right = ask.compute(`${x} + (${y} + ${z})`, (o) => o.apply("+", a.value, o.apply("+", b.value, c.value)));
      return left.failure && right.failure ? undefined : left.value?.kind === right.value?.kind || [left, right];
    },
  },
  {
    id: "promotion-lossless",
    statement: "adding a zero of another kind keeps a number's value",
    arity: 2,
    needs: ["+"],
    values: numbers,
    test(ask, a, zero) {
      if (zero.label !== "0" || zero.kind === a.kind) return undefined;
      const sum = ask.binary("+", a, zero);
      if (sum.rejected || sum.failure === "TypeError" || sum.value?.kind === a.kind) return undefined;
      return (sum.value && sameNumber(sum.value as Int | Float, a.value as Int | Float)) || [sum];
    },
  },
];

/** JavaScript orders a bigint against a number with no rounding. */
function sameNumber(a: Int | Float, b: Int | Float): boolean {
  return a.value <= b.value && a.value >= b.value;
}
