import { describe, expect, it } from "vitest";
import { createTarget } from "../../../harness/config/create-target.ts";
import { loadDialect } from "../../../harness/files/load-dialect.ts";
import { needs, onPath } from "../../../language/testing/needs.ts";
import { exited, program } from "../testing/programs.ts";

const DECLARATIONS = `
trait Named { fn(&self) id() -> i32 }
struct Pack { items: [2]i32, impl as Deref { type Target = [2]i32; fn(&self) deref() -> &[2]i32 { &self.items } } }
struct Inner { n: i32, impl as Deref { type Target = i32; fn(&self) deref() -> &i32 { &self.n } } }
struct Flag { on: bool, impl as Named { fn(&self) id() -> i32 { 1 } } }
impl dyn Named as Deref { type Target = i32; fn(&self) deref() -> &i32 { &7 } }
`;

const THREE = "let a: &[2]i32 = &[1, 2]\nlet b: &[3]i32 = &[1, 2, 3]\nlet s: &[]i32 = a\n";

/** Each with whether xenon accepts it, and whether rustc does. */
const CASES: readonly (readonly [string, boolean, boolean])[] = [
  ["let r: &i32 = &mut Inner { n: 1 }\nlet s: &[]i32 = &[1, 2]\nprint(-(s.len as u32))", true, true],
  ['let mod = 1\nlet a = &mut mod\nlet b = &mut mod\n*a = *b\nprint("\\" }")', true, true],
  ["static S: &dyn Named = &mut Flag { on: true }\nlet f: fn(i32) -> i32 = fn(x: i32) { x }", true, true],
  ["let r = &Inner { n: 1 }\nlet copy = &mut opaque(r.n)", true, true],
  ["let r: &mut i32 = &1", false, false],
  ["let a = 1\nlet b: i64 = a", false, false],
  ["let r = &1\n*r = 2", false, false],
  ["let n: u32 = 4294967296", false, false],
  ["let s: &[]i32 = &Pack { items: [1, 2] }", true, false],
  ["let r: &i32 = &Flag { on: true }", true, false],
  ["let p: ^i32 = &1", false, true],
  [`${THREE}let v = if true { s } else if false { a } else { b }`, true, false],
  [`${THREE}let v = loop { if true { break a }; break s }`, true, false],
  [`${THREE}let v = if true { a } else { b }`, true, false],
];

const programs = CASES.map(([source]) => program(DECLARATIONS + source, "xenon"));

describe.runIf(needs("rustc", onPath("rustc")))("rustc", () => {
  it("gives each program of a batch its own verdict, whatever pass finds the error", async () => {
    const command = ["rustc", "--emit=metadata", "--error-format=json", "--out-dir", "{dir}", "{file}"];
    const outcomes = await createTarget("rustc", { dialect: "rust", command, timeout: 100 }, ".").run(programs);
    const verdict = (accepts: boolean): string => (accepts ? "ok" : "rejected");
    expect(CASES.map(([source], i) => [source, !programs[i]?.rejection, outcomes[i]?.status])).toEqual(
      CASES.map(([source, xenon, rustc]) => [source, xenon, verdict(rustc)]),
    );
  });
});

describe("the rust dialect", () => {
  it("names a bug of the compiler by its first words", () => {
    const said = { level: "error: internal compiler error", message: "broken MIR in DefId(0:3)", spans: [] };
    const result = exited("", 101, `${JSON.stringify(said)}\nnote: we would appreciate a bug report`);
    expect(loadDialect("rust").read(result, programs.slice(0, 1))).toEqual([
      { status: "crash", output: [], detail: "exit status 101: internal compiler error: broken MIR in DefId" },
    ]);
  });

  it("never takes a failure that it cannot read for a verdict", () => {
    const rust = loadDialect("rust");
    expect(rust.read(exited("", 1, "error[E0308]: mismatched types"), programs.slice(0, 1))).toMatchObject([
      { status: "crash" },
    ]);
    expect(rust.read(exited("", 101), programs.slice(0, 2))).toEqual([undefined, undefined]);
  });
});
