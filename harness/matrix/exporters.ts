import { join } from "node:path";
import type { Dialect } from "../../backends/external/dialect.ts";
import { DIALECT_NAMES, renderWith } from "../../backends/external/dialects.ts";
import type { MatrixCell } from "../../corpus/matrix/cell.ts";
import { toCsv } from "../../corpus/matrix/formats/csv.ts";
import { filesOf, type Rendered } from "../../corpus/matrix/formats/files.ts";
import { toJsonl } from "../../corpus/matrix/formats/jsonl.ts";
import { toMarkdown } from "../../corpus/matrix/formats/markdown.ts";
import { toVitest } from "../../corpus/matrix/formats/vitest.ts";
import { InputError } from "../../language/input-error.ts";
import { loadProgram } from "../../language/load-program.ts";
import type { Profile } from "../../language/profiles/profile.ts";
import { suggest } from "../../language/suggest.ts";
import type { Config } from "../config/config.ts";
import { acceptedWorkarounds, createTarget } from "../config/create-target.ts";
import { isDialect, loadDialect } from "../files/load-dialect.ts";
import { standalone } from "../inputs/standalone.ts";
import { without } from "./observe.ts";
import { writeText } from "./write-text.ts";

export interface Subject {
  readonly profile: Profile;
  /** How a fixture names the profile: a built-in name or a path. */
  readonly reference: string;
  /** What an exported test runs on. */
  readonly backends: readonly string[];
  /** The target whose outcomes these are, if they are not the rules'. */
  readonly from: string | undefined;
}

type TextFormat = (cells: readonly MatrixCell[], subject: Subject) => string;

/** A format is one text, or a folder of programs. `write` gives the number of cells that it could express. */
export type Exporter =
  | { readonly text: TextFormat; readonly profile?: undefined }
  | {
      readonly text?: undefined;
      /** The profile that suits it, if the user names none. */
      readonly profile: string | undefined;
      write(cells: readonly MatrixCell[], subject: Subject, folder: string): number;
    };

const markdown: TextFormat = (cells, { profile, from }) => toMarkdown(cells, from ?? profile.name);

const TEXT_FORMATS = new Map<string, TextFormat>([
  ["jsonl", (cells, { reference }) => toJsonl(cells, reference)],
  ["csv", toCsv],
  ["markdown", markdown],
  ["md", markdown],
  ["vitest", (cells, { reference, backends }) => toVitest(cells, reference, backends)],
]);

/** The format that a file's name implies. */
export function formatOf(out = ""): string {
  if (/\.[cm]?[jt]s$/i.test(out)) return "vitest";
  return /\.(csv|md|markdown)$/i.exec(out)?.[1]?.toLowerCase() ?? "jsonl";
}

function writeFolder(
  cells: readonly MatrixCell[],
  folder: string,
  render: (cell: MatrixCell) => Rendered | undefined,
): number {
  return cells.filter((cell) => {
    const program = render(cell);
    for (const [path, text] of program ? filesOf(cell, program) : []) writeText(join(folder, path), text);
    return program !== undefined;
  }).length;
}

const notation: Exporter = {
  profile: undefined,
  write: (cells, { reference }, folder) =>
    writeFolder(cells, folder, ({ id, rule, source }) => ({
      extension: ".par",
      text: `// ${id}, by the rule ${rule}\n${standalone(source, reference, join(folder, "operator", "cell.par"))}`,
    })),
};

function inDialect(dialect: Dialect): Exporter {
  return {
    profile: dialect.profile,
    write: (cells, { profile }, folder) =>
      writeFolder(without(dialect.lacks(profile), cells), folder, ({ id, source }) =>
        renderWith(dialect, loadProgram(source, profile, id)),
      ),
  };
}

/** By the name of a format, a target or a dialect, or the path of a dialect. */
export function exporterFor(format: string, config: Config): Exporter {
  const text = TEXT_FORMATS.get(format);
  if (text) return { text };
  if (format === "par") return notation;
  const targets = new Map(Object.entries(config.targets ?? {}));
  const target = targets.get(format);
  if (target)
    return inDialect(createTarget(format, target, config.dir, acceptedWorkarounds(format, target, config)).dialect);
  if (isDialect(format)) return inDialect(loadDialect(format));
  const known = [...new Set([...TEXT_FORMATS.keys(), ...DIALECT_NAMES, ...targets.keys()])];
  throw new InputError(
    `unknown format "${format}".${suggest(format, known)} Choose from ${known.join(", ")}, or give a dialect's file.`,
  );
}
