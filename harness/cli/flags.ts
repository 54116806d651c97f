import { type Command, InvalidArgumentError } from "commander";

export function integer(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = /^-?\d[\d_]*(e\d+)?$/.test(text) ? Number(text.replaceAll("_", "")) : Number.NaN;
    if (value >= least && value <= most) return value;
    const from = least === Number.MIN_SAFE_INTEGER ? "" : ` from ${least}`;
    throw new InvalidArgumentError(
      `It must be a whole number${from}${most === Number.MAX_SAFE_INTEGER ? "" : ` to ${most}`}.`,
    );
  };
}

const UNITS: Readonly<Record<string, number>> = { ms: 0.001, s: 1, m: 60, h: 3600 };

/** In seconds. */
export function duration(text: string): number {
  const [, amount, unit = "s"] = /^(\d*\.?\d+)(ms|s|m|h)?$/.exec(text) ?? [];
  if (Number(amount) > 0) return Number(amount) * (UNITS[unit] as number);
  throw new InvalidArgumentError("It must be a time such as 30 (seconds), 90s, 10m or 2h.");
}

export function share(text: string): number {
  const value = /^\d*\.?\d+%?$/.test(text) ? Number.parseFloat(text) / (text.endsWith("%") ? 100 : 1) : Number.NaN;
  if (value > 0 && value <= 1) return value;
  throw new InvalidArgumentError("It must be a share above 0 and up to 1, such as 0.25 or 25%.");
}

/** Apart by commas. The flag may also be repeated. */
export function list(text: string, before: readonly string[] = []): string[] {
  const items = text
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean);
  if (items.length === 0) throw new InvalidArgumentError("It must name at least one.");
  return [...new Set([...before, ...items])];
}

export function shard(text: string): { index: number; of: number } {
  const [index = 0, of = 0] = /^\d{1,6}\/\d{1,6}$/.test(text) ? text.split("/").map(Number) : [];
  if (index >= 1 && index <= of) return { index, of };
  throw new InvalidArgumentError("It must be i/n with i from 1 to n, such as 1/3.");
}

export const seed = integer(Number.MIN_SAFE_INTEGER);
export const fuel = integer(0, 2 ** 31 - 1);

export interface SetupFlags {
  readonly backends?: readonly string[];
  readonly config?: string;
  readonly inject?: readonly string[];
  readonly json?: boolean;
}

export function withSetupFlags(command: Command): Command {
  return command
    .option(
      "--backends <list>",
      "any of reference, vm, wasm (the default three), vm-O0, wasm-O3, llvm, llvm-O2, all, or a target",
      list,
    )
    .option("--config <file>", "the config (default: parity.config.json, if there is one)")
    .option("--inject <faults>", 'plant faults by id; "parity faults" lists them', list)
    .option("--json", "print only JSON");
}

export function withExamples(command: Command, ...examples: string[]): Command {
  return command.addHelpText("after", `\nExamples:\n${examples.map((example) => `  parity ${example}`).join("\n")}`);
}
