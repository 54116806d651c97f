import type { Command } from "commander";
import { InputError } from "../../../language/input-error.ts";
import type { AcceptOptions } from "../../gate/accept.ts";
import type { Acceptance } from "../../gate/accepted.ts";
import { duration, list, withExamples } from "../flags.ts";
import { printLines } from "../print.ts";

interface AcceptFlags extends Omit<AcceptOptions, "reason"> {
  readonly reason?: string;
  readonly narrow?: boolean;
  readonly json?: boolean;
}

async function perform(finding: string | undefined, flags: AcceptFlags): Promise<Acceptance> {
  const { all, reason, id, narrow } = flags;
  if (narrow) {
    const stray = (["all", "reason", "id", "targets", "exact"] as const).find((flag) => flags[flag] !== undefined);
    if (stray) throw new InputError(`--narrow changes only what entries cover, so it takes no --${stray}`);
    return (await import("../../gate/narrow.ts")).narrow(finding, flags);
  }
  if (!all === (finding === undefined)) throw new InputError("give either a finding's id or --all");
  if (all && id !== undefined) throw new InputError("--id names one entry, and --all writes one for each finding");
  if (reason === undefined) throw new InputError("--reason must say why this is accepted");
  return (await import("../../gate/accept.ts")).accept(finding, { ...flags, reason });
}

async function run(finding: string | undefined, flags: AcceptFlags): Promise<void> {
  const { path, accepted, remarks } = await perform(finding, flags);
  const { acceptedJson, acceptedLines } = await import("../../gate/accepted.ts");
  const { oneLine } = await import("../../../reports/text.ts");
  for (const remark of remarks) console.error(remark);
  if (flags.json) return printLines(accepted.map((one) => JSON.stringify(acceptedJson(one))));
  const lines = accepted.flatMap((one) => [
    `${flags.narrow ? "Narrowed" : "Accepted as"} "${one.entry.id}" in ${path}, for ${one.entry.targets.join(", ")}.`,
    ...acceptedLines(one),
  ]);
  await printLines(lines.length > 0 ? lines.map(oneLine) : [`Nothing was ${flags.narrow ? "narrowed" : "accepted"}.`]);
}

export function register(program: Command): void {
  const command = program
    .command("accept")
    .description("add findings to the known divergences, which are counted but do not fail a run")
    .argument("[finding]", "its id, or the start of that; with --narrow, the id of an entry")
    .option("--all", "accept every finding of the run, and those that they hid")
    .option("--reason <text>", "why it is accepted (required, except with --narrow)")
    .option("--from <dir>", "the --out folder of the run that found it", "parity-out")
    .option("--id <name>", "a name for the entry; an entry of that name is widened (default: the finding's id)")
    .option("--targets <list>", "who is excused (default: those that depart from the profile)", list)
    .option("--exact", "cover only the repro's operation and kinds, and do not look for others with the same cause")
    .option("--time <duration>", "for running the findings' programs again (default: that of the run, or 1m)", duration)
    .option("--narrow", "narrow the entries of version 1 to the values on which the targets are seen to diverge")
    .option("--config <file>", "the config (default: that of the run)")
    .option("--json", "print only JSON, a line for each entry")
    .action(run);
  withExamples(
    command,
    'accept --all --reason "before the gate"',
    'accept 7797991cb8 --from findings --id overflow --reason "PHP overflows to a float"',
    "accept --narrow",
  );
}
