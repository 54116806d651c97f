import { readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { z } from "zod";
import { type Finding, findingSchema, REPORT_VERSION, type Report } from "../../reports/report.ts";
import { pathFrom } from "../config/config.ts";
import { writeAtomically } from "../files/atomic-write.ts";
import { FolderLock } from "../files/folder-lock.ts";
import { readJsonFile } from "../files/json-file.ts";
import { profileAsSeenFrom, standalone, withoutHeader } from "../inputs/standalone.ts";
import { mapProfilePath } from "../run/portable-paths.ts";
import type { State } from "./state.ts";
import { fromStored, storedStateSchema, toStored } from "./stored-state.ts";

export const REPORT_FILE = "report.json";

const MAX_REPORT_BYTES = 256 * 2 ** 20;

/** The reports for people and CI, each with words that tell it from a user's file of the same name. */
const RENDERED = {
  "junit.xml": '<testsuites name="parity"',
  "summary.md": "## parity: ",
  "report.html": "<title>parity: ",
};

export type RenderedReports = Record<keyof typeof RENDERED, string>;

/** A repro is named by its finding's id. */
const REPRO = /^[\da-f]{10}\./;

const storedSchema = z.object({
  version: z.literal(REPORT_VERSION),
  findings: z.array(findingSchema),
  state: storedStateSchema,
});

/** The campaign of a report.json, given as the file or its folder. `config` is that of `--config`. */
export function readReport(from: string, config?: string): { path: string; findings: Finding[]; state: State } {
  const isFile = statSync(from, { throwIfNoEntry: false })?.isFile() ?? /\.json$/i.test(from);
  const path = isFile ? from : join(from, REPORT_FILE);
  const { findings, state } = readJsonFile(path, storedSchema, MAX_REPORT_BYTES).data;
  return { path, findings, state: fromStored(state, dirname(path), config) };
}

/** A finding's profile, as it can be loaded. One from the corpus is a path from the config, and any other a name. */
export function profileOf(profile: string, { subjects, plan }: State): string {
  const inCorpus = mapProfilePath(profile, (path) => pathFrom(dirname(plan.setup.config ?? "."), path));
  return plan.profiles[subjects.findIndex(({ name }) => name === profile)] ?? inCorpus;
}

/** The folder of `--out`: report.json, the repros that it names, and the rendered reports. It has one writer. */
export class OutFolder {
  readonly dir: string;
  readonly #lock: FolderLock;
  #written: Map<string, string> | undefined;

  /** Holds the folder while `use` runs. Throws `Unavailable` if another run has it. */
  static async hold<T>(dir: string, use: (folder: OutFolder) => Promise<T>): Promise<T> {
    const folder = new OutFolder(dir);
    try {
      return await use(folder);
    } finally {
      folder.#lock.release();
    }
  }

  private constructor(dir: string) {
    this.dir = dir;
    this.#lock = new FolderLock(dir);
  }

  /** Removes the verdict of an earlier run, and unless this one goes on with it, its report and repros too. */
  clear({ resuming }: { resuming: boolean }): void {
    for (const [name, mark] of Object.entries(RENDERED)) {
      const path = join(this.dir, name);
      if (statSync(path, { throwIfNoEntry: false })?.isFile() && readFileSync(path).includes(mark)) rmSync(path);
    }
    if (!resuming) for (const path of [join(this.dir, REPORT_FILE), ...this.#repros()]) rmSync(path, { force: true });
  }

  /** Repros go first, so that the report never names a file that is not there. */
  save(report: Report, state: State): void {
    this.#lock.check();
    const before = this.#written?.keys() ?? this.#repros();
    const files = new Map(report.findings.flatMap((finding) => this.#filesOf(finding, state)));
    for (const [path, text] of files) if (this.#written?.get(path) !== text) writeAtomically(path, text);
    const readable = JSON.stringify(report, undefined, 2).slice(0, -"\n}".length);
    const stored = JSON.stringify(toStored(state, this.dir));
    writeAtomically(join(this.dir, REPORT_FILE), `${readable},\n  "state": ${stored}\n}\n`);
    for (const path of before) if (!files.has(path)) rmSync(path, { force: true });
    this.#written = files;
  }

  saveRendered(reports: RenderedReports): void {
    this.#lock.check();
    for (const [name, text] of Object.entries(reports)) writeAtomically(join(this.dir, name), text);
  }

  #repros(): string[] {
    const dir = join(this.dir, "repros");
    const entries = statSync(dir, { throwIfNoEntry: false })?.isDirectory()
      ? readdirSync(dir, { withFileTypes: true })
      : [];
    return entries.filter((entry) => entry.isFile() && REPRO.test(entry.name)).map(({ name }) => join(dir, name));
  }

  #filesOf({ id, source, batch, profile, renderings }: Finding, state: State): [string, string][] {
    const stem = join(this.dir, "repros", id);
    const given = profileOf(profile, state);
    const files: [string, string][] = [[`${stem}.par`, standalone(source, given, `${stem}.par`)]];
    for (const { backend, extension, text } of renderings)
      if (extension !== ".par") files.push([`${stem}.${backend.replace(/[^\w.-]/g, "_")}${extension}`, text]);
    const fixture = (text: string): string =>
      `${JSON.stringify({ profile: profileAsSeenFrom(dirname(stem), given), source: withoutHeader(text) })}\n`;
    if (batch) files.push([`${stem}.jsonl`, batch.map(fixture).join("")]);
    return files;
  }
}
