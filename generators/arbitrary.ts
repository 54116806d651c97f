import fc from "fast-check";
import { tryLoad } from "../language/load-program.ts";
import type { Profile } from "../language/profiles/profile.ts";
import { generate } from "./generate.ts";
import type { GenerateOptions, Label } from "./generated.ts";
import { smallerPrograms } from "./smaller-programs.ts";

export interface LabelledProgram {
  readonly source: string;
  /** The profile's name. */
  readonly profile: string;
  readonly label: Label;
}

/** Generated programs as a fast-check arbitrary. */
export class Programs extends fc.Arbitrary<LabelledProgram> {
  readonly #profile: Profile;
  readonly #options: GenerateOptions;

  constructor(profile: Profile, options: GenerateOptions) {
    super();
    this.#profile = profile;
    this.#options = options;
  }

  generate(random: fc.Random): fc.Value<LabelledProgram> {
    const { source, label } = generate(this.#profile, random.nextInt(), random.nextInt(0, 2 ** 31 - 1), this.#options);
    return this.#value(source, label);
  }

  canShrinkWithoutContext(value: unknown): value is LabelledProgram {
    const { source, profile, label } = (value ?? {}) as Partial<LabelledProgram>;
    const wanted = this.#options.typing ?? label?.typing;
    const isOurs = profile === this.#profile.name && wanted !== undefined && label?.typing === wanted;
    return isOurs && typeof source === "string" && tryLoad(source, this.#profile) !== undefined;
  }

  shrink({ source, label }: LabelledProgram): fc.Stream<fc.Value<LabelledProgram>> {
    const smaller = smallerPrograms(this.#profile, source, label, this.#options.without);
    return fc.stream(smaller).map((program) => this.#value(program.source, program.label));
  }

  #value(source: string, label: Label): fc.Value<LabelledProgram> {
    return new fc.Value({ source, profile: this.#profile.name, label }, undefined);
  }
}
