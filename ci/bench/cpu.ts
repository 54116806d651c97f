import { existsSync, readFileSync } from "node:fs";

const STAT = "/proc/self/stat";
const TICKS_PER_SECOND = 100;

/** Linux alone tells what finished child processes cost. */
function childSeconds(): number {
  if (!existsSync(STAT)) return 0;
  const fields = readFileSync(STAT, "utf8")
    .replace(/^.*\) /, "")
    .split(" ");
  return (Number(fields[13]) + Number(fields[14])) / TICKS_PER_SECOND;
}

/** The CPU seconds that some work takes, on all threads and in child processes. */
export async function cpuSeconds(work: () => unknown): Promise<number> {
  const children = childSeconds();
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6 + childSeconds() - children;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}
