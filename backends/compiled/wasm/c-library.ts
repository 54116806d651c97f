import { SCRATCH_BYTES } from "../runtime/layout.ts";

/** What `host.halt` throws. It is no `Error`, as a stack trace would cost more than the program. */
export const HALTED = Symbol("halted");

export interface HostMemory {
  bytes(): Buffer;
  reserve(end: number): void;
}

/** C's `%.*e` of a positive float. JavaScript rounds a tie up, where C rounds it to even. */
function scientific(value: number, precision: number): string {
  const rounded = value.toExponential(precision);
  const lastDigit = rounded.charCodeAt(rounded.indexOf("e") - 1);
  if (lastDigit % 2 === 0 || !value.toExponential(precision + 1).includes("5e")) return rounded;
  const [digits = "", power] = value.toExponential(100).split("e");
  return /^50*$/.test(digits.slice(precision + 2)) ? `${digits.slice(0, precision + 2)}e${power}` : rounded;
}

/** The functions of `HOST`, as a C library would give them. */
export function cLibrary(memory: HostMemory): Record<string, (...args: number[]) => unknown> {
  return {
    "host.halt": () => {
      throw HALTED;
    },
    "host.reserve": (end) => memory.reserve(end),
    "host.pow": (a, b) => (a === 1 || (a === -1 && Math.abs(b) === Number.POSITIVE_INFINITY) ? 1 : a ** b),
    "host.fmod": (a, b) => a % b,
    "host.snprintf": (address, precision, value) => {
      memory.bytes().write(`${scientific(value, precision)}\0`, address, SCRATCH_BYTES, "latin1");
    },
    "host.strtod": (address) => {
      const bytes = memory.bytes();
      return Number(bytes.toString("latin1", address, bytes.indexOf(0, address)));
    },
  };
}
