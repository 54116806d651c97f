import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { loadDialect } from "../../harness/files/load-dialect.ts";
import { fasterbasic } from "./builtin/fasterbasic.ts";
import { hakorune } from "./builtin/hakorune.ts";
import { orus } from "./builtin/orus.ts";
import { php } from "./builtin/php.ts";
import { dialectSchema } from "./dialect-schema.ts";
import { renderProgram, renderWith } from "./dialects.ts";
import { fillTemplate } from "./render/template.ts";
import { exited, program } from "./testing/programs.ts";
import { viewWithin } from "./view.ts";

const LUA = "examples/lua.dialect.json";
const folder = mkdtempSync(join(tmpdir(), "dialect-test-"));
afterAll(() => rmSync(folder, { recursive: true }));

describe("templates", () => {
  it("indent what fills them, drop empty lines, and never read a hole's text as a template", () => {
    const template = ["if {a} {", "  {b}", "  {c}", "} {{a}}"];
    expect(fillTemplate(template, { a: "{b} $&", b: "x\ny", c: "" })).toBe("if {b} $& {\n  x\n  y\n} {a}");
  });
});

describe("dialect files", () => {
  it.each([php, orus, hakorune, fasterbasic])("could hold the built-in $name", (data) => {
    expect(dialectSchema.parse(JSON.parse(JSON.stringify(data)))).toEqual(data);
  });

  it.each([
    ['"({a} + {b})"', '"({a} + {c})"', /expressions\.\+: \{c\} is no hole here/],
    ['"({a} + {b})"', '"({a} + 1)"', /this template needs \{b\}/],
    ['"while":', '"whle":', /Did you mean "while"/],
    ["has no integer", "has (no integer", /errors\[1\]\.pattern: Invalid regular expression/],
  ])("refuse %s changed to %s", (from, to, message) => {
    const path = join(folder, "bad.json");
    writeFileSync(path, readFileSync(LUA, "utf8").replace(from, to));
    expect(() => loadDialect(path)).toThrow(message);
  });
});

describe("writing", () => {
  it("keeps a string from ending its literal", () => {
    const { text } = renderProgram(loadDialect("php"), program('print("\\"; exit; $x {a}\\x0a\\\\")', "hack"));
    expect(text).toContain('show("\\x22; exit; \\x24x \\x7ba\\x7d\\x0a\\x5c");');
  });

  it("gives each declaration a name of its own, and leaves out unused helpers", () => {
    const { text } = renderProgram(
      loadDialect("php"),
      program("let echo = 1\nif true { let echo = echo }\nprint(echo)", "hack"),
    );
    expect(text).toMatch(/\$v1 = 1;\s+if \(true\) \{\s+\$v2 = \$v1;\s+\}\s+show\(\$v1\);/);
    expect(text).not.toContain("function opaque");
  });

  it("writes literals as the program has them, and computes them only under a workaround", () => {
    const literals = program("let a: u32 = 5\nlet b = 18446744073709551615\nlet c: i32 = 6", "orus");
    const write = (...workarounds: string[]) => renderProgram(loadDialect("orus", ".", { workarounds }), literals).text;
    expect(write()).toBe("mut v1: u32 = 5\nmut v2 = 18446744073709551615\nmut v3: i32 = 6\n");
    expect(write("assigned-literal", "high-u64")).toBe(
      "mut v1: u32 = 5u32\nmut v2 = (9223372036854775807u64 * 2u64 + 1u64)\nmut v3: i32 = 6\n",
    );
  });

  it("keeps plain what a workaround need not touch", () => {
    const source = "fn f(x: f64, y: f64) { for i in 0..2 { break } }\nf(2i32, 0.5)\nwhile 1i32 { break }";
    const basic = loadDialect("fasterbasic", ".", { workarounds: ["whole-double", "sub-argument"] });
    const { text } = renderProgram(basic, program(source, "basic"));
    expect(text).toMatch(/^SUB f1n0.*\n {4}FOR .*EXIT FOR.*\nCALL f1n0\(opaqueDOUBLE\(2\), 0\.5\)\n.*EXIT WHILE/ms);
  });

  it.each([orus, hakorune, fasterbasic])("changes no repro of $name by a workaround, though it would", (data) => {
    for (const [id, { repro }] of Object.entries(data.workarounds ?? {})) {
      const write = (source: string, ...workarounds: string[]) =>
        renderWith(loadDialect(data.name, ".", { workarounds }), program(source, data.profile))?.text;
      expect(write(repro, id)).toBeDefined();
      expect(write(repro, id)).toBe(write(repro));
      const other = `${repro}\nprint(0.5)`;
      expect(write(other, id), id).not.toBe(write(other));
    }
  });

  it("writes floats in full where there are no exponents", () => {
    const { text } = renderProgram(loadDialect("hakorune"), program("print(1.5e-7 + 1e21 + -0.0 + 12.25)"));
    expect(text).toContain("(((0.00000015 + 1000000000000000000000.0) + (-0.0)) + 12.25)");
  });

  it("takes the local form of a template only inside a function", () => {
    const { text } = renderProgram(loadDialect("fasterbasic"), program("fn f() { opaque(1) }\nopaque(1)", "basic"));
    expect(text.match(/^ *LOCAL.*/gm)).toEqual(["  LOCAL t1#"]);
  });

  it("copies and prints an array by element", () => {
    const { text } = renderProgram(
      loadDialect("fasterbasic"),
      program('let a = ["x", "y"]\nlet b = a\nprint(b)', "basic"),
    );
    expect(text).toContain('v2$(1) = v1$(1)\nPRINT "array 2"\nCALL showstring(v2$(0))\nCALL showstring(v2$(1))\n');
    const converting = program("let a: [1]i32 = [1]\nlet b: [1]f64 = a", "basic");
    expect(renderWith(loadDialect("fasterbasic"), converting)).toBeUndefined();
  });

  it("knows what it lacks, whether declared or for want of a template", () => {
    const lua = loadDialect(LUA, ".", { lacks: ["op:+"] });
    const sum = program("print(1 + 2)", "hack");
    expect(lua.lacks(sum.profile)).toEqual(expect.arrayContaining(["op:+", "op:<=>", "kind:vec"]));
    expect(renderWith(lua, sum)).toBeUndefined();
    expect(() => renderProgram(loadDialect(LUA), program("print(1 <=> 2)", "hack"))).toThrow('cannot express "<=>"');
  });
});

