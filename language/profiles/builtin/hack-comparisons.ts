import { type Operation, wordFor } from "../../operators.ts";
import { CONTAINER_KINDS, type Kind } from "../../values/kinds.ts";
import type { RuleData } from "../schema.ts";
import { type Cells, eachOperation, equality, ordering, orderingBy, type Terms } from "./relations.ts";

const CONTAINERS: Kind[] = [...CONTAINER_KINDS];
const ORDERINGS: Operation[] = ["<", "<=", ">", ">=", "<=>"];
const ONE_KIND = "convert one operand so that both have one kind";

const byComparison = (comparison: string): Terms => ({ ...orderingBy(comparison), "<=>": comparison });
const asNumbers = (a: string, b: string): Terms => ({
  ...ordering("number", a, b),
  "<=>": `number.compare(${a}, ${b})`,
});

const AS_BOOLS = byComparison("i64.sub_wrap(bool.to_i64(truth(a)), bool.to_i64(truth(b)))");
const AS_NUMBERS = asNumbers("number(a)", "number(b)");
const AS_NUMERIC_TEXT = "string.compare_numeric(text(a), text(b))";

/** `==` and `!=` on two kinds: coercing at first, then an error, and at last simply unequal. */
function removedEquality(name: string, cells: Cells, equal: string): RuleData[] {
  return eachOperation(name, cells, equality(equal)).map((rule) => ({
    ...rule,
    removal: { family: "equality", hint: `${ONE_KIND}, or write ===`, final: String(rule.op === "!=") },
  }));
}

/** A way in which two different kinds compare, for both the orderings and equality. */
function removed(name: string, cells: Cells, order: Terms, equal: string): RuleData[] {
  const mixed = { ...cells, either: true, pairs: "mixed" } as const;
  const removal = { family: "comparison", hint: ONE_KIND };
  return [...eachOperation(name, { ...mixed, removal }, order), ...removedEquality(name, mixed, equal)];
}

function oneKind(kind: Kind, order: Terms, equal: string, identical = equal): RuleData[] {
  const identity = { "===": identical, "!==": `bool.not(${identical})` };
  return eachOperation(kind, { left: kind, right: kind }, { ...order, ...equality(equal), ...identity });
}

const strings = oneKind(
  "string",
  byComparison(AS_NUMERIC_TEXT),
  `i64.eq(${AS_NUMERIC_TEXT}, 0)`,
  "string.eq(a, b)",
).map((rule) => {
  const final = equality("string.eq(a, b)")[rule.op as Operation];
  return final ? { ...rule, removal: { family: "equality", final } } : rule;
});

// Objects of two classes are each greater than the other, so `>` exchanges its operands as PHP does.
const objectOrder: Terms = {
  ...byComparison("instance.compare(a, b)"),
  ">": "i64.lt(instance.compare(b, a), 0)",
  ">=": "i64.le(instance.compare(b, a), 0)",
};

const sameKinds: RuleData[] = [
  ...oneKind("void", { "<": "false", "<=": "true", ">": "false", ">=": "true", "<=>": "0" }, "true"),
  ...oneKind("bool", AS_BOOLS, "bool.eq(a, b)"),
  ...oneKind("i64", { ...asNumbers("a", "b"), ...ordering("i64") }, "i64.eq(a, b)"),
  ...oneKind("f64", { ...asNumbers("a", "b"), ...ordering("f64") }, "f64.eq(a, b)"),
  ...strings,
  ...oneKind("vec", byComparison("vec.compare(a, b)"), "container.equal(a, b)", "container.identical(a, b)"),
  ...oneKind("dict", {}, "container.equal(a, b)", "container.identical(a, b)"),
  ...oneKind("keyset", {}, "container.equal(a, b)", "container.identical(a, b)"),
  ...oneKind("resource", AS_NUMBERS, "i64.eq(resource.id(a), resource.id(b))"),
  ...oneKind("object", objectOrder, "i64.eq(instance.compare(a, b), 0)", "instance.same(a, b)"),
  ...oneKind("class", byComparison("string.compare(text(a), text(b))"), "string.eq(text(a), text(b))"),
];

const INT_AND_FLOAT = { left: "i64", right: "f64", either: true } as const;
const OBJECT_AND_NUMBER: Cells = { left: "object", right: ["i64", "f64"], either: true };
const NO_NUMBER = "an object is not a number; compare something that it holds";
const SAME_TRUTH = "bool.eq(truth(a), truth(b))";
const SAME_NUMBER = "number.eq(number(a), number(b))";

const twoKinds: RuleData[] = [
  ...eachOperation("promote", INT_AND_FLOAT, AS_NUMBERS),
  ...removedEquality("promote", INT_AND_FLOAT, SAME_NUMBER),
  ...removed(
    "as-bools",
    { left: "bool", right: ["void", "i64", "f64", "string", "resource", "object", "class"] },
    AS_BOOLS,
    SAME_TRUTH,
  ),
  ...removed("void-as-false", { left: "void", right: ["i64", "f64", "resource", "object"] }, AS_BOOLS, SAME_TRUTH),
  ...removed(
    "void-as-empty",
    { left: "void", right: ["string", "class"] },
    byComparison("string.compare(text(a), text(b))"),
    "string.eq(text(a), text(b))",
  ),
  ...removed("string-as-number", { left: ["string", "class"], right: ["i64", "f64"] }, AS_NUMBERS, SAME_NUMBER),
  ...removed(
    "resource-as-number",
    { left: "resource", right: ["i64", "f64", "string", "class"] },
    AS_NUMBERS,
    SAME_NUMBER,
  ),
  ...removed(
    "class-as-name",
    { left: "class", right: "string" },
    byComparison(AS_NUMERIC_TEXT),
    `i64.eq(${AS_NUMERIC_TEXT}, 0)`,
  ),
  ...removed(
    "object-is-greater",
    { left: "object", right: ["string", "resource", "class"] },
    asNumbers("rank(a)", "rank(b)"),
    "false",
  ),
  ...removedEquality("by-emptiness", { left: CONTAINERS, right: ["void", "bool"], either: true }, SAME_TRUTH),
  ...removedEquality("container-mixed", { otherwise: true, pairs: "mixed" }, "false"),
  ...(["==", "!="] as const).map((op) => ({
    id: `${wordFor(op)}.object-number`,
    op,
    ...OBJECT_AND_NUMBER,
    error: NO_NUMBER,
    removal: { family: "equality", final: String(op === "!=") },
  })),
  { id: "order.object-number", op: ORDERINGS, ...OBJECT_AND_NUMBER, error: NO_NUMBER },
  {
    id: "order.container",
    op: ORDERINGS,
    otherwise: true,
    error: "among containers only a vec orders, and only against a vec",
  },
  ...eachOperation("mixed", { pairs: "mixed" }, { "===": "false", "!==": "true" }),
];

export const comparisons: RuleData[] = [...sameKinds, ...twoKinds];
