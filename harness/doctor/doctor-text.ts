import { stripVTControlCharacters } from "node:util";
import pc from "picocolors";
import type { Outcome } from "../../language/outcome.ts";
import type { Health, HealthReport, TargetHealth } from "./doctor.ts";
import type { ProbeResult } from "./examine.ts";

const COLORS = { ok: pc.green, missing: pc.yellow, broken: pc.red };

/** Failures tend to share one cause, so only the first of each sort is shown in full. */
const SORTS = ["pass", "fail"] as const;

const printable = (text: string): string => stripVTControlCharacters(text).replace(/[^\P{Cc}\n\t]/gu, "?");

function section(label: string, text: string): string[] {
  const lines = printable(text.trimEnd() || "(nothing)").split("\n");
  return lines.map((line, i) => `    ${(i === 0 ? label : "").padEnd(10)}${line}`);
}

function showOutcome({ status, output, error, detail }: Outcome): string {
  return [...output, [status, error?.kind, detail && `(${detail})`].filter(Boolean).join(" ")].join("\n");
}

function showFailure({ name, must, evidence }: ProbeResult, inFull: boolean): string[] {
  const heading = `  ${pc.red("failed")}: ${name}, which must ${must}`;
  if (!evidence || !inFull) return [heading];
  return [
    heading,
    ...section(
      "command",
      evidence.command.map((word) => (/^[\w./=:-]+$/.test(word) ? word : JSON.stringify(word))).join(" "),
    ),
    ...section("source", evidence.source),
    ...section("stdout", evidence.stdout),
    ...section("stderr", evidence.stderr),
    ...section("ended", evidence.ending),
    ...section("expected", showOutcome(evidence.expected)),
    ...section("read as", showOutcome(evidence.actual)),
  ];
}

function showProbes({ probes, dialect, profile, workarounds = [] }: TargetHealth): string[] {
  const having = (wanted: ProbeResult["status"]): ProbeResult[] => probes.filter(({ status }) => status === wanted);
  const failed = having("failed");
  const firsts = SORTS.map((sort) => failed.find(({ must }) => must === sort));
  return [
    ...(probes.length > 0
      ? [`  dialect ${dialect}, profile ${profile}: ${having("passed").length} probes passed`]
      : []),
    ...having("unsupported").map(({ name, reason }) => printable(`  unsupported: ${name}, as ${reason}`)),
    ...workarounds.map(({ id, reason }) => printable(`  needs the workaround ${id}: ${reason}`)),
    ...failed.flatMap((probe) => showFailure(probe, firsts.includes(probe))),
  ];
}

export function doctorText({ backends, targets }: HealthReport): string[] {
  const width = Math.max(...[...backends, ...targets].map(({ name }) => name.length));
  const row = ({ name, status, version, problem }: Health): string =>
    `${name.padEnd(width)}  ${COLORS[status](status.padEnd(7))}  ${[version, problem].filter(Boolean).join(": ")}`;
  return [...backends.map(row), ...targets.flatMap((target) => [row(target), ...showProbes(target)])];
}
