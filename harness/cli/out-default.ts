/** Where `gate` and `merge` write, and where commands that take a finding look for its report. */
export const DEFAULT_OUT = "parity-out";
