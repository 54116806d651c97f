import { distance } from "fastest-levenshtein";

/** A sentence naming the candidate nearest to a misspelt word, with a leading space, or "" if none is near. */
export function suggest(word: string, candidates: Iterable<string>): string {
  let best: string | undefined;
  let least = Math.max(2, Math.floor(word.length / 3)) + 1;
  for (const candidate of candidates) {
    const apart = distance(word.toLowerCase(), candidate.toLowerCase());
    if (apart < least && apart < Math.max(word.length, candidate.length)) [best, least] = [candidate, apart];
  }
  return best === undefined ? "" : ` Did you mean "${best}"?`;
}
