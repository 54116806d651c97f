import fc from "fast-check";
import { BINARY_OPERATORS, type Profile } from "../../language/profiles/profile.ts";
import { printConstant } from "../../language/syntax/print-expression.ts";
import {
  INT_RANGE,
  isEmptyKind,
  isFloatKind,
  isIntKind,
  isNumberKind,
  type Kind,
} from "../../language/values/kinds.ts";
import { float, int, string } from "../../language/values/value.ts";

function literalsOf(kind: Kind): fc.Arbitrary<string>[] {
  if (isIntKind(kind)) return [fc.bigInt(INT_RANGE[kind]).map((value) => printConstant(int(kind, value)))];
  if (isFloatKind(kind)) return [fc.double().map((value) => printConstant(float(kind, value)))];
  if (kind === "string") return [fc.string().map((value) => printConstant(string(value)))];
  if (kind === "bool") return [fc.boolean().map(String)];
  return isEmptyKind(kind) ? [fc.constant(kind)] : [];
}

/**
 * The grammar that one would write in an afternoon: the profile's literals and operators, two variables, a function,
 * branches and loops that end. It knows nothing of types or values, and shrinks as fast-check does.
 */
export function plainGrammar(profile: Profile): fc.Arbitrary<string> {
  const literal = fc.oneof(fc.integer({ min: -9, max: 9 }).map(String), ...profile.kinds.flatMap(literalsOf));
  const operator = fc.constantFrom(...BINARY_OPERATORS.filter((name) => profile.operations.includes(name)), "&&", "||");
  const variable = fc.constantFrom("a", "b");
  const numbers = profile.operations.includes("as") ? profile.kinds.filter(isNumberKind) : [];
  const { statement } = fc.letrec<{ expression: string; statement: string; block: string }>((tie) => ({
    expression: fc.oneof(
      { depthSize: "small", withCrossShrink: true },
      literal,
      variable,
      literal.map((value) => `opaque(${value})`),
      fc.tuple(tie("expression"), operator, tie("expression")).map((parts) => `(${parts.join(" ")})`),
      fc.tuple(fc.constantFrom("-", "!", "f"), tie("expression")).map(([prefix, operand]) => `${prefix}(${operand})`),
      ...(numbers.length > 0
        ? [fc.tuple(tie("expression"), fc.constantFrom(...numbers)).map(([operand, kind]) => `(${operand} as ${kind})`)]
        : []),
    ),
    statement: fc.oneof(
      { depthSize: "small", withCrossShrink: true },
      { weight: 3, arbitrary: tie("expression").map((value) => `print(${value})`) },
      fc.tuple(variable, tie("expression")).map(([name, value]) => `${name} = ${value}`),
      fc.tuple(tie("expression"), tie("block"), tie("block")).map(([test, yes, no]) => `if ${test} ${yes} else ${no}`),
      fc.tuple(fc.nat(3), tie("block")).map(([turns, body]) => `for i in 0..${turns} ${body}`),
    ),
    block: fc
      .array(tie("statement"), { maxLength: 3 })
      .map((body) => (body.length > 1 ? `{\n${body.join("\n")}\n}` : `{ ${body.join("")} }`)),
  }));
  const kind = profile.typing === "static" ? profile.integerLiterals[0] : undefined;
  const identity = kind ? `fn f(x: ${kind}) -> ${kind} { return x }` : "fn f(x) { return x }";
  return fc.tuple(literal, literal, fc.array(statement, { minLength: 1 })).map(([a, b, body]) => {
    // Only what the body uses is declared, so that the repros are not padded.
    const text = body.join("\n");
    const declarations = [
      [/\bf\(/, identity],
      [/\ba\b/, `let a = ${a}`],
      [/\bb\b/, `let b = ${b}`],
    ] as const;
    return [...declarations.flatMap(([use, declaration]) => (use.test(text) ? declaration : [])), text].join("\n");
  });
}
