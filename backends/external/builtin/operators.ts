/** Templates for operators that a target spells as the notation does. */
export function infix<Operator extends string>(operators: readonly Operator[]): Record<Operator, string> {
  return Object.fromEntries(operators.map((name) => [name, `({a} ${name} {b})`])) as Record<Operator, string>;
}

export function compound<Operator extends string>(
  operators: readonly Operator[],
  end = "",
): Record<`${Operator}=`, string> {
  const entries = operators.map((name) => [`${name}=`, `{name} ${name}= {value}${end}`]);
  return Object.fromEntries(entries) as Record<`${Operator}=`, string>;
}
