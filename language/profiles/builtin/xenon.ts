import type { ProfileData } from "../schema.ts";

/** Only the scalar arithmetic is a table. The coercions are code, in `language/structural`. */
export const xenon: ProfileData = {
  name: "xenon",
  description: "Static: references, Deref, unsizing and least upper bounds, over the scalars of orus:strict",
  extends: "orus:strict",
  structural: true,
  integerLiterals: ["i32"],
  castWarnings: false,
};
