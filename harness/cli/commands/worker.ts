import { availableParallelism } from "node:os";
import type { Command } from "commander";
import { integer, list, withExamples } from "../flags.ts";
import { interruptible } from "../interruption.ts";

interface WorkerFlags {
  readonly queue: string;
  readonly config?: string;
  readonly profile?: readonly string[];
  readonly jobs?: number;
}

async function serve({ queue, config: path, profile = [], jobs = availableParallelism() }: WorkerFlags): Promise<void> {
  const [{ loadConfig }, { serveQueue }, { CAMPAIGN_HEAP_MB, withPool }] = await Promise.all([
    import("../../config/config.ts"),
    import("../../queue/serve-queue.ts"),
    import("../../workers/pool.ts"),
  ]);
  const loaded = loadConfig(path);
  const config = { ...loaded, profiles: [...profile, ...(loaded.profiles ?? [])] };
  await interruptible((stop) =>
    withPool(jobs, (pool) => serveQueue(queue, config, pool, stop), { heapMb: CAMPAIGN_HEAP_MB }),
  );
  process.exit();
}

export function register(program: Command): void {
  const command = program
    .command("worker")
    .description('do the work of "gate --queue" until stopped')
    .requiredOption("--queue <url>", "the Redis server")
    .option("--config <file>", "the same config as the gate's (default: parity.config.json, if there is one)")
    .option("--profile <files>", "profiles that the gate uses and the config does not list", list)
    .option("--jobs <n>", "worker threads (default: one a core)", integer(1, 1024))
    .action(serve);
  withExamples(command, "worker --queue redis://127.0.0.1:6379");
}
