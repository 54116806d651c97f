import { generate } from "../../generators/generate.ts";
import { loadProfile } from "../files/load-profile.ts";
import type { WorkerLost } from "../run/executor.ts";
import { judgeFor } from "../run/setup.ts";
import { generateOptions } from "./cases.ts";
import { type Described, identify } from "./finding.ts";
import type { Plan } from "./plan.ts";

export interface LostRequest extends Pick<WorkerLost, "status" | "backend" | "message"> {
  readonly plan: Plan;
  readonly profile: number;
  readonly index: number;
}

/** The finding for a program that kills its worker. It is not shrunk, as each try could cost another worker. */
export function lostFinding({ plan, profile, status, backend, message }: LostRequest, source = ""): Described {
  const name = plan.setup.backends[backend ?? -1] ?? "harness";
  return {
    ...identify(loadProfile(plan.profiles[profile] as string).name, `worker ${status} in ${name}`),
    source,
    outcomes: { [name]: { status, output: [], detail: message } },
    title: `${name} ${status === "crash" ? "crashes" : "hangs"} its worker`,
    groups: [[name]],
    grounds: ["crash"],
    rules: [],
    flaky: false,
    unfinished: true,
    renderings: [],
  };
}

/** The same with the program's source, which takes a worker, since the generator may be what is broken. */
export async function describeLost(request: LostRequest): Promise<Described> {
  const { plan, index } = request;
  const profile = loadProfile(plan.profiles[request.profile] as string);
  return lostFinding(
    request,
    generate(profile, plan.seed, index, generateOptions(profile, await judgeFor(plan.setup))).source,
  );
}
