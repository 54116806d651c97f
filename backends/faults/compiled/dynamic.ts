import type { Cell, Term } from "../../../language/profiles/profile.ts";
import { A, B, callOf } from "../../../language/profiles/terms.ts";
import type { Kind } from "../../../language/values/kinds.ts";
import { bool, string } from "../../../language/values/value.ts";
import type { I32 } from "../../compiled/low/scalars.ts";
import { giveIf, variable } from "../../compiled/low/statements.ts";
import { hasPayload, payloadOf } from "../../compiled/runtime/instances.ts";
import { compareNumeric, NUMBER_END, readNumber } from "../../compiled/runtime/numeric-strings.ts";
import { sameBytes } from "../../compiled/runtime/strings.ts";
import { is } from "../../compiled/runtime/tags.ts";
import { inCompiled } from "../fault.ts";

function giving(cell: Cell, kind: Kind, term: Term): Cell {
  return { ...cell, rules: [{ id: "fault", notice: false, result: [kind], term }] };
}

function textOf(kind: Kind | undefined, operand: Term): Term | undefined {
  if (kind === "string") return operand;
  if (kind === "void") return { type: "constant", value: string("void") };
  return kind === "bool" || kind === "i64" || kind === "f64" ? callOf(`${kind}.to_string`, operand) : undefined;
}

export const DYNAMIC_FAULTS = inCompiled({
  "compiled-not-equal-ordered": {
    profile: "hack:final",
    summary: "!= on floats uses the ordered predicate, so it is false with NaN",
    example: "let n = NaN\nprint(n != n)",
    hooks: {
      cell(cell) {
        if (cell.operation !== "!=" || cell.left !== "f64" || cell.right !== "f64") return cell;
        return giving(
          cell,
          "bool",
          callOf("bool.not", callOf("bool.eq", callOf("f64.lt", A, B), callOf("f64.lt", B, A))),
        );
      },
    },
  },
  "compiled-prefix-is-numeric": {
    profile: "hack:legacy",
    summary: "A numeric prefix makes a string numeric for ++ and --",
    example: 'let s = "7 cats"\ns++\nprint(s)',
    hooks: {
      primitives: {
        "string.is_numeric": (a: I32) => {
          variable(readNumber(a).bits);
          return NUMBER_END.ge(0);
        },
      },
    },
  },
  "compiled-trailing-junk": {
    profile: "hack:legacy",
    summary: "Comparing strings accepts trailing junk where a whole number is needed",
    example: 'print("1x" == "1")',
    hooks: {
      primitives: { "string.compare_numeric": (a: I32, b: I32) => compareNumeric(a, b, () => NUMBER_END.ge(0)) },
    },
  },
  "compiled-box-equal-by-payload": {
    profile: "nyash",
    summary: "Equal payloads count as the same box",
    example: "print(new IntegerBox(1) == new IntegerBox(1))",
    hooks: {
      primitives: {
        "instance.same": (a: I32, b: I32) => {
          const [x, y] = [payloadOf(a), payloadOf(b)];
          giveIf(hasPayload(a).not().or(x.tag.ne(y.tag)), a.eq(b));
          giveIf(is(x, "string").not(), x.bits.eq(y.bits));
          return sameBytes(x.bits.toI32(), y.bits.toI32());
        },
      },
    },
  },
  "compiled-void-is-falsy": {
    profile: "nyash",
    summary: "Void is false in a condition instead of a TypeError",
    example: "print(!void)",
    hooks: {
      cell: (cell) =>
        cell.operation === "truthy" && cell.left === "void"
          ? giving(cell, "bool", { type: "constant", value: bool(false) })
          : cell,
    },
  },
  "compiled-bool-is-number": {
    profile: "nyash",
    summary: "A bool equals the integer 0 or 1",
    example: "print(true == 1)",
    hooks: {
      cell(cell) {
        if (cell.operation !== "==" || [cell.left, cell.right].sort().join() !== "bool,i64") return cell;
        const [flag, number] = cell.left === "bool" ? [A, B] : [B, A];
        return giving(cell, "bool", callOf("i64.eq", callOf("bool.to_i64", flag), number));
      },
    },
  },
  "compiled-plus-stringifies": {
    profile: "nyash",
    summary: "+ makes text of a primitive when the other operand is a string",
    example: 'print("n = " + 1)',
    hooks: {
      cell(cell) {
        if (cell.operation !== "+" || (cell.left !== "string" && cell.right !== "string")) return cell;
        const [a, b] = [textOf(cell.left, A), textOf(cell.right, B)];
        return a && b ? giving(cell, "string", callOf("string.concat", a, b)) : cell;
      },
    },
  },
});
