import { expect, it } from "vitest";
import { loadDialect } from "../../harness/files/load-dialect.ts";
import { exited, program } from "./testing/programs.ts";

const lines = (count: number, line: string): string => `${line}\n`.repeat(count);

function detailOf(dialect: string, stderr: string): string {
  return loadDialect(dialect).read(exited("", 1, stderr), [program("")])[0]?.detail ?? "";
}

it.each(["par", "php"])("keeps both ends of a long stack trace from a %s target", (dialect) => {
  const first = 'Exception in thread "main" java.lang.VerifyError: Bad type';
  const detail = detailOf(dialect, `${first}\n${lines(2000, "\tat org.example.Main.run(Main.java:12)")}\t... 9 more\n`);
  expect(detail.startsWith(`exit status 1: ${first} at org.example`)).toBe(true);
  expect(detail).toMatch(/ … .*\.\.\. 9 more$/);
  expect(detail.length).toBeLessThan(1000);
});

it.each(["par", "php"])("puts the first error of a %s target before the warnings that would bury it", (dialect) => {
  const warnings = lines(2000, "a.c:1:1: warning: unused variable");
  const detail = detailOf(
    dialect,
    `${warnings}a.c:9:2: \x1b[31merror:\x1b[0m bad operands\n${warnings}a.c:99:2: error: later\n`,
  );
  expect(detail).toMatch(/^exit status 1: a\.c:9:2: error: bad operands … a\.c:1:1: warning.*error: later$/);
});

it("finds a pattern at the start of a long stack trace", () => {
  const stderr = `Allowed memory size\n${lines(5000, "#1 program.php(3): f1n0()")}`;
  expect(loadDialect("php").read(exited("", 255, stderr), [program("")])).toMatchObject([{ status: "exhausted" }]);
});
