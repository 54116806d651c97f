import { check } from "./check/check.ts";
import { InputError } from "./input-error.ts";
import type { Profile } from "./profiles/profile.ts";
import type { Checked, Program } from "./program.ts";
import { parse } from "./syntax/parser.ts";
import { print } from "./syntax/printer.ts";
import { Source } from "./syntax/source.ts";
import type { Tree } from "./syntax/tree.ts";

export function parseProgram(text: string, profile: Profile, name?: string): Program {
  const source = new Source(text, name);
  return { source, tree: parse(source, profile), profile };
}

/** Parses and checks a program under this profile, whatever its first statement names. Bad input is an `InputError`. */
export function loadProgram(text: string, profile: Profile, name?: string): Checked {
  return check(parseProgram(text, profile, name));
}

/** Loads a made-up program, unless it is bad input: it may use a name that is gone, or a construct that the profile lacks. */
export function tryLoad(program: Tree | string, profile: Profile): Checked | undefined {
  try {
    return loadProgram(typeof program === "string" ? program : print(program), profile);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
