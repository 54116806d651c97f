import { byKind, CONTAINER_KINDS, type Kind } from "../../values/kinds.ts";
import type { Stage } from "../profile.ts";
import type { ProfileData, RuleData } from "../schema.ts";
import { comparisons } from "./hack-comparisons.ts";
import { operators } from "./hack-operators.ts";

const FAMILIES = ["concatenation", "bitwise", "increment", "arithmetic", "comparison", "equality", "indexing"];
const KINDS: Kind[] = ["void", "bool", "i64", "f64", "string", ...CONTAINER_KINDS, "resource", "object", "class"];

const forContainers = (term: string) => byKind(CONTAINER_KINDS, () => term);
const allAt = (stage: Stage): Record<string, Stage> => Object.fromEntries(FAMILIES.map((family) => [family, stage]));

const conversions: ProfileData["conversions"] = {
  truth: {
    void: "false",
    bool: "x",
    i64: "i64.is_nonzero(x)",
    f64: "f64.is_nonzero(x)",
    string: "string.is_nonzero(x)",
    ...forContainers("container.is_nonempty(x)"),
    resource: "true",
    object: "true",
    class: "true",
  },
  text: {
    void: "''",
    bool: "bool.to_string_php(x)",
    i64: "i64.to_string(x)",
    f64: "f64.to_string_php(x)",
    string: "x",
    resource: "string.concat('Resource id #', i64.to_string(resource.id(x)))",
    class: "class.name(x)",
  },
  integer: {
    void: "0",
    bool: "bool.to_i64(x)",
    i64: "x",
    f64: "f64.to_i64_modular(x)",
    string: "string.to_i64_prefix(x)",
    ...forContainers("bool.to_i64(truth(x))"),
    resource: "resource.id(x)",
    class: "integer(text(x))",
  },
  number: {
    void: "0",
    bool: "integer(x)",
    i64: "x",
    f64: "x",
    string: "string.to_number_prefix(x)",
    resource: "integer(x)",
    class: "number(text(x))",
  },
  float: { i64: "i64.to_f64(x)", f64: "x" },
  rank: { object: "1", string: "0", resource: "0", class: "0" },
};

const truthiness = KINDS.map(
  (kind): RuleData => ({ id: `truthy.${kind}`, op: "truthy", left: kind, value: "truth(a)" }),
);

const legacy: ProfileData = {
  name: "hack:legacy",
  description: "Dynamic, with PHP 7.4's coercions, before any is removed",
  typing: "dynamic",
  kinds: KINDS,
  integerLiterals: ["i64", "f64"],
  conversions,
  stages: allAt("legacy"),
  rules: [...truthiness, ...operators, ...comparisons],
};

function variant(name: string, stages: Record<string, Stage>, description: string): ProfileData {
  return { name, description, extends: legacy.name, stages };
}

export const hackProfiles: ProfileData[] = [
  legacy,
  variant("hack:checked", allAt("checked"), "hack:legacy, and the checker reports the coercions that it can see"),
  variant("hack:soft", allAt("soft"), "hack:checked, and each coercion adds a notice at run time"),
  variant("hack:hard", allAt("hard"), "hack:legacy with each removed coercion a TypeError"),
  variant("hack:final", allAt("final"), "hack:hard, but == on two kinds is false and strings are equal only by bytes"),
  variant(
    "hack:rollout",
    { ...allAt("soft"), comparison: "checked", equality: "legacy", indexing: "legacy" },
    "hack with each operator family at the stage that its announcement reported",
  ),
];
