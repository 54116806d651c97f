import { createHash } from "node:crypto";
import { cached } from "../../language/cached.ts";
import { groupBy } from "../../language/group-by.ts";
import type { Cell, Profile, Rule, Term } from "../../language/profiles/profile.ts";
import { show } from "../../language/values/show.ts";
import type { MatrixCell } from "./cell.ts";
import { buildMatrix } from "./matrix.ts";
import { outcomeText } from "./outcome-text.ts";

export const LOCK_VERSION = 1;
const CASES_A_LINE = 8;

const digest = (text: string, length: number): string =>
  createHash("sha256").update(text).digest("hex").slice(0, length);

function termText(term: Term | undefined): string {
  if (!term) return "";
  if (term.type === "primitive") return `${term.name}(${term.args.map(termText).join(", ")})`;
  return term.type === "constant" ? show(term.value) : "ab".charAt(term.index);
}

export const placeText = ({ operation, left, right }: Cell): string => `${operation} ${left} ${right}`;

/** All that a rule does to a program. The wording of its hint is left out. */
export function ruleText({ id, when, term, error, notice, report }: Rule): string {
  return [id, termText(when), termText(term), error?.kind, notice, report !== undefined].join(" ");
}

/** A line for each rule, whose digest notices a change that none of the chosen values shows. */
function ruleLines(profile: Profile): string[] {
  const uses = profile.cells.flatMap((cell) => cell.rules.map((rule) => ({ cell, rule })));
  return [...groupBy(uses, ({ rule }) => rule.id)].map(([id, own]) => {
    const marks = [
      ...(own.some(({ rule }) => rule.report !== undefined) ? ["reported"] : []),
      ...(own.some(({ rule }) => rule.notice) ? ["notice"] : []),
    ];
    const meaning = own.map(({ cell, rule }) => `${placeText(cell)} ${ruleText(rule)}`).join("\n");
    return ["rule", id, digest(meaning, 8), ...marks].join(" ");
  });
}

/** The operands' labels in an id, or else the operands themselves. */
function labels({ id, operands }: MatrixCell): string {
  const named = [...id.matchAll(/\/\w+:([^/]+)/g)].map(([, label]) => label);
  return (named.length > 0 ? named : operands).join(" ");
}

/** What the cells of one construct, pair of kinds and rule give: said once if all agree, else case by case. */
function outcomes(cells: readonly MatrixCell[]): string[] {
  const alike = [...groupBy(cells, (cell) => outcomeText(cell.expect))];
  if (alike.length === 1) return alike.map(([outcome]) => outcome);
  const cases = alike.map(([outcome, own]) => `${[...new Set(own.map(labels))].join(", ")} -> ${outcome}`);
  return cases.flatMap((_, i) => (i % CASES_A_LINE ? [] : cases.slice(i, i + CASES_A_LINE).join("; ")));
}

function cellLines(cells: readonly MatrixCell[]): string[] {
  return [...groupBy(cells, (cell) => `${cell.construct} ${cell.left}`)].flatMap(([head, row]) => {
    const squares = [...groupBy(row, (cell) => `${cell.right} ${cell.rule}`).values()].flatMap((own) =>
      outcomes(own).map((text) => ({ right: own[0].right, text: `[${own[0].rule}] ${text}` })),
    );
    return [...groupBy(squares, ({ text }) => text)].map(([text, same]) =>
      [head, same.map(({ right }) => right).join("|"), text].filter(Boolean).join(" "),
    );
  });
}

const made = new WeakMap<Profile, string[]>();

/** Remembered, as every variant needs its base's. */
function linesOf(profile: Profile): string[] {
  return cached(made, profile, () => [...ruleLines(profile), ...cellLines(buildMatrix(profile))]);
}

/** A profile's lock. With a `base`, it has only the lines that the base's lock lacks; the digest covers them all. */
export function lockText(profile: Profile, base?: Profile): string {
  const lines = linesOf(profile);
  const inherited = new Set(base && linesOf(base));
  return [
    "# Written by `parity matrix --update`. A line is: operator, left kind, right kinds, [rule], values -> outcome.",
    `version ${LOCK_VERSION}`,
    `profile ${profile.name}`,
    ...(base ? [`base ${base.name}`] : []),
    `digest ${digest(lines.join("\n"), 16)}`,
    ...lines.filter((line) => !inherited.has(line)),
    "",
  ].join("\n");
}
