import { ERROR_KINDS } from "../../../language/outcome.ts";
import type { Source } from "../../../language/syntax/source.ts";
import { KINDS } from "../../../language/values/kinds.ts";
import { render, renderBytes, renderFloat } from "../runtime/render.ts";
import type { Word } from "../runtime/word.ts";
import { OP, OPERATORS, type Operator, WIDTH } from "./operators.ts";
import type { Unit } from "./unit.ts";

function spell(constant: Word): string {
  if (typeof constant === "string") return renderBytes(constant);
  if (typeof constant === "number") return renderFloat(constant);
  return typeof constant === "object" ? render(constant, Number.POSITIVE_INFINITY) : String(constant);
}

const address = (at: number): string => String(at).padStart(4, "0");

function line({ code, constants, positions, routines }: Unit, pc: number, source: Source): string {
  const [opcode = 0, dst, x, y = 0, immediate = 0] = code.slice(pc * WIDTH, (pc + 1) * WIDTH);
  const op = OPERATORS[opcode] as Operator;
  // `PRINT` has a constant only for the kinds that a bare register does not tell.
  const constant = op.immediate === "constant" && (op !== OP.PRINT || constants[immediate] !== null);
  const operands = [
    op.writes && `R${dst}`,
    op.reads > 0 && `R${x}`,
    op.reads > 1 && `R${y}`,
    op.flag === "kind" && KINDS[y],
    op.flag === "error" && ERROR_KINDS[y],
    constant && `#${immediate}`,
    op.immediate === "number" && String(immediate),
    op.immediate === "slot" && `S${immediate}`,
    op.immediate === "address" && `@${address(immediate)}`,
    op.immediate === "function" && routines[immediate]?.name,
    op.flag === "end" && y === 1 && "end",
  ];
  const at = positions[pc] as number;
  const remarks = [constant && spell(constants[immediate] as Word), at >= 0 && `at ${source.locate(at)}`];
  const text = `  ${address(pc)}  ${op.name.padEnd(22)} ${operands.filter(Boolean).join(", ")}`;
  return remarks.some(Boolean) ? `${text.padEnd(48)} ; ${remarks.filter(Boolean).join(" ")}` : text.trimEnd();
}

export function disassemble(unit: Unit, source: Source): string {
  const listings = unit.routines.map(({ name, entry, slots }, index) => {
    const length = (unit.routines[index + 1]?.entry ?? unit.positions.length) - entry;
    const lines = Array.from({ length }, (_, i) => line(unit, entry + i, source));
    return `${name}:${slots > 0 ? ` ; spill slots: ${slots}` : ""}\n${lines.join("\n")}\n`;
  });
  return listings.join("\n");
}
