import type { Command } from "commander";
import { withExamples } from "../flags.ts";

const NEXT = `
Next: state your rules in the profile, and "parity matrix --update" to lock them.
Add your implementation under "targets" and "backends", check it with "parity doctor", and run "parity gate".
Build it in the workflow, at "EDIT HERE".`;

export function register(program: Command): void {
  const command = program
    .command("init")
    .description("write a starter config, profile and nightly workflow, keeping any that exist")
    .argument("[dir]", "where to write them", ".")
    .action(async (dir: string) =>
      console.log([...(await import("../../gate/starter.ts")).writeStarter(dir), NEXT].join("\n")),
    );
  withExamples(command, "init");
}
