import { imported } from "../low/routine.ts";

/** All that the runtime asks of the outside. Each is one call to a C library. */
export const HOST = {
  /** `longjmp` back to the driver, which reads the outcome from memory. */
  halt: imported("host.halt", [], "never"),
  /** `brk`: makes memory usable up to this address. */
  reserve: imported("host.reserve", ["i32"], "none"),
  pow: imported("host.pow", ["f64", "f64"], "f64"),
  fmod: imported("host.fmod", ["f64", "f64"], "f64"),
  /** `snprintf(address, SCRATCH_BYTES, "%.*e", precision, value)` */
  snprintf: imported("host.snprintf", ["i32", "i32", "f64"], "none"),
  /** `strtod` of a decimal number that ends in a zero byte. */
  strtod: imported("host.strtod", ["i32"], "f64"),
};
