import { classesOf, classOf } from "../../../language/boundaries/classes.ts";
import { groupBy } from "../../../language/group-by.ts";
import type { Cell } from "../../../language/profiles/profile.ts";
import type { Kind } from "../../../language/values/kinds.ts";
import type { Value } from "../../../language/values/value.ts";
import type { KnownEntry, KnownOperation } from "../../config/known-schema.ts";
import type { Step } from "../operation/step.ts";

/** One class of value. With no name, it is the whole kind. */
export interface ValueClass {
  readonly kind: Kind;
  readonly name?: string;
}

export const classFor = (value: Value): ValueClass => ({ kind: value.kind, name: classOf(value) });

/** Whether a list such as `["i64", "f64 nan -zero"]` has a class. */
export function hasClass(list: readonly string[], { kind, name }: ValueClass): boolean {
  return list.some((item) => item === kind || (item.startsWith(`${kind} `) && item.split(" ").includes(name ?? "")));
}

/** The shortest such list for some classes. */
export function listOf(classes: readonly ValueClass[]): string[] {
  const items = [...groupBy(classes, ({ kind }) => kind)].map(([kind, own]) => {
    const all = classesOf(kind);
    const names = all.filter((one) => own.some(({ name }) => name === one || name === undefined));
    return names.length === all.length ? kind : [kind, ...names].join(" ");
  });
  return items.sort();
}

export function coversStep({ op, left, right }: KnownOperation, step: Step): boolean {
  if (!op.includes(step.cell.operation) || !hasClass(left, classFor(step.left))) return false;
  const second = step.right ? classFor(step.right) : step.cell.right && { kind: step.cell.right };
  return !second || hasClass(right ?? [], second);
}

/** For an entry of version 1. With no cell, as under a structural profile, only one for any operands applies. */
export function coversRule({ rules, kinds = [] }: KnownEntry, rule: string, cell?: Cell): boolean {
  if (!rules?.includes(rule)) return false;
  return kinds.some((pair) => {
    const [left, right] = pair.split(" ");
    if (pair === "*" || !cell) return pair === "*";
    return (left === "*" || left === cell.left) && (right === "*" || right === cell.right);
  });
}

/** An operation that was seen to diverge on some classes. */
export interface Sighting {
  readonly cell: Cell;
  readonly rule: string;
  readonly left: ValueClass;
  readonly right: ValueClass | undefined;
  readonly gives: readonly string[];
  readonly form: NonNullable<KnownOperation["forms"]>[number];
}

const unique = <T>(items: readonly T[]): T[] => [...new Set(items)];

const isWithin = (part: ValueClass, whole: ValueClass): boolean =>
  part.kind === whole.kind && (whole.name ?? part.name) === part.name;

/** Rows that cover these sightings and no other classes, with like operands and like operations in one row. */
export function rowsFor(sightings: readonly Sighting[]): KnownOperation[] {
  const byOperation = groupBy(sightings, ({ cell, form }) => `${cell.operation} ${form}`);
  const rows = [...byOperation.values()].flatMap((own) => {
    const gives = unique(own.flatMap((one) => one.gives)).sort() as KnownOperation["gives"];
    const lefts = [...groupBy(own, ({ left }) => `${left.kind} ${left.name}`).values()].map((same) => ({
      left: same[0].left,
      right: listOf(own.flatMap(({ left, right }) => (right && isWithin(same[0].left, left) ? right : []))),
    }));
    return [...groupBy(lefts, ({ right }) => right.join()).values()].map((same) => ({
      ...own[0],
      gives,
      left: listOf(same.map(({ left }) => left)),
      right: same[0].right,
    }));
  });
  const alike = groupBy(rows, ({ left, right, gives, form }) => [left, right, gives, form].join("|"));
  const joined = [...alike.values()].map((same) => ({
    ...same[0],
    op: unique(same.map(({ cell }) => cell.operation)),
  }));
  return [...groupBy(joined, ({ op, left, right, gives }) => [op, left, right, gives].join("|")).values()].map(
    (same) => {
      const { op, left, right, gives } = same[0];
      const forms = same.map(({ form }) => form);
      return { op, left, ...(right.length > 0 && { right }), gives, ...(forms.join() !== "both" && { forms }) };
    },
  );
}
