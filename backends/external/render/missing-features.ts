import type { Feature } from "../../../language/features.ts";
import { BINARY_OPERATORS, PREFIX_OPERATORS } from "../../../language/operators.ts";
import { CONTAINER_KINDS, EMPTY_KINDS, INSTANCE_KINDS, NUMBER_KINDS } from "../../../language/values/kinds.ts";
import type { DialectData } from "../dialect-schema.ts";
import { holesOf } from "./template.ts";

type Need = [feature: Feature, template: unknown];

/** What a dialect lacks because it has no template for it. */
export function missingFeatures({ literals, expressions, statements, strings, program }: DialectData): Feature[] {
  const operations = [
    ...BINARY_OPERATORS,
    "[]",
    ...PREFIX_OPERATORS.filter((key) => key !== "!"),
    "str",
    "as",
  ] as const;
  const spelled = [...NUMBER_KINDS, ...EMPTY_KINDS, "string"] as const;
  const needs: Need[] = [
    ...operations.map((name): Need => [`op:${name}`, expressions[name]]),
    ["op:++", expressions["++a"] && expressions["a++"]],
    ["op:--", expressions["--a"] && expressions["a--"]],
    ...spelled.map((kind): Need => [`kind:${kind}`, literals[kind]]),
    ...([...CONTAINER_KINDS, "resource", "class"] as const).map((kind): Need => [`kind:${kind}`, expressions[kind]]),
    ...INSTANCE_KINDS.map((kind): Need => [`kind:${kind}`, expressions.new]),
    ["literal:nan", literals.nan],
    ["literal:infinity", literals.infinity && literals["-infinity"]],
    ["literal:non-ascii", strings?.byte],
    ["construct:function", statements.function && statements.return && holesOf(program).includes("functions")],
    ["construct:while", statements.while],
    ["construct:for", statements.for],
    ["construct:break", statements.break],
    ["construct:continue", statements.continue],
    ["construct:logic", expressions["&&"] && expressions["||"] && expressions["!"]],
    ["construct:interpolation", expressions.interpolation ?? expressions["."]],
    ["construct:type-test", expressions.is && expressions["as-type"]],
    ["construct:bool-call", expressions.bool],
    ["construct:bridge", expressions.bridge],
    ["construct:array", statements.array],
  ];
  return needs.filter(([, template]) => !template).map(([feature]) => feature);
}
