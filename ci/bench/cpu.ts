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

/** What some work gives, and the CPU seconds that it takes on all threads and in child processes. */
export async function timed<T>(work: () => T | Promise<T>): Promise<{ result: T; seconds: number }> {
  const children = childSeconds();
  const before = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(before);
  return { result, seconds: (user + system) / 1e6 + childSeconds() - children };
}

export const cpuSeconds = async (work: () => unknown): Promise<number> => (await timed(work)).seconds;

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}
