import { buildMatrix } from "../../corpus/matrix/matrix.ts";
import { checkSelection, type Selection, select } from "../../corpus/matrix/select.ts";
import { Unavailable } from "../../language/backend.ts";
import { InputError } from "../../language/input-error.ts";
import { DEFAULT_PROFILE, isBuiltinProfile } from "../../language/profiles/registry.ts";
import { plural } from "../../reports/text.ts";
import { BUILTIN_BACKENDS } from "../config/backend-names.ts";
import { createBackend } from "../config/backends.ts";
import { loadConfig } from "../config/config.ts";
import { loadProfile } from "../files/load-profile.ts";
import { exporterFor, formatOf } from "./exporters.ts";
import { availableBackend, observe, profileOfTarget } from "./observe.ts";
import { jsonLine, type Result } from "./result.ts";
import { writeText } from "./write-text.ts";

export interface ExportOptions extends Selection {
  readonly profile?: string;
  readonly format?: string;
  readonly out?: string;
  readonly from?: string;
  readonly backends?: readonly string[];
  readonly config?: string;
  readonly json?: boolean;
}

/** A test runs one program at a time, which is slow on a backend that compiles. */
const TEST_BACKENDS = ["reference", "vm"];

export async function exportMatrix(options: ExportOptions): Promise<Result> {
  const { out, from, json } = options;
  const config = loadConfig(options.config);
  const format = options.format ?? formatOf(out);
  const exporter = exporterFor(format, config);
  if (!exporter.text && out === undefined)
    throw new InputError(`--format ${format} writes a folder; name it with --out`);
  if (json && out === undefined && format !== "jsonl")
    throw new InputError(`with --json, --format ${format} needs --out`);
  if (options.backends && format !== "vitest")
    throw new InputError("--backends goes with --format vitest; to run the cells, use --from or `parity run`");
  const named = options.backends ?? (from === undefined ? TEST_BACKENDS : [from]);
  const backends = named.flatMap((name) => (name === "all" ? BUILTIN_BACKENDS : name));
  for (const name of options.backends ? backends : []) await createBackend(name, config);

  const given = options.profile ?? profileOfTarget(from ?? format, config) ?? exporter.profile ?? DEFAULT_PROFILE;
  const profile = loadProfile(given);
  const reference = isBuiltinProfile(given) ? profile.name : /[\\/.]/.test(given) ? given : `./${given}`;
  const all = buildMatrix(profile);
  checkSelection(all, options);
  const chosen = select(all, options);
  const cells =
    from === undefined ? chosen : (await observe(chosen, profile, await availableBackend(from, config))).cells;

  const subject = { profile, reference, backends, from };
  const text = exporter.text?.(cells, subject) ?? "";
  const written = exporter.text ? cells.length : exporter.write(cells, subject, out as string);
  if (written === 0)
    throw new Unavailable(`${format} can express none of the ${chosen.length} cells of ${profile.name}`);
  const unsupported = chosen.length - written;
  const stderr =
    unsupported > 0 ? `Left out ${plural(unsupported, "cell")} that ${from ?? format} cannot express.\n` : undefined;
  if (out === undefined) return { stdout: text, stderr };
  if (exporter.text) writeText(out, text);
  const summary = { profile: profile.name, format, out, cells: written, unsupported };
  return {
    stdout: json ? jsonLine(summary) : `Wrote ${plural(written, "cell")} of ${profile.name} to ${out}\n`,
    stderr,
  };
}
