import {
  arity,
  type BinaryOperator,
  binaryOperators,
  COMPOUND_OPERATORS,
  OPERATOR_TABLE,
  type Operation,
  wordFor,
} from "../../language/operators.ts";
import { operatorOn } from "../../language/probes/operations.ts";
import type { Profile } from "../../language/profiles/profile.ts";
import * as n from "../../language/syntax/build.ts";
import type { Expr, Stmt } from "../../language/syntax/tree.ts";
import { keysWhere } from "../../language/table.ts";
import { isInstanceKind, type Kind } from "../../language/values/kinds.ts";
import { string } from "../../language/values/value.ts";
import { alone, type Construct } from "./construct.ts";
import type { Pairs } from "./pairs.ts";

const UNARY = keysWhere(OPERATOR_TABLE, "form", ["prefix", "update", "call"]).filter((key) => key !== "!");
const x = n.variable("x");

/** A static variable needs its type written, or it might get the profile's default number. */
const declare = (profile: Profile, kind: Kind, value: Expr): Stmt =>
  n.letOf(x.name, value, profile.typing === "static" ? n.named(kind) : undefined);

function binary(operation: Operation, pairs: Pairs): Construct {
  return {
    word: wordFor(operation),
    name: operation,
    operands: pairs.of(operation),
    program: (a, b) => [n.printOf(operatorOn(operation, a, b))],
    run: (oracle, a, b) => oracle.print(oracle.apply(operation, a, b)),
  };
}

/** Two `new` make two instances, so only a variable can put one on both sides. */
function onItself(profile: Profile, operation: Operation, pairs: Pairs): Construct {
  const kind = profile.kinds.find(isInstanceKind);
  return {
    word: `${wordFor(operation)}-itself`,
    name: `x ${operation} x`,
    operands: kind ? alone(pairs.values(kind)) : [],
    program: (a) => [n.letOf(x.name, a), n.printOf(operatorOn(operation, x, x))],
    run: (oracle, a) => oracle.print(oracle.apply(operation, a, a)),
  };
}

function compound(profile: Profile, operation: BinaryOperator, pairs: Pairs): Construct {
  return {
    word: `${wordFor(operation)}-assign`,
    name: `${operation}=`,
    operands: pairs.fewOf(operation),
    program: (a, b, kind) => [declare(profile, kind, a), n.assign(x, b, operation), n.printOf(x)],
    run: (oracle, a, b) => {
      oracle.check("assign", oracle.check(operation, a.kind, b.kind), a.kind);
      const result = oracle.apply(operation, a, b);
      oracle.print(profile.typing === "static" ? oracle.convert("assign", result, a.kind) : result);
    },
  };
}

function unary(profile: Profile, operation: Operation, pairs: Pairs): Construct[] {
  const operands = alone(pairs.allValues(operation));
  const word = wordFor(operation);
  if (operation === "++" || operation === "--") {
    return [true, false].map((prefix) => ({
      word: `${prefix ? "pre" : "post"}-${word}`,
      name: prefix ? `${operation}x` : `x${operation}`,
      operands,
      program: (a, _, kind) => [declare(profile, kind, a), n.printOf(n.update(operation, prefix, x)), n.printOf(x)],
      run: (oracle, a) => {
        const result = oracle.apply(operation, a);
        oracle.print(prefix ? result : a);
        oracle.print(result);
      },
    }));
  }
  const program = (a: Expr): Stmt[] => [n.printOf(operatorOn(operation, a))];
  return [{ word, name: operation, operands, program, run: (oracle, a) => oracle.print(oracle.apply(operation, a)) }];
}

function interpolation(profile: Profile, pairs: Pairs): Construct {
  return {
    word: "interpolate",
    name: "interpolation",
    operands: alone(pairs.allValues(".")),
    // A variable keeps a string literal's quotes out of the hole.
    program: (a, _, kind) => [declare(profile, kind, a), n.printOf(n.interpolation(["is ", ""], [x]))],
    run: (oracle, a) => oracle.print(oracle.apply(".", string("is "), a)),
  };
}

/** Every operator that the profile has rules for, and the constructs that follow those rules. */
export function operators(profile: Profile, pairs: Pairs): Construct[] {
  const present = <Some extends Operation>(operations: readonly Some[]): Some[] =>
    operations.filter((operation) => profile.operations.includes(operation));
  const interpolates = profile.operations.includes(".") && profile.kinds.includes("string");
  return [
    ...profile.operations.filter((op) => arity(op) === 2).map((op) => binary(op, pairs)),
    ...present(binaryOperators("equality")).map((op) => onItself(profile, op, pairs)),
    ...present(UNARY).flatMap((op) => unary(profile, op, pairs)),
    ...present(COMPOUND_OPERATORS).map((op) => compound(profile, op, pairs)),
    ...(interpolates ? [interpolation(profile, pairs)] : []),
  ];
}
