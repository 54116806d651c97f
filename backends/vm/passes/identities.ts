import { cached } from "../../../language/cached.ts";
import { INT_KINDS, type IntKind } from "../../../language/values/kinds.ts";
import { OPERATORS, type Operator, TYPED, typed } from "../bytecode/operators.ts";
import type { Node } from "../graph/node.ts";
import { isNarrow, type Word } from "../runtime/word.ts";
import type { Pass } from "./pass.ts";

/** Rewrites a node in place if it has the right shape. */
export interface Identity {
  readonly op: Operator;
  rewrite(node: Node): void;
}

export const identity = (op: Operator, rewrite: Identity["rewrite"]): Identity => ({ op, rewrite });

const is = (node: Node, constant: Word): boolean => node.isConstant && Object.is(node.value, constant);

/** `x op constant` is `x`, and so is `constant op x` if the operator commutes. */
export function neutral(op: Operator, constant: Word, commutes = false): Identity {
  return identity(op, (node) => {
    if (is(node.arg(1), constant)) node.becomeCopy(node.arg(0));
    else if (commutes && is(node.arg(0), constant)) node.becomeCopy(node.arg(1));
  });
}

/** With this constant on either side, that is the result. */
export function absorbing(op: Operator, constant: Word): Identity {
  return identity(op, (node) => {
    if (is(node.arg(0), constant) || is(node.arg(1), constant)) node.becomeConstant(constant);
  });
}

/** `x op x` is this constant. */
export function onItself(op: Operator, constant: Word): Identity {
  return identity(op, (node) => {
    if (node.arg(0) === node.arg(1)) node.becomeConstant(constant);
  });
}

/** `!(a relation b)` is `b opposite a`, which needs a total order. */
export function negated(relation: Operator, opposite: Operator): Identity {
  return identity(TYPED["bool.not"], (node) => {
    const inner = node.arg(0);
    if (inner.op === relation) node.become(opposite, [inner.arg(1), inner.arg(0)]);
  });
}

function selfInverse(op: Operator): Identity {
  return identity(op, (node) => {
    if (node.arg(0).op === op) node.becomeCopy(node.arg(0).arg(0));
  });
}

function integerIdentities(kind: IntKind): Identity[] {
  const [zero, one] = isNarrow(kind) ? [0, 1] : [0n, 1n];
  const op = (verb: string): Operator => typed(kind, verb);
  return [
    ...["add_wrap", "add_checked", "or", "xor"].map((verb) => neutral(op(verb), zero, true)),
    ...["sub_wrap", "sub_checked"].flatMap((verb) => [neutral(op(verb), zero), onItself(op(verb), zero)]),
    ...["mul_wrap", "mul_checked"].flatMap((verb) => [neutral(op(verb), one, true), absorbing(op(verb), zero)]),
    neutral(op("div"), one),
    absorbing(op("and"), zero),
    onItself(op("xor"), zero),
    onItself(op("eq"), true),
    onItself(op("le"), true),
    onItself(op("lt"), false),
    negated(op("lt"), op("le")),
    negated(op("le"), op("lt")),
  ];
}

/** Floats have few: `x + 0.0` changes -0, and NaN and the infinities spoil `x * 0.0`, `x - x` and `x == x`. */
export const IDENTITY_PARTS = {
  identities: [
    ...INT_KINDS.flatMap(integerIdentities),
    neutral(TYPED["i64.shl"], 0n),
    neutral(TYPED["i64.shr"], 0n),
    neutral(TYPED["f64.add"], -0, true),
    neutral(TYPED["f64.sub"], 0),
    neutral(TYPED["f64.mul"], 1, true),
    neutral(TYPED["f64.div"], 1),
    neutral(TYPED["f64.div_checked"], 1),
    onItself(TYPED["f64.lt"], false),
    neutral(TYPED["string.concat"], "", true),
    onItself(TYPED["string.eq"], true),
    neutral(TYPED["bool.eq"], true, true),
    selfInverse(TYPED["bool.not"]),
    selfInverse(TYPED["f64.neg"]),
  ],
};

const indexes = new WeakMap<readonly Identity[], readonly Identity[][]>();

/** Applies the algebraic identities that hold for every operand. */
export const identities: Pass<typeof IDENTITY_PARTS> = ({ code }, { identities: all }) => {
  const byOpcode = cached(indexes, all, () => OPERATORS.map((op) => all.filter((each) => each.op === op)));
  for (const node of code) {
    for (const { op, rewrite } of byOpcode[node.op.code] as Identity[]) if (node.op === op) rewrite(node);
  }
};
