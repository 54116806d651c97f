import { InputError } from "../../language/input-error.ts";
import { loadProgram } from "../../language/load-program.ts";
import type { Profile } from "../../language/profiles/profile.ts";
import type { Checked } from "../../language/program.ts";
import { print } from "../../language/syntax/printer.ts";
import type { Tree } from "../../language/syntax/tree.ts";

/** Loads a made-up program, unless it is bad input: it may use a name that is gone, or a construct that the profile lacks. */
export function tryLoad(program: Tree | string, profile: Profile): Checked | undefined {
  try {
    return loadProgram(typeof program === "string" ? program : print(program), profile);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
