import { hash } from "node:crypto";
import { z } from "zod";
import type { Outcome } from "../../language/outcome.ts";
import type { Cell } from "../../language/profiles/profile.ts";
import { countsSchema } from "../../reports/report.ts";
import { addEvidence, type Evidence, figuresSchema } from "../judge/evidence.ts";

/** What was seen of some programs of one profile. Tallies add up in any order. */
export const tallySchema = z
  .object({
    programs: z.int(),
    compared: z.int(),
    illTyped: z.int(),
    digest: z.string().regex(/^[\da-f]{64}$/),
    statuses: countsSchema,
    tags: countsSchema,
    /** How often the reference applied each rule, and each cell by its `cellKey`. */
    rules: countsSchema,
    cells: countsSchema,
    /** By known divergence: the programs that it explained, and those of them that it left uncompared. */
    known: countsSchema,
    setAside: countsSchema.default({}),
    /** Cells of the matrix that were compared, and how many the whole survey has. */
    surveyed: z.int().default(0),
    surveySize: z.int().default(0),
    evidence: z.record(z.string(), figuresSchema).optional(),
    /** All that the first release counted for each backend. */
    given: countsSchema.default({}),
    unsupported: countsSchema.default({}),
  })
  .transform(({ given, unsupported, evidence, ...tally }) => ({
    ...tally,
    evidence: evidence ?? evidenceFrom(given, unsupported, tally.compared),
  }));

function evidenceFrom(given: Counts, refused: Counts, compared: number): Evidence {
  const entries = Object.entries(given).map(([backend, programs]) => {
    const unsupported = countOf(refused, backend);
    return [
      backend,
      figuresSchema.parse({ programs, unsupported, compared: Math.min(compared, programs - unsupported) }),
    ];
  });
  return Object.fromEntries(entries);
}

export type Tally = z.infer<typeof tallySchema>;
export type Counts = Record<string, number>;

const COUNTED = ["statuses", "tags", "rules", "cells", "known", "setAside"] as const;

const EMPTY_DIGEST = "0".repeat(64);

export function emptyTally(): Tally {
  const counts = Object.fromEntries(COUNTED.map((key) => [key, {}])) as Record<(typeof COUNTED)[number], Counts>;
  return {
    programs: 0,
    compared: 0,
    illTyped: 0,
    digest: EMPTY_DIGEST,
    surveyed: 0,
    surveySize: 0,
    evidence: {},
    ...counts,
  };
}

export const cellKey = ({
  operation,
  left,
  right,
}: Pick<Cell, "operation" | "left"> & { right?: string | undefined }): string =>
  `${operation} ${left} ${right ?? ""}`.trimEnd();

export const countOf = (counts: Counts, key: string): number =>
  Object.hasOwn(counts, key) ? (counts[key] as number) : 0;

export function increase(counts: Counts, key: string, by = 1): void {
  counts[key] = countOf(counts, key) + by;
}

export function digestOf(profile: string, source: string, { status, output, error, notices }: Outcome): string {
  // The two long texts need no quoting, as the source's length says where it ends.
  const head = JSON.stringify([profile, source.length, status, error?.kind, error?.at, notices]);
  return hash("sha256", head + source + output.join("\n"));
}

/** A sum, which order cannot change and in which, unlike with exclusive or, a repeated program does not vanish. */
export function addDigests(digests: readonly string[]): string {
  const sum = digests.reduce((total, digest) => total + BigInt(`0x${digest}`), 0n);
  return BigInt.asUintN(256, sum).toString(16).padStart(64, "0");
}

export function addTally(into: Tally, other: Tally): Tally {
  into.programs += other.programs;
  into.compared += other.compared;
  into.illTyped += other.illTyped;
  into.digest = addDigests([into.digest, other.digest]);
  into.surveyed += other.surveyed;
  into.surveySize = Math.max(into.surveySize, other.surveySize);
  addEvidence(into.evidence, other.evidence);
  for (const group of COUNTED)
    for (const [key, count] of Object.entries(other[group])) increase(into[group], key, count);
  return into;
}
