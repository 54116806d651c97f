import { InputError } from "../../language/input-error.ts";
import { buildReport } from "../campaign/build-report.ts";
import { OutFolder } from "../campaign/out-folder.ts";
import { mergeShards, refuseOverwriting } from "../gate/merge.ts";
import { publish } from "../gate/publish.ts";
import { conclude } from "./run-campaign.ts";

export interface MergeFlags {
  readonly out: string;
  readonly json?: boolean;
}

/** A missing shard is bad input, but the findings of the others are reported first. */
export async function runMerge(dirs: readonly string[], { out, json }: MergeFlags): Promise<void> {
  refuseOverwriting(dirs, out);
  await OutFolder.hold(out, async (folder) => {
    // A merge that is refused must not leave an older verdict standing, and loses no report by that.
    folder.clear({ resuming: true });
    const { state, gaps } = mergeShards(dirs);
    const report = buildReport(state);
    publish(report, state, folder, json === true);
    await conclude(report, json, out);
    if (gaps.length > 0) throw new InputError(gaps.join("\n"));
  });
}
