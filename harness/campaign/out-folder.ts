import { rmSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { type Finding, REPORT_VERSION, type Report } from "../../reports/report.ts";
import { writeAtomically } from "../files/atomic-write.ts";
import { readJsonFile } from "../files/json-file.ts";
import { standalone } from "../inputs/standalone.ts";
import { type State, stateSchema } from "./state.ts";

export const REPORT_FILE = "report.json";

const MAX_REPORT_BYTES = 256 * 2 ** 20;

const storedSchema = z.object({ version: z.literal(REPORT_VERSION), state: stateSchema });

/** The campaign whose report.json is in this folder. */
export function readState(dir: string): State {
  return readJsonFile(join(dir, REPORT_FILE), storedSchema, MAX_REPORT_BYTES).data.state;
}

/** The folder of `--out`: report.json, and the repros that it names. */
export class OutFolder {
  readonly dir: string;
  #written = new Map<string, string>();

  constructor(dir: string) {
    this.dir = dir;
  }

  /** Repros go first, so that the report never names a file that is not there. */
  save(report: Report, state: State): void {
    const files = new Map(report.findings.flatMap((finding) => this.#filesOf(finding, state)));
    for (const [path, text] of files) if (this.#written.get(path) !== text) writeAtomically(path, text);
    const readable = JSON.stringify(report, undefined, 2).slice(0, -"\n}".length);
    writeAtomically(join(this.dir, REPORT_FILE), `${readable},\n  "state": ${JSON.stringify(state)}\n}\n`);
    for (const path of this.#written.keys()) if (!files.has(path)) rmSync(path, { force: true });
    this.#written = files;
  }

  #filesOf({ id, source, profile, renderings }: Finding, { subjects, plan }: State): [string, string][] {
    const stem = join(this.dir, "repros", id);
    const given = plan.profiles[subjects.findIndex(({ name }) => name === profile)] ?? profile;
    const foreign = renderings.filter(({ extension }) => extension !== ".par");
    return [
      [`${stem}.par`, standalone(source, given, `${stem}.par`)],
      ...foreign.map(({ backend, extension, text }): [string, string] => [
        `${stem}.${backend.replace(/[^\w.-]/g, "_")}${extension}`,
        text,
      ]),
    ];
  }
}
