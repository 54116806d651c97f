import {
  ARITHMETIC,
  arity,
  BITWISE,
  type Cell,
  type Operation,
  type Profile,
  wordFor,
} from "../../language/profiles/profile.ts";
import type { Kind } from "../../language/values/kinds.ts";
import { string } from "../../language/values/value.ts";
import { alone, beside, type Construct } from "./construct.ts";
import type { Pair, Pairs } from "./pairs.ts";

const COMPOUND: readonly Operation[] = [...ARITHMETIC, ...BITWISE, "."];
const IDENTITY: readonly Operation[] = ["==", "!=", "===", "!=="];

/** Chooses the operands for one cell of the rule table. */
export type Chooser = (cell: Cell & { readonly right: Kind }) => readonly Pair[];

export function pairsFor(profile: Profile, operation: Operation, choose: Chooser): Pair[] {
  return profile.cells.flatMap((cell) => (cell.operation === operation ? choose(cell as Parameters<Chooser>[0]) : []));
}

/** A static variable needs its type written, or it might get the profile's default number. */
const declare = (profile: Profile, kind: Kind, text: string): string =>
  `let x${profile.typing === "static" ? `: ${kind}` : ""} = ${text}`;

function binary(profile: Profile, operation: Operation, choose: Chooser): Construct {
  return {
    word: wordFor(operation),
    name: operation,
    operands: pairsFor(profile, operation, choose),
    source: (a, b) => (operation === "[]" ? `print((${a})[${b}])` : `print(${beside(a)} ${operation} ${beside(b)})`),
    run: (oracle, a, b) => oracle.print(oracle.apply(operation, a, b)),
  };
}

/** Two `new` make two instances, so only a variable can put one on both sides. */
function onItself(profile: Profile, operation: Operation, pairs: Pairs): Construct {
  const kind = profile.kinds.find((kind) => kind === "box" || kind === "object");
  return {
    word: `${wordFor(operation)}-itself`,
    name: `x ${operation} x`,
    operands: kind ? alone(pairs.values(kind)) : [],
    source: (a) => `let x = ${a}\nprint(x ${operation} x)`,
    run: (oracle, a) => oracle.print(oracle.apply(operation, a, a)),
  };
}

function compound(profile: Profile, operation: Operation, pairs: Pairs): Construct {
  return {
    word: `${wordFor(operation)}-assign`,
    name: `${operation}=`,
    operands: pairsFor(profile, operation, ({ left, right }) => pairs.few(operation, left, right)),
    source: (a, b, kind) => `${declare(profile, kind, a)}\nx ${operation}= ${b}\nprint(x)`,
    run: (oracle, a, b) => {
      oracle.check("assign", oracle.check(operation, a.kind, b.kind), a.kind);
      const result = oracle.apply(operation, a, b);
      oracle.print(profile.typing === "static" ? oracle.convert("assign", result, a.kind) : result);
    },
  };
}

function unary(profile: Profile, operation: Operation, pairs: Pairs): Construct[] {
  const operands = alone(profile.kinds.flatMap((kind) => pairs.values(kind, operation)));
  const word = wordFor(operation);
  if (operation === "++" || operation === "--") {
    return [true, false].map((prefix) => ({
      word: `${prefix ? "pre" : "post"}-${word}`,
      name: prefix ? `${operation}x` : `x${operation}`,
      operands,
      source: (a, _, kind) =>
        `${declare(profile, kind, a)}\nprint(${prefix ? `${operation}x` : `x${operation}`})\nprint(x)`,
      run: (oracle, a) => {
        const result = oracle.apply(operation, a);
        oracle.print(prefix ? result : a);
        oracle.print(result);
      },
    }));
  }
  const source = (a: string): string => `print(${operation === "neg" ? "-" : operation}(${a}))`;
  return [{ word, name: operation, operands, source, run: (oracle, a) => oracle.print(oracle.apply(operation, a)) }];
}

function interpolation(profile: Profile, pairs: Pairs): Construct {
  return {
    word: "interpolate",
    name: "interpolation",
    operands: alone(profile.kinds.flatMap((kind) => pairs.values(kind, "."))),
    // A variable keeps a string literal's quotes out of the hole.
    source: (a, _, kind) => `${declare(profile, kind, a)}\nprint(f"is {x}")`,
    run: (oracle, a) => oracle.print(oracle.apply(".", string("is "), a)),
  };
}

/** Every operator that the profile has rules for, and the constructs that follow those rules. */
export function operators(profile: Profile, pairs: Pairs, choose: Chooser): Construct[] {
  const present = (operations: readonly Operation[]): Operation[] =>
    profile.operations.filter((operation) => operations.includes(operation));
  const interpolates = profile.operations.includes(".") && profile.kinds.includes("string");
  return [
    ...profile.operations.filter((op) => arity(op) === 2).map((op) => binary(profile, op, choose)),
    ...present(IDENTITY).map((op) => onItself(profile, op, pairs)),
    ...present(["neg", "~", "++", "--", "str"]).flatMap((op) => unary(profile, op, pairs)),
    ...present(COMPOUND).map((op) => compound(profile, op, pairs)),
    ...(interpolates ? [interpolation(profile, pairs)] : []),
  ];
}
