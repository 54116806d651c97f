import type { Command } from "commander";
import type { AcceptOptions } from "../../gate/accept.ts";
import { list, withExamples } from "../flags.ts";
import { printLines } from "../print.ts";

async function run(finding: string, flags: AcceptOptions & { readonly json?: boolean }): Promise<void> {
  const { accept } = await import("../../gate/accept.ts");
  const { path, entry } = await accept(finding, flags);
  if (flags.json) return printLines([JSON.stringify(entry)]);
  await printLines([
    `Accepted as "${entry.id}" in ${path}, for ${entry.targets.join(", ")}.`,
    `  rules  ${entry.rules.join(", ")}`,
    `  kinds  ${entry.kinds.join(", ")}`,
    `  gives  ${entry.gives?.join(", ") ?? "anything"}`,
  ]);
}

export function register(program: Command): void {
  const command = program
    .command("accept")
    .description("add a finding to the known divergences, which are counted but do not fail a run")
    .argument("<finding>", "its id, or the start of that")
    .requiredOption("--reason <text>", "why it is accepted")
    .option("--from <dir>", "the --out folder of the run that found it", "parity-out")
    .option("--id <name>", "a name for the entry; an entry of that name is widened (default: the finding's id)")
    .option("--targets <list>", "who is excused (default: those that depart from the profile)", list)
    .option("--exact", "cover only the repro's rule and kinds, and do not look for others with the same cause")
    .option("--config <file>", "the config (default: that of the run)")
    .option("--json", "print only JSON")
    .action(run);
  withExamples(command, 'accept 7797991cb8 --from findings --id overflow --reason "PHP overflows to a float"');
}
