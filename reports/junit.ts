import type { Report } from "./report.ts";
import { markup } from "./text.ts";
import { changedLocks, diffText, findingNotes, knownLine } from "./wording.ts";

interface TestCase {
  readonly group: string;
  readonly name: string;
  readonly result?: { readonly tag: "failure" | "error" | "skipped"; readonly message: string; readonly body?: string };
}

function testCases(report: Report): TestCase[] {
  const { findings, profiles, checks, known, skipped, problems } = report;
  // While there is a problem, that nothing diverged is no success.
  const isSound = problems.length === 0;
  const clean = profiles.filter(({ name }) => isSound && !findings.some(({ profile }) => profile === name));
  return [
    ...(checks?.locks ?? [])
      .filter(({ status }) => status === "matches")
      .map(({ profile }) => ({ group: "lock", name: profile })),
    ...changedLocks(report).map(
      ({ profile, title, diff }): TestCase => ({
        group: "lock",
        name: profile,
        result: { tag: "failure", message: title, body: diff },
      }),
    ),
    ...(isSound && checks?.corpus.programs && checks.corpus.failures.length === 0
      ? [{ group: "corpus", name: "every program agrees" }]
      : []),
    ...clean.map(({ name }) => ({ group: name, name: "generated programs agree" })),
    ...findings.map((finding): TestCase => {
      const body = [findingNotes(finding), finding.source, diffText(finding), `replay: ${finding.replay}`].join("\n\n");
      return {
        group: finding.profile,
        name: `finding ${finding.id}`,
        result: { tag: "failure", message: finding.title, body },
      };
    }),
    ...known.map(
      (entry): TestCase => ({ group: "known", name: entry.id, result: { tag: "skipped", message: knownLine(entry) } }),
    ),
    ...skipped.map(
      ({ name, reason }): TestCase => ({ group: "backend", name, result: { tag: "skipped", message: reason } }),
    ),
    ...problems.map(
      (message, i): TestCase => ({ group: "harness", name: `problem ${i + 1}`, result: { tag: "error", message } }),
    ),
  ];
}

function element({ group, name, result }: TestCase): string {
  const open = `    <testcase classname="parity.${markup(group)}" name="${markup(name)}"`;
  if (!result) return `${open}/>`;
  return `${open}>\n      <${result.tag} message="${markup(result.message)}">${markup(result.body ?? "")}</${result.tag}>\n    </testcase>`;
}

/** A finding or a changed lock is a failure, and a problem of the harness is an error. */
export function renderJunit(report: Report): string {
  const cases = testCases(report);
  const count = (tag: string): number => cases.filter(({ result }) => result?.tag === tag).length;
  const totals = `name="parity" tests="${cases.length}" failures="${count("failure")}" errors="${count("error")}" time="${report.seconds}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite ${totals} skipped="${count("skipped")}">`,
    ...cases.map(element),
    "  </testsuite>",
    "</testsuites>\n",
  ].join("\n");
}
