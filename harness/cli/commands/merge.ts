import type { Command } from "commander";
import { withExamples } from "../flags.ts";
import { DEFAULT_OUT } from "../out-default.ts";

async function merge(dirs: string[], { out, json }: { out: string; json?: boolean }): Promise<void> {
  const [{ mergeShards }, { buildReport }, { publish }, { conclude }] = await Promise.all([
    import("../../gate/merge.ts"),
    import("../../campaign/build-report.ts"),
    import("../../gate/publish.ts"),
    import("../run-campaign.ts"),
  ]);
  const state = mergeShards(dirs, out);
  const report = buildReport(state);
  publish(report, state, out, json === true);
  await conclude(report, json, out);
}

export function register(program: Command): void {
  const command = program
    .command("merge")
    .description("join the shards of one run into one report")
    .argument("<dirs...>", "the output folder of every shard")
    .option("--out <dir>", "where to write the reports", DEFAULT_OUT)
    .option("--json", "print only JSON")
    .action(merge);
  withExamples(command, "merge shard-1 shard-2 shard-3 --out nightly");
}
