import type { Program } from "../../language/program.ts";

/** Makes names that a program does not have. */
export function namer({ source }: Program, stem: string): () => string {
  let longest = 0;
  for (const [run] of source.text.matchAll(new RegExp(`\\b${stem}_+`, "g")))
    longest = Math.max(longest, run.length - stem.length);
  const prefix = stem + "_".repeat(longest + 1);
  let count = 0;
  return () => prefix + count++;
}
