import { describe, expect, it } from "vitest";
import { faultNamed } from "../../backends/faults/catalog.ts";
import { createVm } from "../../backends/vm/vm.ts";
import { createJudge, type Judge } from "../judge/judge.ts";
import { investigate } from "./investigate.ts";
import { divergenceOf, judgeAgainst, judgeWith } from "./testing/planted.ts";
import { triage } from "./triage.ts";

const look = async (...args: Parameters<typeof divergenceOf>) => investigate(args[0], await divergenceOf(...args));

describe("a disagreement", () => {
  it("comes down to the operation behind it, even where it first shows as an error", async () => {
    const source = "let n = opaque(-7)\nlet r = n % 3\nfor i in 0..2 { print(i) }\nprint(10 / (r - 2))";
    const found = await look(await judgeWith("vm-remainder-floors"), "nyash", source);
    expect(found.source).toMatch(/^print\(\S+ % \S+\)$/);
    expect(found).toMatchObject({
      rules: [{ rule: "rem.i64", left: "i64", right: "i64" }],
      flaky: false,
      unfinished: false,
    });
    expect(found.judgement.groups).toEqual([["reference"], ["vm"]]);
  });

  it("names the pass, and keeps the loop that it needs", async () => {
    const source = "print(1)\nlet sum = 0\nlet other = 4\nfor i in 0..5 { sum = sum + 0.5 }\nprint(other)\nprint(sum)";
    const found = await look(await judgeWith("vm-loop-keeps-kind"), "nyash", source);
    expect(found.pass).toBe("type-facts");
    expect(found.title).toMatch(/^a loop: vm /);
    expect(found.source.split("\n").length).toBeLessThanOrEqual(5);
  });

  it("has one cause for all the rules that share a broken conversion, and another for another", async () => {
    // As PHP 8 does, it refuses text that is no number. It also gets one shift wrong.
    const judge = judgeAgainst((outcome, { source }) => {
      if (/"x"/.test(source.text) && /[-+*/] /.test(source.text))
        return { status: "error", output: [], error: { kind: "TypeError" } };
      return /<< (opaque\()?64/.test(source.text) ? { ...outcome, output: ["i64 7"] } : outcome;
    });
    const sources = ['print("x" + 1)', 'print(2.5 * "x")', 'print("x" - true)', "print(1 << 64)"];
    const causes = await Promise.all(
      sources.map(async (source) => (await look(judge, "hack:legacy", source)).identity),
    );
    expect(new Set(causes.slice(0, 3)).size).toBe(1);
    expect(causes[3]).not.toBe(causes[0]);
  });

  it("does not blame the operations for a value that is printed wrongly", async () => {
    const judge = judgeAgainst((outcome) => ({
      ...outcome,
      output: outcome.output.map((line) => (line === "f64 -0" ? "f64 0" : line)),
    }));
    const [a, b] = [await look(judge, "nyash", "print(-1.0 * 0.0)"), await look(judge, "nyash", "print(0.0 / -5.0)")];
    expect([a.source, b.source, a.identity]).toEqual(["print(-0.0)", "print(-0.0)", b.identity]);
  });

  it("does not drift to another fault that shrinking could uncover", async () => {
    const judge = await judgeWith("vm-dead-cast", "vm-range-ignores-sign");
    const found = await look(judge, "orus", "let x = opaque(-1.5)\nlet unused = x as u32\nprint(1)");
    expect(found.pass).toBe("dead-code");
    await divergenceOf(await judgeWith("vm-dead-cast"), "orus", found.source);
  });

  it("is not put down to a wrong operation whose result nobody sees", async () => {
    const judge = await judgeWith("vm-remainder-floors", "vm-left-operand-read-late");
    const found = await look(judge, "hack:legacy", "let unseen = opaque(-7) % 3\nlet v = 1\nprint(v + v++)");
    expect(found.source).toContain("++");
  });

  it("stays a crash, and never becomes an endless program", async () => {
    const judge = judgeAgainst((outcome, { source }) =>
      source.text.includes("while") ? { status: "crash", output: [] } : outcome,
    );
    const { judgement, source } = await look(judge, "nyash", "let i = 0\nwhile i < 50 { i += 1 }\nprint(i)");
    expect([source, judgement.reference.status, judgement.outcomes.mine?.status]).toEqual([
      "while 0 { }",
      "ok",
      "crash",
    ]);
  });

  it("cuts a long chain of dependence", async () => {
    const chain = Array.from({ length: 1500 }, (_, i) => `let v${i + 1} = v${i} + 1`);
    const source = ["let v0 = opaque(0)", ...chain, "let v = v1500", "print(v + v++)"].join("\n");
    const found = await look(await judgeWith("vm-left-operand-read-late"), "hack:legacy", source);
    expect(found).toMatchObject({ source: "let a = 0\nprint(a + a++)", unfinished: false });
  });

  it("is labelled flaky if it comes and goes", async () => {
    let runs = 0;
    const judge = judgeAgainst((outcome) => (runs++ % 3 === 0 ? { ...outcome, output: ["void"] } : outcome));
    expect(await look(judge, "nyash", "print(1)\nprint(2)")).toMatchObject({
      flaky: true,
      judgement: { verdict: "diverge" },
    });
  });

  it("comes back whole, and still failing, if there is no time", async () => {
    const judge = await judgeWith("vm-remainder-floors");
    const source = "print(1)\nprint(opaque(-7) % 3)";
    const found = await investigate(judge, await divergenceOf(judge, "nyash", source), { signal: AbortSignal.abort() });
    expect(found).toMatchObject({ source, unfinished: true, flaky: false, judgement: { verdict: "diverge" } });
  });
});

describe("one bug in several settings", () => {
  it.each<[string, string, string[]]>([
    [
      "vm-self-subtraction",
      "basic",
      [
        "let x = opaque(NaN)\nprint(x - x)",
        "fn f(x) { print(x - x) }\nf(Infinity)",
        "let x = 0\nfor i in 0..2 { print(x - x); x = NaN }",
      ],
    ],
    ["vm-times-one", "hack:legacy", ['print("2" * 1.0)', "print(1.0 * 3)", "print(void * 1.0)"]],
    ["vm-cast-temporary-reused", "basic", ["print(opaque(1) ^ opaque(2))", "print(opaque(1i32) / opaque(2i32))"]],
    ["vm-dead-cast", "orus", ["let x = opaque(-1.5) as u32", "print(-1 < 0u64)"]],
    ["vm-dead-type-error", "nyash", ["let x = true + 1", "let x = 1 / opaque(0)"]],
  ])("%s has one cause", async (fault, profile, sources) => {
    const judge = await judgeWith(fault);
    const causes = await Promise.all(sources.map(async (source) => (await look(judge, profile, source)).identity));
    expect(new Set(causes).size, causes.join("\n")).toBe(1);
  });

  it("needs no rewrite in its repro if the backends disagree on the rewritten program", async () => {
    const judge = await judgeWith("vm-cast-chain-wraps");
    const found = await look(judge, "orus:wrapping", "print(-1 as u32 as i64)", { rewrite: "literal-to-opaque" });
    expect(found.judgement.grounds).toEqual(["disagreement"]);
    await divergenceOf(judge, "orus:wrapping", found.source);
  });

  it("gives a `for` in place of a `while` that counts", async () => {
    const source = "let a = 0\nlet n = 0\nwhile n < 2 { n += 1; a = 0.5 }\nprint(a + 1)";
    expect((await look(await judgeWith("vm-loop-keeps-kind"), "nyash", source)).source).toContain("for b in 0..1");
  });
});

// Users refer to findings by id, so these are the identities that the first release hashed.
it.each([
  ["vm-pool-merges-zeros", "print(-0.0)\nprint(0.0)", "vm; plain values"],
  ["vm-range-ignores-sign", "print(-1 as u32)", "vm; integer to integer; misses RangeError; range-analysis"],
  ["vm-division-as-shift", "print(opaque(-1i64) / 2i64)", "vm; / with a constant integer; identities"],
  ["vm-self-subtraction", "let a = opaque(NaN)\nprint(a - a)", "vm; f64.sub on one value twice; identities"],
  ["vm-range-of-remainder", "print(opaque(-1) % 2 < 0)", "vm; code around integer remainder; range-analysis"],
  ["vm-specializing-loses-notice", 'print(0 > "")', "vm; notices; type-facts"],
  ["vm-dead-call", "f()\nfn f() { print(0) }", "vm; an unused call; dead-code"],
  [
    "vm-hoists-failing-cast",
    "for a in 0..opaque(0) { print(2147483648 as i32) }",
    "vm; a loop; wrong error; cast-hoisting",
  ],
])("keeps the identity of %s", async (fault, source, identity) => {
  expect((await look(await judgeWith(fault), faultNamed(fault).profile, source)).identity).toBe(identity);
});

describe("a structural failure", () => {
  const declarations = `struct W { pad: i32, value: i32 }
impl W as Deref { type Target = i32; fn(&self) deref() -> &i32 { &self.value } }
trait A { fn(&self) a() -> i32 }
trait B: A { fn(&self) b() -> i32 }
impl W as A { fn(&self) a() -> i32 { 1 } }
impl W as B { fn(&self) b() -> i32 { 2 } }
let w = W { pad: 1, value: 2 }
`;

  it("is named for its site if the site matters, and else for its rule", async () => {
    const judge = await judgeWith("argument-not-dereferenced");
    const site = await look(judge, "xenon", `${declarations}fn get(r: &i32) -> i32 { *r }\nprint(get(&w))`);
    const rule = await look(
      await judgeWith("upcast-keeps-vtable"),
      "xenon",
      `${declarations}fn id(r: &dyn A) -> i32 { r.a() }\nprint(id(&w as &dyn B))`,
    );
    expect([site.identity, rule.identity]).toEqual(["vm; coercion at argument", "vm; upcast"]);
    expect(site.source).not.toContain("trait");
    expect(rule.source).not.toContain("Deref");
  });
});

describe("a missed label", () => {
  const sound = (): Promise<Judge> => judgeWith();

  it("shows each of several faults in the checker", async () => {
    const judge = await judgeWith("shared-accepted-for-mut", "tuple-value-loses-mut");
    for (const source of ["let r: &mut i32 = &123", "let t = (&mut 1, 2)\nlet u: (&i32, i32) = t"])
      expect((await divergenceOf(judge, "xenon", source, { label: { typing: "ill" } })).grounds).toContain("label");
  });

  it("is shrunk against the sound checker where a backend's checker is wrong", async () => {
    const source = "let a = 1i32\nlet b = 2i64\nprint(a)\nif a < b { print(b) }";
    const label = { typing: "ill", line: 4 } as const;
    const { source: shrunk, judgement } = await look(
      await judgeWith("strict-misses-comparisons"),
      "orus:strict",
      source,
      { label },
    );
    expect(shrunk).toMatch(/^print\(\S+ < \S+\)$/);
    expect([judgement.grounds, judgement.reference.status]).toEqual([expect.arrayContaining(["label"]), "rejected"]);
  });

  it("keeps the planted line, and the kinds that reach it", async () => {
    const source = 'let a = "text"\nprint(a)\na = 1\nlet b = 2\nprint(b)\nprint(a + 1)\nprint(3)';
    const found = await look(await sound(), "hack:legacy", source, { label: { typing: "ill", line: 6 } });
    expect(found.source).toBe('let a = "text"\na = 1\nprint(a + 1)');
    expect(found.judgement.case.label).toEqual({ typing: "ill", line: 3 });
  });

  it("keeps the refusal of a program that was meant to be well-typed", async () => {
    const source = "let a = 1\nprint(a)\na = void\nprint(2)\nprint(a + 1)";
    const found = await look(await sound(), "nyash", source, { label: { typing: "well" } });
    expect(found.source).toBe("let a = 1\na = void\nprint(a + 1)");
  });
});

const signaturesOf = (judge, divergences) =>
  Promise.all(divergences.map(async (divergence) => (await triage(judge, divergence))[0].signature));

it("tells a target's refusals apart by what it says, and keeps to one while shrinking", async () => {
  const judge = judgeAgainst((outcome, { source: { text } }) => {
    const message = /for.*%/.test(text)
      ? `no remainder of \`${text}\` in a loop`
      : /for/.test(text) && "unknown word for";
    return message ? { status: "rejected", output: [], error: { kind: "TypeError", message } } : outcome;
  });
  const sources = ["for i in 0..3 { print(i % 2) }", "for k in 1..2 { print(7 % k) }", "for i in 0..3 { print(i) }"];
  const [a, b, c] = await signaturesOf(
    judge,
    await Promise.all(sources.map((source) => divergenceOf(judge, "orus", source))),
  );
  expect([a === b, a === c]).toEqual([true, false]);
  expect((await look(judge, "orus", sources[0] as string)).source).toContain("%");
});

it("puts a backend that hangs on everything down to the empty program, in a few runs", async () => {
  let runs = 0;
  const judge = judgeAgainst(() => {
    runs++;
    return { status: "timeout", output: [] };
  });
  const sources = ["print(1 + 2)", "for i in 0..3 { print(i) }", "let a = 1\nif a { print(a % 2) }"];
  const divergences = await Promise.all(sources.map((source) => divergenceOf(judge, "nyash", source)));
  expect(new Set(await signaturesOf(judge, divergences)).size).toBe(1);
  expect(await look(judge, "nyash", "print(1)")).toMatchObject({ source: "", flaky: false });
  expect(runs).toBeLessThanOrEqual(sources.length + 5);
});

it("leaves a fixture whole when only its expectation is missed", async () => {
  const source = "print(1)\nprint(2)";
  const found = await look(await judgeWith(), "nyash", source, { expect: { output: ["i64 1"] } });
  expect(found).toMatchObject({ source, identity: "expectation of test" });
});

it("shrinks a program that a rewrite changes, on one backend", async () => {
  const wrong = judgeAgainst((outcome, { source }) =>
    /opaque\(.*\*/.test(source.text) ? { ...outcome, output: [] } : outcome,
  );
  const hide = ({ source }: { source: { text: string } }): string => source.text.replace(/\b\d+\b/g, "opaque($&)");
  const found = await look(createJudge(wrong.backends.slice(1), hide), "nyash", "let a = 4\nprint(a)\nprint(2 * a)", {
    rewrite: "hide",
  });
  expect([found.source, found.judgement.grounds]).toEqual(["print(0 * 0)", ["rewrite"]]);
});

it("compares two backends with the reference left out", async () => {
  const [, faulty] = (await judgeWith("vm-fold-unmasked-shift")).backends;
  const found = await look(
    createJudge([createVm("vm-O0"), ...(faulty ? [faulty] : [])]),
    "hack:legacy",
    "let n = 70\nprint(n)\nprint(3 << n)",
  );
  expect(found.source).toMatch(/^print\(1 << \S+\)$/);
  expect(found.title).toContain("where vm-O0 prints");
});

it("gives signatures that tell causes apart, whatever else is in the batch", async () => {
  const judge = await judgeWith("vm-remainder-floors", "vm-dead-type-error", "vm-loop-keeps-kind");
  const sources = [
    "print(1)\nprint(opaque(-7) % 3)",
    "let n = opaque(5)\nif n % -2 < 0 { print(0) }",
    "let x = true + 1",
    "let sum = 0\nfor i in 0..2 { sum = sum + 0.5 }\nprint(sum)",
  ];
  const divergences = await Promise.all(sources.map((source) => divergenceOf(judge, "nyash", source)));
  const signatures = await signaturesOf(judge, divergences);
  expect(signatures[1]).toBe(signatures[0]);
  expect(new Set(signatures).size).toBe(3);
  for (const [i, divergence] of divergences.entries())
    expect(await signaturesOf(judge, [divergence])).toEqual([signatures[i]]);
});
