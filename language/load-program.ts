import { check } from "./check/check.ts";
import type { Profile } from "./profiles/profile.ts";
import type { Checked, Program } from "./program.ts";
import { parse } from "./syntax/parser.ts";
import { Source } from "./syntax/source.ts";

export function parseProgram(text: string, profile: Profile, name?: string): Program {
  const source = new Source(text, name);
  return { source, tree: parse(source, profile), profile };
}

/** Parses and checks a program under this profile, whatever its first statement names. Bad input is an `InputError`. */
export function loadProgram(text: string, profile: Profile, name?: string): Checked {
  return check(parseProgram(text, profile, name));
}
