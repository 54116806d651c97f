import { runCampaign } from "../../harness/campaign/campaign.ts";
import { newState } from "../../harness/campaign/state.ts";
import { chooseBackends } from "../../harness/config/backends.ts";
import { loadConfig } from "../../harness/config/config.ts";
import { CAMPAIGN_HEAP_MB, withPool } from "../../harness/workers/pool.ts";
import { planFor } from "./campaign.ts";

const WARM_UP = 12_000;
const MEASURED = 12_000;

/** Programs per second by the clock, on warm workers. */
export async function throughput(profile: string, jobs: number): Promise<number> {
  const config = loadConfig();
  const choice = await chooseBackends(undefined, config);
  const stateFor = (start: number, count: number): ReturnType<typeof newState> =>
    newState({ ...planFor(profile), start, count: count * jobs }, config, choice);
  return withPool(
    jobs,
    async (pool) => {
      await runCampaign(await stateFor(0, WARM_UP), pool);
      const state = await stateFor(WARM_UP * jobs, MEASURED);
      await runCampaign(state, pool);
      return (MEASURED * jobs) / state.seconds;
    },
    { heapMb: CAMPAIGN_HEAP_MB },
  );
}
