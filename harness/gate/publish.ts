import { appendFileSync } from "node:fs";
import { renderAnnotations, renderMarkdown } from "../../reports/github.ts";
import { renderHtml } from "../../reports/html/page.ts";
import { renderJunit } from "../../reports/junit.ts";
import type { Report } from "../../reports/report.ts";
import type { OutFolder } from "../campaign/out-folder.ts";
import type { State } from "../campaign/state.ts";
import { heatMaps } from "./heat-maps.ts";

/** Writes every report of `gate` and `merge`. Under GitHub Actions, a whole run also reports to the job. */
export function publish(report: Report, state: State, folder: OutFolder, json: boolean): void {
  const summary = renderMarkdown(report);
  const page = renderHtml(report, heatMaps(state, report.findings));
  folder.save(report, state);
  folder.saveRendered({ "junit.xml": renderJunit(report), "summary.md": summary, "report.html": page });
  if (report.shard.of > 1) return;
  const { GITHUB_ACTIONS, GITHUB_STEP_SUMMARY } = process.env;
  if (GITHUB_STEP_SUMMARY) appendFileSync(GITHUB_STEP_SUMMARY, summary);
  if (GITHUB_ACTIONS === "true")
    for (const line of renderAnnotations(report)) (json ? console.error : console.log)(line);
}
