import { type Block, type Stmt, type StmtOf, tailOf } from "../../../language/structural/tree.ts";
import { startOf } from "../../../language/syntax/tree.ts";
import { VOID } from "../../../language/values/value.ts";
import { type Datum, overwrite } from "./data.ts";
import { evaluate, operate, receive, settled, truthy } from "./expressions.ts";
import type { Expected, Frame, Jump } from "./frame.ts";
import { locate } from "./places.ts";
import { printLine } from "./print.ts";

export function runBlock(body: Block, expected: Expected, frame: Frame): Datum | Jump {
  const tail = tailOf(body);
  const mark = frame.variables.open();
  const count = body.length - (tail ? 1 : 0);
  let jump: Jump | undefined;
  for (let i = 0; i < count && !jump; i++) jump = execute(body[i] as Stmt, frame);
  const ending = jump ?? (tail ? evaluate(tail, expected, frame) : VOID);
  frame.variables.close(mark);
  return ending;
}

export function execute(statement: Stmt, frame: Frame): Jump | undefined {
  switch (statement.type) {
    case "let": {
      const { name, annotation, value } = statement;
      frame.declare(
        statement,
        name,
        annotation ? receive(value, frame.typeAt(annotation), frame) : settled(value, frame),
      );
      return undefined;
    }
    case "assign":
      assign(statement, frame);
      return undefined;
    case "print":
      printLine(settled(statement.value, frame), frame);
      return undefined;
    default: {
      const ending =
        statement.type === "switch" ? select(statement, frame) : evaluate(statement.value, "unused", frame);
      return ending.kind === "jump" ? ending : undefined;
    }
  }
}

function assign({ target, operator, value, at }: StmtOf<"assign">, frame: Frame): void {
  const place = locate(target, frame);
  const { cell } = place;
  if (operator) cell.value = operate(operator, cell.value, settled(value, frame), at, frame);
  else overwrite(cell, receive(value, frame.typeIn(place), frame));
}

function select({ subject, cases, fallback }: StmtOf<"switch">, frame: Frame): Datum | Jump {
  const compared = settled(subject, frame);
  const taken = cases.find(({ value }) => {
    const at = startOf(value);
    return truthy(operate("==", compared, settled(value, frame), at, frame), at, frame);
  });
  return runBlock(taken?.body ?? fallback ?? [], "unused", frame);
}
