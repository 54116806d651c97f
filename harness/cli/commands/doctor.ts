import type { Command } from "commander";
import { EXIT } from "../exit.ts";
import { list, type SetupFlags, withExamples } from "../flags.ts";
import { printLines } from "../print.ts";

async function doctor(flags: Omit<SetupFlags, "inject"> & { readonly profile?: string }): Promise<void> {
  const [{ loadConfig }, { checkHealth }, { doctorText }] = await Promise.all([
    import("../../config/config.ts"),
    import("../../doctor/doctor.ts"),
    import("../../doctor/doctor-text.ts"),
  ]);
  const health = await checkHealth(loadConfig(flags.config), flags.backends, flags.profile);
  await printLines(flags.json ? [JSON.stringify(health)] : doctorText(health));
  process.exitCode = health.ok ? EXIT.pass : EXIT.inconclusive;
}

export function register(program: Command): void {
  const command = program
    .command("doctor")
    .description("list the backends with their versions, and send each target programs that must pass and must fail")
    .option("--backends <list>", "only these backends and targets", list)
    .option("--profile <name>", "the profile of the probes (default: the target's, its dialect's or the config's)")
    .option("--config <file>", "the config (default: parity.config.json, if there is one)")
    .option("--json", "print only JSON")
    .action(doctor);
  withExamples(command, "doctor", "doctor --backends mine --json");
}
