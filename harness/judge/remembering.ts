import { hash } from "node:crypto";
import type { Backend } from "../../language/backend.ts";
import type { Outcome } from "../../language/outcome.ts";
import type { Checked } from "../../language/program.ts";
import { withRun } from "./with-run.ts";

/** Lines of output, with one more for each program, which is some tens of megabytes. */
const MAX_LINES = 300_000;

const keyOf = ({ profile, source }: Checked): string => hash("sha256", `${profile.name}\n${source.text}`, "base64");

/** The same target, which is asked no trial twice. It has no fuel, so its answer depends on the program alone. */
export function remembering(target: Backend): Backend {
  const answers = new Map<string, Outcome>();
  let lines = 0;
  return withRun(target, async (batch, options) => {
    if (!options.hasty) return target.run(batch, options);
    if (lines > MAX_LINES) {
      answers.clear();
      lines = 0;
    }
    const keys = batch.map(keyOf);
    const unasked = new Map(batch.map((program, i) => [keys[i] as string, program]));
    const known = new Map(keys.map((key) => [key, answers.get(key)]));
    for (const [key, outcome] of known) if (outcome) unasked.delete(key);
    const outcomes = unasked.size > 0 ? await target.run([...unasked.values()], options) : [];
    for (const [i, key] of [...unasked.keys()].entries()) {
      const outcome = outcomes[i] as Outcome;
      known.set(key, outcome);
      answers.set(key, outcome);
      lines += 1 + outcome.output.length;
    }
    return keys.map((key) => known.get(key) as Outcome);
  });
}
