/** The keys of the rows whose `Column` is one of `Wanted`. */
export type KeysWhere<Table, Column extends string, Wanted> = {
  [Key in keyof Table]: Table[Key] extends Record<Column, Wanted> ? Key : never;
}[keyof Table];

/** The same as a list, in the table's order. */
export function keysWhere<
  Table extends Record<string, Record<Column, unknown>>,
  Column extends string,
  const Wanted extends Table[keyof Table][Column],
>(table: Table, column: Column, wanted: readonly Wanted[]): readonly KeysWhere<Table, Column, Wanted>[] {
  const keys = Object.keys(table).filter((key) => wanted.some((value) => table[key]?.[column] === value));
  return keys as KeysWhere<Table, Column, Wanted>[];
}
