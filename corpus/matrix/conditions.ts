import { type Sample, sampleOf } from "../../language/boundaries/samples.ts";
import { truthValue } from "../../language/probes/operations.ts";
import type { Profile } from "../../language/profiles/profile.ts";
import * as n from "../../language/syntax/build.ts";
import { type IntKind, isIntKind } from "../../language/values/kinds.ts";
import { bool, int, type Value } from "../../language/values/value.ts";
import { alone, type Construct } from "./construct.ts";
import type { Pairs } from "./pairs.ts";

/** Every construct that asks whether a value is true. A branch prints 1 if it is taken, and else 0. */
export function conditions(profile: Profile, pairs: Pairs): Construct[] {
  const values = pairs.allValues("truthy");
  const operands = alone(values);
  const markKind = profile.kinds.find(isIntKind) as IntKind;
  const mark = (flag: boolean): Sample => sampleOf([String(Number(flag)), int(markKind, BigInt(flag))], profile);
  const [yes, no] = [n.printOf(mark(true).expr), n.printOf(mark(false).expr)];
  const truth = (flag: boolean): Value => truthValue(profile, flag);
  const flagOf = (flag: boolean): Sample =>
    profile.kinds.includes("bool") ? sampleOf([String(flag), bool(flag)], profile) : mark(flag);

  const logical = (word: string, name: "&&" | "||", goesOn: boolean): Construct => {
    const [neutral, final] = [flagOf(goesOn), flagOf(!goesOn)];
    const both = [
      ...values.map((sample) => [sample, neutral]),
      ...values.map((sample) => [neutral, sample]),
      ...profile.kinds.map((kind) => [final, pairs.ordinary(kind)]),
    ];
    return {
      word,
      name,
      operands: [...new Map(both.map((pair) => [pair.map(({ text }) => text).join("\n"), pair])).values()],
      program: (a, b) => [n.printOf(n.logical(name, a, b))],
      run: (oracle, a, b) => {
        oracle.check("truthy", a.kind);
        oracle.check("truthy", b.kind);
        if (oracle.truthy(a) !== goesOn) return oracle.print(truth(!goesOn));
        if (a.kind === neutral.kind) oracle.disregard();
        oracle.print(truth(oracle.truthy(b)));
      },
    };
  };

  const switches: Construct = {
    word: "switch",
    operands: pairs.of("=="),
    program: (a, b) => [n.switchOf(a, [[b, [yes]]], [no])],
    run: (oracle, a, b) => {
      oracle.check("truthy", oracle.check("==", a.kind, b.kind));
      oracle.print(mark(oracle.truthy(oracle.apply("==", a, b))).value);
    },
  };

  const toBool: Construct = {
    word: "bool",
    operands,
    program: (a) => [n.printOf(n.builtin("bool", a))],
    run: (oracle, a) => oracle.print(bool(oracle.truthy(a))),
  };

  return [
    {
      word: "if",
      operands,
      program: (a) => [n.ifOf(a, [yes], [no])],
      run: (oracle, a) => oracle.print(mark(oracle.truthy(a)).value),
    },
    {
      word: "while",
      operands,
      program: (a) => [n.whileOf(a, [yes, n.BREAK])],
      run: (oracle, a) => {
        if (oracle.truthy(a)) oracle.print(mark(true).value);
      },
    },
    {
      word: "logical-not",
      name: "!",
      operands,
      program: (a) => [n.printOf(n.unary("!", a))],
      run: (oracle, a) => oracle.print(truth(!oracle.truthy(a))),
    },
    logical("logical-and", "&&", true),
    logical("logical-or", "||", false),
    ...(profile.typing === "dynamic" ? [toBool] : []),
    ...(profile.operations.includes("==") ? [switches] : []),
  ];
}
