import fc from "fast-check";
import { expect, it } from "vitest";
import { sequenceMoves } from "./sequence-moves.ts";

it("gives each location the value that its source had before any move", () => {
  const SPARE = 8;
  fc.assert(
    fc.property(fc.array(fc.nat(SPARE - 1), { minLength: SPARE, maxLength: SPARE }), (sources) => {
      const moves = sources.map((from, to) => ({ to, from })).filter(({ to, from }) => to !== from);
      const cells = sources.map((_, i) => i);
      for (const { to, from } of sequenceMoves(moves, SPARE)) cells[to] = cells[from] as number;
      expect(cells.slice(0, SPARE)).toEqual(sources);
    }),
    { seed: 1, numRuns: 500 },
  );
});
