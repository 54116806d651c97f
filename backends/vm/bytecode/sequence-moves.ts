export interface Move {
  readonly to: number;
  readonly from: number;
}

/** Orders moves that happen at once, so that no location is written before it is read. `spare` breaks cycles. */
export function sequenceMoves(moves: readonly Move[], spare: number): readonly Move[] {
  if (moves.length < 2) return moves;
  const pending = new Map(moves.map(({ to, from }) => [to, from]));
  const readers = new Map<number, number>();
  for (const { from } of moves) readers.set(from, (readers.get(from) ?? 0) + 1);
  const ordered: Move[] = [];

  // Making a move may free its source to be written in turn.
  function unwind(start: number, saved?: number): void {
    for (let to = start, from = pending.get(to); from !== undefined && !readers.get(to); from = pending.get(to)) {
      ordered.push({ to, from: from === saved ? spare : from });
      pending.delete(to);
      readers.set(from, (readers.get(from) as number) - 1);
      to = from;
    }
  }

  for (const { to } of moves) unwind(to);
  for (const to of pending.keys()) {
    ordered.push({ to: spare, from: to });
    readers.set(to, 0);
    unwind(to, to);
  }
  return ordered;
}