describe("reading", () => {
  const three = [program(""), program(""), program("")];
  const read = (stdout: string, code = 0, count = 3) =>
    loadDialect("php").read(exited(stdout, code), three.slice(0, count));

  it("splits a batch, whatever its strings hold", () => {
    expect(
      read("string 6:\nend\n\xff\nend\nf64 1.0000000000000000e+2\nerror DivisionByZeroError: x\nend\nend"),
    ).toEqual([
      { status: "ok", output: ['string "\\x0aend\\x0a\\xff"'] },
      { status: "error", output: ["f64 100"], error: { kind: "DivisionByZero", message: "DivisionByZeroError: x" } },
      { status: "ok", output: [] },
    ]);
  });

  it("settles only what was finished before a crash, and nothing if the count is wrong", () => {
    expect(read("void\nend\nvoid\n", 255)).toEqual([{ status: "ok", output: ["void"] }]);
    expect(read("end\nend\n")).toEqual([]);
    expect(read("end\nend\nend\n", 1)).toEqual([]);
  });

  it.each([
    ["void\n", 0],
    ["void\nend\n", 1],
    ["void\nend\nvoid\n", 0],
    ["f64 \nend\n", 0],
    ["string 9:short\nend\n", 0],
    ["error Surprise: x\nend\n", 0],
    ["error TypeError: x\nvoid\nend\n", 0],
  ])("calls %j with exit status %i a crash", (stdout, code) => {
    expect(read(stdout, code, 1)).toMatchObject([{ status: "crash" }]);
  });

  it("makes one value of an array's lines, if they are all there", () => {
    const arrays = (stdout: string) => loadDialect("fasterbasic").read(exited(stdout), three.slice(0, 1))[0];
    expect(arrays("array 2\nf64 1 0\nf64 2.50\nf64 3\n")?.output).toEqual(["array [f64 1, f64 2.5]", "f64 3"]);
    expect(arrays("f64 3\narray 2\nf64 1\n")).toMatchObject({ status: "crash", output: ["f64 3"] });
  });

  it("tells a signal by the line that a crash pattern finds", () => {
    const aborted = exited("", 134, "thread panicked at ops.rs:9\nstack backtrace:\n 0: main\n");
    expect(loadDialect("hakorune").read(aborted, three.slice(0, 1))).toEqual([
      { status: "crash", output: [], detail: "exit status 134: thread panicked at ops.rs:9" },
    ]);
  });

  it("adds what a float falls short by", () => {
    const [outcome] = loadDialect("fasterbasic").read(exited("f64 0.3 5.55111512312578e-17\nf64 -0 0\n"), three);
    expect(outcome?.output).toEqual(["f64 0.30000000000000004", "f64 -0"]);
  });
});

describe("a view", () => {
  const output = ["i64 9007199254740993", "f64 9007199254740992", "f64 -0", 'vec [f64 0.123456, string "f64 -0"]'];
  const through = (limits: Parameters<typeof viewWithin>[0]) => viewWithin(limits)({ status: "ok", output }).output;

  it("hides only what it names", () => {
    expect(through({})).toEqual(output);
    expect(through({ hides: ["negative-zero"] })).toEqual(output.with(2, "f64 0"));
    expect(through({ digits: 3 })).toEqual([
      output[0],
      "f64 9010000000000000",
      "f64 -0",
      'vec [f64 0.123, string "f64 -0"]',
    ]);
    expect(through({ hides: ["number-kind"] }).slice(0, 3)).toEqual([
      "number 9007199254740993",
      "number 9007199254740992",
      "number -0",
    ]);
  });
});
