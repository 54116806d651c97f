import { Command } from "commander";
import { TOOL } from "../files/package.ts";
import { register as accept } from "./commands/accept.ts";
import { register as audit } from "./commands/audit.ts";
import { register as diff } from "./commands/diff.ts";
import { register as doctor } from "./commands/doctor.ts";
import { register as emit } from "./commands/emit.ts";
import { register as faults } from "./commands/faults.ts";
import { register as fuzz } from "./commands/fuzz.ts";
import { register as gate } from "./commands/gate.ts";
import { register as gen } from "./commands/gen.ts";
import { register as init } from "./commands/init.ts";
import { register as matrix } from "./commands/matrix.ts";
import { register as merge } from "./commands/merge.ts";
import { register as promote } from "./commands/promote.ts";
import { register as run } from "./commands/run.ts";
import { register as shrink } from "./commands/shrink.ts";
import { register as worker } from "./commands/worker.ts";

/** In the order of the help. Each loads what it needs only when it runs. */
const COMMANDS = [
  fuzz,
  run,
  gen,
  shrink,
  emit,
  matrix,
  diff,
  audit,
  gate,
  merge,
  worker,
  promote,
  faults,
  doctor,
  accept,
  init,
];

const EPILOGUE = `
Examples:
  parity fuzz --profile all --time 10
  parity run -e 'print(true == 1)' --profile hack:legacy
  parity fuzz --profile orus --backends all --count 1000
  parity matrix --profile nyash --format markdown

Exit status: 0 parity holds, 1 divergence, 2 bad usage or input, 3 parity could not do its job.
"parity COMMAND --help" tells more.`;

export function buildProgram(): Command {
  const program = new Command("parity")
    .description("Runs programs on several implementations of a language, and finds where they disagree.")
    .version(TOOL.version)
    .exitOverride()
    .addHelpText("after", EPILOGUE);
  for (const register of COMMANDS) register(program);
  return program;
}
