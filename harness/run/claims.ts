import { loadProfile } from "../files/load-profile.ts";
import { addEvidence, type Evidence, shortfalls } from "../judge/evidence.ts";
import type { Ran } from "./run-all.ts";

/** The evidence of given programs, which may be of any profiles. */
export class Claims {
  readonly #backends: readonly string[];
  readonly #byProfile = new Map<string, Evidence>();

  constructor(backends: readonly string[]) {
    this.#backends = backends;
  }

  add({ entry: { profile }, evidence }: Ran): void {
    this.#byProfile.set(profile, addEvidence(this.#byProfile.get(profile) ?? {}, evidence));
  }

  shortfalls(minCompared: number | undefined): string[] {
    const claims = [...this.#byProfile].map(([profile, evidence]) => ({
      profile: loadProfile(profile).name,
      backends: this.#backends,
      evidence,
    }));
    return shortfalls(claims, minCompared);
  }
}
