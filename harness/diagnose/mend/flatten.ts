import { interpret } from "../../../backends/reference/reference.ts";
import { annotate } from "../../../language/check/check.ts";
import { tryLoad } from "../../../language/load-program.ts";
import { expressionFor } from "../../../language/probes/spell.ts";
import type { Accepted } from "../../../language/program.ts";
import * as n from "../../../language/syntax/build.ts";
import type { Block, Expr, Stmt, StmtOf } from "../../../language/syntax/tree.ts";
import { type AnyNode, is, nodesOf, usedBy } from "../../../language/syntax/walk.ts";
import { int, type Value } from "../../../language/values/value.ts";
import { isIsolable, replayIn, withoutSite } from "../operation/replay.ts";
import { distinct, type Step } from "../operation/step.ts";

/** A long loop must not bring in more steps than a program can hold. */
const MAX_STEPS = 48;

type Let = StmtOf<"let">;

/** A variable of the top level, or one item of it if it is an array. */
interface Slot {
  readonly variable: Let;
  readonly place: Expr;
}

const namesIn = (nodes: readonly AnyNode[]): Set<string | undefined> => new Set(nodes.flatMap(nodesOf).map(usedBy));

/** The slots that a statement may write, and that a later statement which stays as it is may read. */
function liveAfter(program: Accepted, statement: Stmt, kept: Block): Slot[] {
  const { body } = program.tree;
  const place = body.indexOf(statement);
  const read = namesIn(kept.filter((other) => body.indexOf(other) > place && other.type !== "fn"));
  const changes = nodesOf(statement).flatMap((node) => (is(node, "assign") || is(node, "update") ? node.target : []));
  const written = namesIn(changes).add(is(statement, "let") ? statement.name : undefined);
  const lets = body.slice(0, place + 1).filter((other) => other.type === "let");
  const variables = [...new Map(lets.map((one) => [one.name, one])).values()];
  return variables
    .filter(({ name }) => written.has(name) && read.has(name))
    .flatMap((variable) => {
      const type = program.profile.arrays ? annotate(program).types.get(variable) : undefined;
      const whole = n.variable(variable.name);
      if (typeof type !== "object") return [{ variable, place: whole }];
      const item = (i: number): Expr => n.index(whole, n.literal(int("i32", BigInt(i))));
      return Array.from({ length: type.length }, (_, i) => ({ variable, place: item(i) }));
    });
}

/** What each statement of the top level did. One that was not reached is missing. */
function effectsOf(program: Accepted, live: ReadonlyMap<Stmt, Slot[]>, fuel: number) {
  const origins = program.tree.body.flatMap((statement) => [statement, ...(live.get(statement) ?? [])]);
  const body = origins.map((origin) => ("place" in origin ? n.discard(origin.place) : origin));
  const watched = tryLoad({ ...program.tree, body }, program.profile);
  if (!watched || watched.rejection) return undefined;
  const originOf = new Map<AnyNode, Stmt | Slot | undefined>(watched.tree.body.map((one, i) => [one, origins[i]]));
  const [steps, values] = [new Map<Stmt | Slot | undefined, Step[]>(), new Map<Stmt | Slot | undefined, Value>()];
  let current: Stmt | Slot | undefined;
  const { status } = interpret(
    watched,
    { fuel },
    {
      statement(begun) {
        current = originOf.get(begun) ?? current;
        if (!steps.has(current)) steps.set(current, []);
      },
      applied(step) {
        const own = steps.get(current) ?? [];
        if (own.length < MAX_STEPS || !step.result) own.push(step);
      },
      value: (_, value) => values.set(current, value),
    },
  );
  return { steps, values, failed: status === "ok" ? undefined : current };
}

/** Statements that leave the slots as they were after `statement`. */
function restoring(statement: Stmt, slots: readonly Slot[], values: ReadonlyMap<unknown, Value>): Block {
  const spelled = (slot: Slot): Expr => n.opaque(expressionFor(values.get(slot) as Value));
  const declared = slots.filter(({ variable }) => variable === statement);
  const [first] = declared;
  const initial = first && (first.place.type === "index" ? n.array(declared.map(spelled)) : spelled(first));
  return [
    ...slots.flatMap((slot) =>
      slot.variable !== statement && (is(slot.place, "variable") || is(slot.place, "index"))
        ? n.assign(slot.place, spelled(slot))
        : [],
    ),
    ...(first && initial ? [{ ...first.variable, value: initial }] : []),
  ];
}

/**
 * A program with straight-line code in place of some statements of its top level: each of their steps that is wanted,
 * by itself on the values that it had, and then the variables as they left them. So their loops, branches, calls and
 * constants are gone, and their operations are still compared.
 */
export function flatten(
  program: Accepted,
  chosen: ReadonlySet<Stmt>,
  isWanted: (step: Step) => boolean,
  fuel: number,
): Accepted | undefined {
  const { tree, profile, source } = program;
  const kept = tree.body.filter((statement) => !chosen.has(statement));
  const live = new Map([...chosen].map((one) => [one, one.type === "fn" ? [] : liveAfter(program, one, kept)]));
  const effects = effectsOf(program, live, fuel);
  if (!effects) return undefined;
  let mark = "_flat";
  while (source.text.includes(mark)) mark += "_";
  let count = 0;
  const replay = (step: Step): Block =>
    (count < MAX_STEPS || !step.result) && isWanted(step) && isIsolable(step, profile)
      ? replayIn("both", { ...step, cell: withoutSite(step.cell) }, profile, `${mark}${count++}`)
      : [];
  const body: Stmt[] = [];
  let isOver = false;
  for (const statement of tree.body.filter(({ type }) => type !== "fn")) {
    const steps = effects.steps.get(statement);
    if (!chosen.has(statement)) {
      if (!isOver) body.push(statement);
      continue;
    }
    if (!isOver) body.push(...distinct(steps ?? []).flatMap(replay));
    // What follows a statement that never finished may need its variables, and never ran either.
    isOver ||= !steps || effects.failed === statement;
    if (!isOver) body.push(...restoring(statement, live.get(statement) ?? [], effects.values));
  }
  const functions = tree.body.filter((statement) => statement.type === "fn");
  const needed = new Set<Stmt>([...body, ...functions.filter((one) => !chosen.has(one))]);
  for (const statement of needed) {
    const names = namesIn([statement]);
    for (const one of functions) if (names.has(one.name)) needed.add(one);
  }
  const flat = tryLoad({ ...tree, body: [...functions.filter((one) => needed.has(one)), ...body] }, profile);
  return flat?.rejection ? undefined : flat;
}
