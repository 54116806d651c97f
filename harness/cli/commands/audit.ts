import type { Command } from "commander";
import { InputError } from "../../../language/input-error.ts";
import type { AuditOptions } from "../../matrix/audit-profile.ts";
import { deliver } from "../exit.ts";
import { list, withExamples } from "../flags.ts";

export function register(program: Command): void {
  const command = program
    .command("audit")
    .description("check a profile's laws and print the smallest counterexamples; exit 1 if a law is broken")
    .argument("[profile]", "the same as --profile")
    .option("--profile <profile>", "a built-in name or a file (default: nyash)")
    .option("--law <list>", "only these laws, such as eq-transitive (default: all)", list)
    .option("--json", "print only JSON")
    .action(async (profile: string | undefined, flags: AuditOptions) => {
      if (profile !== undefined && flags.profile !== undefined) throw new InputError("give one profile, not two");
      deliver((await import("../../matrix/audit-profile.ts")).auditProfile({ profile, ...flags }));
    });
  withExamples(command, "audit --profile hack:legacy", "audit --profile mine.json --law eq-symmetric,eq-transitive");
}
