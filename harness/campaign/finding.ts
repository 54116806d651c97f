import { createHash } from "node:crypto";
import type { z } from "zod";
import type { Finding } from "../../reports/report.ts";
import { findingSchema } from "../../reports/report.ts";
import { commandLine } from "../run/command-line.ts";
import { CAMPAIGN_FUEL, type Plan } from "./plan.ts";

/** What a worker says of a finding. The replay command has paths, which only the campaign's own machine knows. */
export type Described = Omit<Finding, "replay">;

export const seenSchema = findingSchema.pick({ outcomes: true, groups: true, grounds: true });

/** What the backends made of a program. */
export type Seen = z.infer<typeof seenSchema>;

/** The fields that follow from a finding's cause. */
export function identify(profile: string, cause: string): Pick<Finding, "id" | "profile" | "count" | "repro"> {
  const id = createHash("sha256").update(`${profile}\n${cause}`).digest("hex").slice(0, 10);
  return { id, profile, count: 1, repro: `repros/${id}.par` };
}

/** Generates programs again, as one batch. The backends decide what the generator leaves out, so it names them. */
export function replayCommand(
  { profiles, seed, fuel, setup }: Plan,
  profile: number,
  index: number,
  count = 1,
): string {
  const words = [
    ...["fuzz", "--seed", seed, "--start", index, "--count", count],
    ...(count === 1 ? [] : ["--batch", count]),
    ...(fuel === CAMPAIGN_FUEL ? [] : ["--fuel", fuel]),
  ];
  return commandLine(words.map(String), profiles[profile] as string, setup);
}

/** The length of a repro. Of several for one cause, the shortest is shown. */
export const linesOf = ({ source }: Pick<Finding, "source">): number => source.split("\n").length;
