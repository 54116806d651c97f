import type { Warning } from "../outcome.ts";
import type { Checked, Program } from "../program.ts";
import { checkStructural } from "../structural/check.ts";
import { DynamicLowering } from "./dynamic.ts";
import { checkNames } from "./names.ts";
import { Rejection } from "./rejection.ts";
import { StaticLowering } from "./static.ts";

/** Accepts a program and lowers it to the typed IR, or rejects it. Bad input is an `InputError`. */
export function check(program: Program): Checked {
  const { source, tree, profile } = program;
  if (profile.structural) return checkStructural(program);
  const names = checkNames(program);
  const lowering =
    profile.typing === "dynamic" ? new DynamicLowering(program, names) : new StaticLowering(program, names);
  try {
    const ir = lowering.module();
    const pending = lowering.warnings;
    if (pending.length === 0) return { source, tree, profile, ir, warnings: [] };
    return {
      source,
      tree,
      profile,
      ir,
      get warnings(): Warning[] {
        return pending.flatMap(({ at, word }) => {
          const worded = word();
          return worded ? [{ rule: worded.rule, at: source.locate(at), message: worded.message }] : [];
        });
      },
    };
  } catch (thrown) {
    if (!(thrown instanceof Rejection)) throw thrown;
    const error = { kind: "TypeError", at: source.locate(thrown.at), message: thrown.message } as const;
    return {
      source,
      tree,
      profile,
      rule: thrown.rule,
      rejection: { status: "rejected", output: [], error, notices: [] },
    };
  }
}
