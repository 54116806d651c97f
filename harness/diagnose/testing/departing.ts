import { interpret } from "../../../backends/reference/reference.ts";
import type { Backend } from "../../../language/backend.ts";
import { loadProgram } from "../../../language/load-program.ts";
import { builtinChain } from "../../../language/profiles/registry.ts";
import { resolveProfile } from "../../../language/profiles/resolve.ts";
import type { RuleData } from "../../../language/profiles/schema.ts";

/** A target that follows a profile, but for these rules. */
export function departing(name: string, base: string, rules: RuleData[]): Backend {
  const profile = resolveProfile([{ name, extends: base, rules }, ...builtinChain(base)]);
  return {
    name,
    run: async (batch, options) =>
      batch.map(({ source }) => {
        const { status, output, error } = interpret(loadProgram(source.text, profile), options);
        return { status, output, ...(error && { error: { kind: error.kind } }) };
      }),
  };
}
