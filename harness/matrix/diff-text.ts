import type { Change, ChangeKind, Differences, Side } from "../../corpus/matrix/changes.ts";
import { oneLine, outcomeText } from "../../corpus/matrix/outcome-text.ts";
import { groupBy } from "../../language/group-by.ts";
import { plural } from "../../reports/text.ts";

const TITLES: Readonly<Record<ChangeKind, string>> = {
  silent: "Silent changes of value",
  "new-error": "New errors",
  "no-longer-error": "No longer errors",
  "other-error": "Errors of another kind",
  diagnostic: "Changed notices and reports",
};

const KINDS_SHOWN = 4;

const cells = (count: number): string => plural(count, "cell");

function sideText({ outcome, notices, reported, hint }: Side): string {
  const marks = [...(reported ? ["reported"] : []), ...(notices.length > 0 ? ["notice"] : [])];
  return outcomeText(outcome) + (marks.length > 0 ? ` (${marks.join(", ")})` : "") + (hint ? `: ${hint}` : "");
}

function changeLines({ before, after, count, kinds, example }: Change, names: readonly [string, string]): string[] {
  const width = Math.max(...names.map((name) => name.length));
  const rule = before.rule === after.rule ? before.rule : `${before.rule} -> ${after.rule}`;
  const more = kinds.length > KINDS_SHOWN ? ` and ${kinds.length - KINDS_SHOWN} more` : "";
  return [
    `  ${rule}: ${cells(count)} on ${kinds.slice(0, KINDS_SHOWN).join(", ")}${more}`,
    `    ${oneLine(example.source)}`,
    `      ${names[0].padEnd(width)}  ${sideText(before)}`,
    `      ${names[1].padEnd(width)}  ${sideText(after)}`,
  ];
}

/** Reads as a migration guide: what changes unnoticed comes first. */
export function diffText(differences: Differences, names: readonly [string, string]): string {
  const { compared, changed, changes, onlyBefore, onlyAfter } = differences;
  const sections = [...groupBy(changes, ({ kind }) => kind)].map(([kind, own]) => {
    const count = own.reduce((sum, change) => sum + change.count, 0);
    return [`${TITLES[kind]} (${cells(count)})`, ...own.flatMap((change) => changeLines(change, names)), ""];
  });
  const only = [onlyBefore, onlyAfter].flatMap((list, i) =>
    list.length > 0 ? `Only in ${names[i]}: ${list.join(" ")}` : [],
  );
  const total = `${names[0]} against ${names[1]}: ${changed === 0 ? "none" : changed} of ${cells(compared)} differ`;
  return [...sections.flat(), ...only, total, ""].join("\n");
}
