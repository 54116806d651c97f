import { describe, expect, it } from "vitest";
import { reference } from "../../backends/reference/reference.ts";
import { type Backend, Unavailable } from "../../language/backend.ts";
import { loadProgram } from "../../language/load-program.ts";
import { builtinProfile } from "../../language/profiles/registry.ts";
import { createJudge } from "../judge/judge.ts";
import { ask, askOnce } from "./ask.ts";

/** A judge whose backend notes each batch, and is unavailable for a program that prints 13. */
function noting() {
  const batches: string[][] = [];
  const mine: Backend = {
    name: "mine",
    async run(batch, options) {
      const sources = batch.map(({ source }) => source.text);
      batches.push(sources);
      if (sources.includes("print(13)")) throw new Unavailable("gone");
      return reference.run(batch, options);
    },
  };
  const judge = createJudge([reference, mine]);
  const printed = async (n: number, fuel = 10, profile = "nyash"): Promise<string | undefined> => {
    const program = loadProgram(`print(${n})`, builtinProfile(profile));
    return (await ask(judge, { id: "test", program }, fuel)).outcomes.mine?.output[0];
  };
  return { judge, batches, printed };
}

describe("questions", () => {
  it("of steps that run side by side share a batch, and each gets its own answer", async () => {
    const { batches, printed } = noting();
    const twice = async (n: number) => [await printed(n), await printed(n + 1)];
    expect(await Promise.all([twice(1), twice(5)])).toEqual([
      ["i64 1", "i64 2"],
      ["i64 5", "i64 6"],
    ]);
    expect(batches).toEqual([
      ["print(1)", "print(5)"],
      ["print(2)", "print(6)"],
    ]);
  });

  it("are kept apart by profile and fuel, and a long one waits for those that short ones lead to", async () => {
    const { batches, printed } = noting();
    await Promise.all([printed(1, 99), printed(2).then(() => printed(3, 99)), printed(4, 10, "hack:legacy")]);
    expect(batches).toEqual([["print(2)"], ["print(4)"], ["print(1)", "print(3)"]]);
  });

  it("are asked once if they are to be remembered, but a failure to ask is not remembered", async () => {
    const { judge, batches, printed } = noting();
    const once = (n: number) => askOnce(judge, ["test", n], () => printed(n));
    expect([...(await Promise.all([once(1), once(1)])), await once(1)]).toEqual(["i64 1", "i64 1", "i64 1"]);
    await expect(Promise.all([once(2), once(13)])).rejects.toThrow("gone");
    expect(await once(2)).toBe("i64 2");
    expect(batches).toEqual([["print(1)"], ["print(2)", "print(13)"], ["print(2)"]]);
  });
});
