import type { Warning } from "../outcome.ts";
import type { Accepted, Checked, Program } from "../program.ts";
import { acceptStructural, type StructuralHooks } from "../structural/check.ts";
import { Annotations } from "./annotations.ts";
import { DynamicLowering } from "./dynamic.ts";
import { Rejection } from "./rejection.ts";
import { StaticLowering } from "./static.ts";

/**
 * Accepts a program and lowers it to the typed IR, or rejects it. Bad input is an `InputError`. `hooks` plant faults in
 * the checker of a structural profile.
 */
export function check(program: Program, hooks?: StructuralHooks): Checked {
  const { source, tree, profile } = program;
  try {
    return profile.structural ? acceptStructural(program, hooks) : acceptPlain(program);
  } catch (thrown) {
    if (!(thrown instanceof Rejection)) throw thrown;
    const { rule, at, message } = thrown;
    const error = { kind: "TypeError", at: source.locate(at), message } as const;
    return { source, tree, profile, rule, rejection: { status: "rejected", output: [], error, notices: [] } };
  }
}

function acceptPlain(program: Program): Accepted {
  const { source, tree, profile } = program;
  const lowering = profile.typing === "dynamic" ? new DynamicLowering(program) : new StaticLowering(program);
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
}

/**
 * Checks a program again, noting what it finds and going on after a violation, since targets are sent ill-typed
 * programs too. There is nothing to note under a dynamic or a structural profile.
 */
export function annotate(program: Program): Annotations {
  const { typing, structural } = program.profile;
  const annotations = new Annotations();
  if (typing === "static" && !structural) new StaticLowering(program, annotations).module();
  return annotations;
}
