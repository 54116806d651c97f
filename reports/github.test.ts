import { expect, it } from "vitest";
import { renderAnnotations } from "./github.ts";
import type { Report } from "./report.ts";

const times = <T>(count: number, make: (i: number) => T): T[] => Array.from({ length: count }, (_, i) => make(i));

/** The annotations of a report with this many of each. Its first finding is flaky. */
function annotationsOf({ problems = 0, locks = 0, findings = 0, stale = 0 }): string[] {
  const finding = (i: number) => ({ id: `f${i}`, profile: "p", title: `bug ${i}`, source: "", replay: "", flaky: !i });
  return renderAnnotations({
    problems: times(problems, (i) => `problem ${i};`),
    checks: { locks: times(locks, (i) => ({ profile: `profile${i}`, status: "differs" })) },
    findings: times(findings, finding),
    known: times(stale, (i) => ({ id: `k${i}`, stale: true })),
  } as unknown as Report);
}

const heads = (lines: string[]) => lines.map((line) => line.split("::")[1]);

it("puts the gravest annotations first", () => {
  expect(heads(annotationsOf({ problems: 2, locks: 1, findings: 2, stale: 1 }))).toEqual([
    "error title=parity",
    "error title=parity",
    "error title=parity lock",
    "error title=parity f1 (p)",
    "error title=parity f0 (p)",
    "warning title=parity",
  ]);
});

it("gives ten annotations at most, drops no problem or lock, and has one for the rest", () => {
  expect(annotationsOf({ findings: 10 }).join()).not.toContain("more");
  const lines = annotationsOf({ problems: 12, locks: 13, findings: 20, stale: 2 });
  expect(lines).toHaveLength(10);
  expect([lines[0]?.match(/problem \d+;/g)?.length, lines[1]?.match(/profile\d+/g)?.length]).toEqual([12, 13]);
  expect(lines[9]).toMatch(/^::error title=parity%3A 15 more::.*f8 \(p\): bug 8.*k1 is stale/);
  expect(heads(annotationsOf({ findings: 1, stale: 11 }))[9]).toBe("warning title=parity%3A 3 more");
});
