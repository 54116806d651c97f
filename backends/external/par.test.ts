import { describe, expect, it } from "vitest";
import { generate } from "../../generators/generate.ts";
import { loadDialect } from "../../harness/files/load-dialect.ts";
import { loadProfile } from "../../harness/files/load-profile.ts";
import { interpret } from "../reference/reference.ts";
import { renderProgram } from "./dialects.ts";
import { parDialect } from "./par.ts";
import type { ProcessResult } from "./process/run-process.ts";
import { exited, program } from "./testing/programs.ts";

const read = (result: ProcessResult) => parDialect({}).read(result, [program("print(1)")])[0];

describe("the par protocol", () => {
  it.each(["i64 1\nvoid\n", "i64 1\r\nvoid\r\n", "i64 1\nvoid", "i64 1\r\nvoid\r", "\xef\xbb\xbfi64 1\n\nvoid\n\n"])(
    "reads %j",
    (stdout) => expect(read(exited(stdout))).toEqual({ status: "ok", output: ["i64 1", "void"] }),
  );

  it.each([0, 1, 70, 255])("takes a declared error with exit status %i", (code) => {
    const error = { kind: "Overflow" };
    expect(read(exited("i64 1\nerror Overflow", code))).toEqual({ status: "error", output: ["i64 1"], error });
  });

  it("takes a rejection, a message and an excuse", () => {
    expect(read(exited("rejected TypeError: no\n", 1))).toEqual({
      status: "rejected",
      output: [],
      error: { kind: "TypeError", message: "no" },
    });
    expect(read(exited("unsupported: no loops yet\n"))).toMatchObject({
      status: "unsupported",
      detail: "no loops yet",
    });
  });

  it("does not mend a value, nor take a string for a declaration", () => {
    const output = ["f64 1.0", "i64 1 ", 'string "error TypeError"'];
    expect(read(exited(output.join("\n")))).toEqual({ status: "ok", output });
  });

  it.each([
    ["right output and a failing status", exited("i64 1\n", 3), "exit status 3"],
    ["garbage", exited("i64 1\nhello\n"), '"hello"'],
    ["an unknown kind of error", exited("i64 1\nerror Oops\n"), "error Oops"],
    ["output after an error", exited("i64 1\nerror TypeError\ni64 2\n"), "i64 2"],
    ["an error and then a signal, told by a shell", exited("i64 1\nerror TypeError\n", 139), "139"],
    ["a signal", { ...exited("i64 1\n"), ending: { how: "signal", signal: "SIGSEGV" } } as const, "SIGSEGV"],
  ])("calls %s a crash", (_, result, detail) => {
    expect(read(result)).toEqual({ status: "crash", output: ["i64 1"], detail: expect.stringContaining(detail) });
  });

  it.each(["nyash", "orus", "basic", "hack:legacy", "xenon"])(
    "reads all that the reference prints under %s",
    (name) => {
      for (let i = 0; i < 12; i++) {
        const made = program(generate(loadProfile(name), 1, i).source, name);
        const { output } = interpret(made, { fuel: 100_000 });
        expect(parDialect({}).read(exited(output.join("\n")), [made])).toEqual([{ status: "ok", output }]);
      }
    },
  );

  it("names the profile in the file unless it is the default", () => {
    expect(renderProgram(loadDialect("par"), program("print(1)", "orus")).text).toBe("profile orus\nprint(1)\n");
    expect(renderProgram(loadDialect("par"), program("profile orus\nprint(1)\n", "orus")).text).toBe(
      "profile orus\nprint(1)\n",
    );
    expect(renderProgram(loadDialect("par"), program("print(1)"))).toEqual({ extension: ".par", text: "print(1)\n" });
  });
});
