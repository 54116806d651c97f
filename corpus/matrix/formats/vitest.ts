import type { MatrixCell } from "../cell.ts";

/** A test file that is both JavaScript and TypeScript. All data goes in as JSON, so none of it can become code. */
export function toVitest(cells: readonly MatrixCell[], profile: string, backends: readonly string[]): string {
  const rows = cells.map(
    ({ id, rule, source, expect }) => `  ${JSON.stringify({ id, rule, source, expected: expect })},`,
  );
  return `// Written by \`parity matrix --format vitest\`. To test another implementation, name its target in \`backends\`.
import { run } from "parity-harness";
import { describe, expect, test } from "vitest";

const profile = ${JSON.stringify(profile)};
const backends = ${JSON.stringify(backends)};

const cells = [
${rows.join("\n")}
];

describe(profile, () => {
  for (const { id, rule, source, expected } of cells) {
    // The first test also loads the backends, which can take seconds.
    test(\`\${id} (\${rule})\`, { timeout: 60_000 }, async () => {
      const { verdict, outcomes } = await run(source, { profile, backends });
      expect(outcomes).toMatchObject(Object.fromEntries(backends.map((name) => [name, expected])));
      expect(verdict).toBe("agree");
    });
  }
});
`;
}
