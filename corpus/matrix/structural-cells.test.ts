import { describe, expect, it } from "vitest";
import { interpret } from "../../backends/reference/reference.ts";
import { loadProgram } from "../../language/load-program.ts";
import { builtinProfile } from "../../language/profiles/registry.ts";
import { JOINS, PROPAGATORS, SITES } from "../../language/structural/samples/places.ts";
import { COERCIONS } from "../../language/structural/samples/rules.ts";
import { expectationOf } from "../fixture.ts";
import { lubOrders, structuralCells } from "./structural-cells.ts";

const run = (source: string) => expectationOf(interpret(loadProgram(source, builtinProfile("xenon")), { fuel: 1000 }));

describe("structuralCells", () => {
  const cells = structuralCells();

  it("has ids that are unique in any letter case", () => {
    expect(new Set(cells.map(({ id }) => id.toLowerCase())).size).toBe(cells.length);
  });

  it("puts every coercion at every site", () => {
    const met = new Set(cells.flatMap(({ construct, rule }) => rule.split("+").map((step) => `${construct} ${step}`)));
    const wanted = [
      ...[...SITES, ...PROPAGATORS].flatMap((site) => COERCIONS.map((rule) => `${site} ${rule}`)),
      ...JOINS.flatMap((join) =>
        ["keeps-target", "moves-target", "mutual-supertype", "none"].map((rule) => `${join} lub.${rule}`),
      ),
    ];
    expect(wanted.filter((each) => !met.has(each))).toEqual([]);
  });

  it.each([
    ["&mut Stack/&i64", "lose-mut-reference+deref+deref", ['string "deref Stack"', 'string "deref Counter"', "i64 4"]],
    ["&Pack/&[]i32", "deref+unsize-array", ['string "deref Pack"', "i32 3", "i32 5"]],
    ["&mut Meters/&mut i32", "no.missing-deref-mut", []],
    ["&i32/^i32", "no.reference-to-pointer", []],
  ])("decides %s by %s", (pair, rule, output) => {
    expect(cells.find(({ id }) => id === `let/${pair}/literal`)).toMatchObject({ rule, expect: { output } });
  });

  it("agrees with the reference", () => {
    const wrong = cells.filter((cell) => JSON.stringify(run(cell.source)) !== JSON.stringify(cell.expect));
    expect(wrong.slice(0, 3).map((cell) => ({ ...cell, got: run(cell.source) }))).toEqual([]);
  });
});

describe("lubOrders", () => {
  const samples = lubOrders().flat();
  const resultOf = (...types: string[]) =>
    samples.filter((each) => each.types.join() === types.join()).map(({ result }) => result);

  it("shows that a fold from the left depends on the order", () => {
    expect(resultOf("&dyn Named", "&Square", "&[2]i32")).toEqual(["&dyn Named"]);
    expect(resultOf("&Square", "&[2]i32", "&dyn Named")).toEqual([undefined]);
  });

  it("has a result exactly where the checker accepts the program", () => {
    const wrong = samples
      .filter((_, i) => i % 5 === 0)
      .filter(({ source, result }) => (run(source).status === "ok") !== (result !== undefined));
    expect(wrong.slice(0, 3)).toEqual([]);
  });
});
