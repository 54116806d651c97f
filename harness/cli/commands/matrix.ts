import { type Command, Option } from "commander";
import { InputError } from "../../../language/input-error.ts";
import type { ExportOptions } from "../../matrix/export-matrix.ts";
import type { LockOptions } from "../../matrix/keep-locks.ts";
import { deliver } from "../exit.ts";
import { withFilterFlags } from "../filter-flags.ts";
import { list, withExamples } from "../flags.ts";

/** A lock always holds the whole matrix, by the rules. */
const EXPORT_ONLY = ["format", "out", "op", "kind", "rule", "form", "minimal", "from", "backends"];

export function register(program: Command): void {
  const command = program
    .command("matrix")
    .description("export what every coercion does, or check it against a lock")
    .option(
      "--profile <profile>",
      "a built-in name or a file (default: the target's, or nyash; for locks, the config's or all)",
    )
    .option(
      "--format <format>",
      "jsonl, csv, markdown, vitest; or as a folder par, a dialect or a target (default: by --out, or jsonl)",
    )
    .option("--out <path>", "the file or folder to write (default: stdout)")
    .option("--form <form>", "only literal operands, or only opaque ones", list);
  withFilterFlags(command)
    .option("--from <target>", "record what this target or backend does, in place of what the rules say")
    .option("--backends <list>", "what an exported vitest file runs on (default: reference,vm)", list)
    .addOption(
      new Option("--check", "compare with the lock; exit 1 with a diff if the rules changed").conflicts([
        ...EXPORT_ONLY,
        "update",
      ]),
    )
    .addOption(new Option("--update", "write the lock").conflicts(EXPORT_ONLY))
    .option("--lock <file>", "where the lock is (default: beside a profile's file)")
    .action(async (flags: ExportOptions & LockOptions & { check?: boolean }) => {
      if (flags.check || flags.update) return deliver((await import("../../matrix/keep-locks.ts")).keepLocks(flags));
      if (flags.lock !== undefined) throw new InputError("--lock goes with --check or --update");
      deliver(await (await import("../../matrix/export-matrix.ts")).exportMatrix(flags));
    });
  withExamples(
    command,
    "matrix --profile orus --format jsonl > orus.jsonl",
    "matrix --profile hack:legacy --op '==,<' --kind string --format markdown",
    "matrix --profile hack:legacy --minimal --format php --out tests/",
    "matrix --from my-target --out today.jsonl",
    "matrix --profile mine.json --check",
  );
}
