import { createHash } from "node:crypto";
import type { Finding } from "../../reports/report.ts";
import { commandLine } from "../run/command-line.ts";
import { CAMPAIGN_FUEL, type Plan } from "./plan.ts";

/** What a worker says of a finding. The replay command has paths, which only the campaign's own machine knows. */
export type Described = Omit<Finding, "replay">;

/** The fields that follow from a finding's cause. */
export function identify(profile: string, cause: string): Pick<Finding, "id" | "profile" | "count" | "repro"> {
  const id = createHash("sha256").update(`${profile}\n${cause}`).digest("hex").slice(0, 10);
  return { id, profile, count: 1, repro: `repros/${id}.par` };
}

/** Generates one program again. The backends decide what the generator leaves out, so the command carries them. */
export function replayCommand({ profiles, seed, fuel, setup }: Plan, profile: number, index: number): string {
  const words = ["fuzz", "--profile", profiles[profile], "--seed", seed, "--start", index, "--count", 1];
  return commandLine([...words, ...(fuel === CAMPAIGN_FUEL ? [] : ["--fuel", fuel])].map(String), setup);
}

/** The length of a repro. Of several for one cause, the shortest is shown. */
export const linesOf = ({ source }: Pick<Finding, "source">): number => source.split("\n").length;
