import { arity, isSite, spellingOf } from "../../../language/operators.ts";
import type { Outcome } from "../../../language/outcome.ts";
import { PRIMITIVES } from "../../../language/primitives.ts";
import type { Cell } from "../../../language/profiles/profile.ts";
import type { Judgement } from "../../judge/judge.ts";
import { type Difference, pairName } from "../failure/difference.ts";
import type { Failure } from "../failure/failure.ts";
import { traceOf } from "../operation/trace.ts";
import type { Cause, Subject } from "./cause.ts";

const MAX_VALUE = 40;
const MAX_QUOTE = 80;

/** These words are hashed into findings' ids, so they must not change. */
function subjectName(subject: Subject): string {
  if (typeof subject === "string") return subject;
  switch (subject.type) {
    case "primitive":
    case "refusal":
      return subject.family;
    case "operand":
      return `${subject.kind} as ${subject.only ? "the only operand" : "an operand"}`;
    case "constant":
      return `${subject.operation} with a constant ${subject.kind}`;
    case "one value twice":
      return `${subjectName(subject.operation)} on one value twice`;
    case "code around":
      return `code around ${subjectName(subject.operation)}`;
    case "coercion site":
      return `coercion at ${subject.site}`;
    case "coercion rules":
      return subject.rules.join(subject.ordered ? " then " : " with ");
  }
}

/** The text from which a finding's id is hashed. It names no profile. */
export function identityOf({ pair, subject, symptom, pass, complaint }: Cause): string {
  const shown = typeof symptom === "object" ? `${symptom.type} ${symptom.ending}` : symptom;
  return [pairName(pair), subjectName(subject), shown, pass, complaint].filter(Boolean).join("; ");
}

function behaviour({ status, error, output, notices = [] }: Outcome, { printed, symptoms }: Difference): string {
  const place = symptoms.includes("wrong place") ? ` at ${error?.at}` : "";
  if (status === "rejected") return `rejects the program${place}`;
  if (status === "crash" || status === "timeout") return status === "crash" ? "crashes" : "hangs";
  if (symptoms.includes("accepts") || symptoms.includes("rejects")) return "accepts the program";
  const firstNotices = notices.slice(0, 2).map(({ rule, at }) => `${rule} at ${at}`);
  if (symptoms.includes("wrong notices")) return `gives ${firstNotices.join(", ") || "no notice"}`;
  const line = output[printed]?.replace(/[^ -~]/g, "?");
  if (line !== undefined) return `prints ${line.length > MAX_VALUE ? `${line.slice(0, MAX_VALUE)}...` : line}`;
  if (error) return `raises ${error.kind}${place}`;
  return { ok: "ends", exhausted: "is exhausted" }[status as string] ?? status;
}

/** An operation as a program has it, with kinds for operands. */
function written({ operation, left, right }: Cell): string {
  if (operation === "truthy") return `${left} as a condition`;
  if (operation === "[]") return `${left}[${right}]`;
  if (operation === "as" || arity(operation) === 2) return `${left} ${operation} ${right}`;
  return isSite(operation) ? `${left} to ${right} (${operation})` : `${spellingOf(operation)}(${left})`;
}

/** What the user wrote, where the subject is a detail of the profile. */
function headingOf(subject: Subject, cell: Cell | undefined): string {
  if (!cell || (typeof subject === "string" && subject !== "an operation")) return subjectName(subject);
  if (typeof subject === "string" || subject.type === "refusal" || subject.type === "operand") return written(cell);
  if (subject.type === "code around") return `code around ${written(cell)}`;
  if (subject.type === "one value twice") return `${written(cell)} on one value twice`;
  if (subject.type !== "primitive") return subjectName(subject);
  // A family that has words for a name tells how far the bug may reach.
  return subject.family in PRIMITIVES ? written(cell) : `${written(cell)} (${subject.family})`;
}

/** The start of what a target said as it refused or crashed. */
function quotation({ complaint, actual }: Difference): string {
  const said = complaint === undefined ? undefined : (actual.error?.message ?? actual.detail);
  return said ? ` (${said.length > MAX_QUOTE ? `${said.slice(0, MAX_QUOTE)}...` : said})` : "";
}

/** One line for people: what is involved, and what each side does. */
export function titleOf({ subject, cell, pair, pass }: Cause, { difference, judge }: Failure): string {
  const { witness, baseline = "reference", rewrite } = pair;
  const who = rewrite ? `after the rewrite ${rewrite}, ${witness}` : witness;
  const named = judge.backends.some(({ name }) => name === baseline) ? baseline : "by the profile it";
  const other = rewrite ? "without it, it" : witness === baseline ? "the sound checker" : named;
  const [does, should] = [behaviour(difference.actual, difference), behaviour(difference.expected, difference)];
  const contrast = does === should ? "" : ` where ${other} ${should}`;
  return `${headingOf(subject, cell)}: ${who} ${does}${quotation(difference)}${contrast}${pass ? ` (${pass})` : ""}`;
}

/** A divergence in which the backends agree, but not with the program's label or its fixture's expectation. */
export function describeMiss({ case: judged, grounds, reference }: Judgement): { identity: string; title: string } {
  const { id, program, label } = judged;
  if (!grounds.includes("label"))
    return { identity: `expectation of ${id}`, title: `the fixture ${id} does not give what it expects` };
  const rule = program.rejection ? program.rule : traceOf(program).steps.findLast(({ result }) => !result)?.rule.id;
  const title =
    label?.typing === "well"
      ? `a program that is well-typed by construction is refused${rule ? ` by ${rule}` : ""}`
      : reference.error?.kind === "TypeError"
        ? "a program is refused, but not where its violation was planted"
        : "a planted violation is not refused";
  return { identity: title, title };
}
