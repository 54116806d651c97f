/** The keys of the rows whose `Column` is one of `Wanted`. */
export type KeysWhere<Table, Column extends string, Wanted> = {
  [Key in keyof Table]: Table[Key] extends Record<Column, Wanted> ? Key : never;
}[keyof Table];

/** The same as a list, in the table's order. */
export function keysWhere<Table extends Record<string, object>, Column extends string, const Wanted>(
  table: Table,
  column: Column,
  wanted: readonly Wanted[],
): readonly KeysWhere<Table, Column, Wanted>[] {
  const rows = Object.entries(table).filter(([, row]) => wanted.includes(Reflect.get(row, column)));
  return rows.map(([key]) => key as KeysWhere<Table, Column, Wanted>);
}
