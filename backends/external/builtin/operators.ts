import type { Spelling, Template } from "../dialect-schema.ts";

/** Templates for operators that a target spells as the notation does. */
export function infix<Operator extends string>(operators: readonly Operator[]): Record<Operator, string> {
  return Object.fromEntries(operators.map((name) => [name, `({a} ${name} {b})`])) as Record<Operator, string>;
}

/** A template's spellings, of which the first is the one that the language's users mostly write. */
export const either = (...spellings: Spelling[]): Template => ({ spellings });

export function compound<Operator extends string>(
  operators: readonly Operator[],
  end = "",
): Record<`${Operator}=`, string> {
  const entries = operators.map((name) => [`${name}=`, `{name} ${name}= {value}${end}`]);
  return Object.fromEntries(entries) as Record<`${Operator}=`, string>;
}
