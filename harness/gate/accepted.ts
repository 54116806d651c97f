import { plural } from "../../reports/text.ts";
import type { KnownEntry, KnownOperation } from "../config/known-schema.ts";
import type { Sighting } from "../diagnose/known/scope.ts";
import { describeShape } from "../diagnose/known/shapes.ts";

/** How long the search for one cause's extent may keep a target that needs a process for each program. */
export const SEARCH_SECONDS = 10;

export const NOTES = {
  cutShort: "The target is slow, so not every class of value was tried. More of this cause may come as a new finding.",
  flaky: "It does not fail every time, so the entry only keeps these very programs from the target.",
  skipped: "It cannot be run again by itself, so the entry only keeps these very programs from the backend.",
  unshrunk: "It was not fully shrunk, so the entry excuses only these very programs, with these outcomes.",
  unexplained: "No operation or shape accounts for it, so the entry excuses only this very program, with this outcome.",
  uncovered: "It came to light once the other findings were out of the way.",
  replaced: "Its repro had changed, so the old entry was replaced.",
};

export interface Accepted {
  /** As the file has it. */
  readonly entry: KnownEntry;
  /** What this command saw to diverge. */
  readonly sightings: readonly Sighting[];
  readonly notes: readonly string[];
}

export interface Acceptance {
  readonly path: string;
  readonly accepted: Accepted[];
  /** What was not done, and why. */
  readonly remarks: string[];
}

const MAX_ROWS = 8;

const sorted = (items: readonly string[]): string[] => [...new Set(items)].sort();

/** The entry, with the keys of version 1 as a summary of what it covers. */
export function acceptedJson({ entry, sightings, notes }: Accepted): object {
  const { rules = [], kinds = [], gives = [], operations = [], refusals = [], shapes = [] } = entry;
  return {
    ...entry,
    rules: sorted([...rules, ...[...sightings, ...refusals].map(({ rule }) => rule)]),
    kinds: sorted([...kinds, ...sightings.map(({ cell }) => [cell.left, cell.right].filter(Boolean).join(" "))]),
    gives: sorted([...gives, ...[...operations, ...refusals, ...shapes].flatMap((one) => one.gives)]),
    notes,
  };
}

function describeRow({ op, left, right, gives, forms }: KnownOperation): string {
  const operands = [left, right].flatMap((list) => (list ? `(${list.join(", ")})` : [])).join(" and ");
  return `${op.join(" ")} on ${operands} gives ${gives.join(" or ")}${forms ? ` (form ${forms.join(", ")})` : ""}`;
}

/** What an entry covers, for the person who is to commit it. */
export function acceptedLines({ entry, notes }: Accepted): string[] {
  const { operations = [], refusals = [], shapes = [], batch, programs, skips } = entry;
  const more = operations.length - MAX_ROWS;
  const lines = [
    ...operations.slice(0, MAX_ROWS).map(describeRow),
    ...(more > 0 ? [`and ${plural(more, "more row")} of operations`] : []),
    ...refusals.map(({ rule, gives }) => `a program that ${rule} refuses is ${gives.join(" or ")}`),
    ...shapes.map((shape) => `${describeShape(shape)} gives ${shape.gives.join(" or ")}, and is taken out`),
    ...(batch ? [`a batch that breaks with: ${batch.says.split("\n", 1)[0]}`] : []),
    ...(programs ? [`${plural(programs.length, "single program")}, set aside`] : []),
    ...(skips ? [`${plural(skips.length, "single program")}, not run`] : []),
  ];
  return [...(lines.length > 0 ? lines : ["its repro"]), ...notes].map((line) => `  ${line}`);
}
