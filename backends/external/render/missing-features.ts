import type { Feature } from "../../../language/features.ts";
import { BINARY_OPERATORS } from "../../../language/profiles/profile.ts";
import { CONTAINER_KINDS, NUMBER_KINDS } from "../../../language/values/kinds.ts";
import type { DialectData } from "../dialect-schema.ts";
import { holesOf } from "./template.ts";

/** What a dialect lacks because it has no template for it. */
export function missingFeatures({ literals, expressions, statements, strings, program }: DialectData): Feature[] {
  const needs: [Feature, unknown][] = [
    ...[...BINARY_OPERATORS, "[]" as const, "neg" as const, "~" as const, "str" as const, "as" as const].map(
      (name): [Feature, unknown] => [`op:${name}`, expressions[name]],
    ),
    ["op:++", expressions["++a"] && expressions["a++"]],
    ["op:--", expressions["--a"] && expressions["a--"]],
    ...[...NUMBER_KINDS, "void" as const, "string" as const].map((kind): [Feature, unknown] => [
      `kind:${kind}`,
      literals[kind],
    ]),
    ...[...CONTAINER_KINDS, "resource" as const, "class" as const].map((kind): [Feature, unknown] => [
      `kind:${kind}`,
      expressions[kind],
    ]),
    ["kind:box", expressions.new],
    ["kind:object", expressions.new],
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
    ["construct:array", statements.array],
  ];
  return needs.filter(([, template]) => !template).map(([feature]) => feature);
}
