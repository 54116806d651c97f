import { cached } from "../../../language/cached.ts";
import type { Cell, Operation, Profile, Rule, Term } from "../../../language/profiles/profile.ts";
import { KINDS, type Kind } from "../../../language/values/kinds.ts";
import { OPERATORS, type Operator } from "../bytecode/operators.ts";
import type { PrimitiveTable } from "../primitives/primitive-table.ts";
import { type Handler, raise } from "./host.ts";
import { constantWord, needsTag, TAG, Tagged, tagOf } from "./word.ts";

function compileTerm(term: Term, cell: Cell, table: PrimitiveTable): Handler {
  if (term.type === "constant") {
    const word = constantWord(term.value);
    return () => word;
  }
  if (term.type === "operand") {
    if (term.index === 0) return needsTag(cell.left) ? (a) => (a as Tagged).bare : (a) => a;
    return needsTag(cell.right as Kind) ? (_, b) => (b as Tagged).bare : (_, b) => b;
  }
  const primitive = table[term.name];
  const [first, second] = term.args.map((arg) => compileTerm(arg, cell, table)) as [Handler, Handler?];
  if (!second) return (a, b, host) => primitive(first(a, b, host), null, host);
  return (a, b, host) => primitive(first(a, b, host), second(a, b, host), host);
}

function compileRule({ id, notice, term, error, result }: Rule, cell: Cell, table: PrimitiveTable): Handler {
  const bare: Handler = error ? () => raise(error.kind, error.message) : compileTerm(term, cell, table);
  const kind = result.length === 1 ? result[0] : undefined;
  const dyn: Handler =
    kind && needsTag(kind) ? (a, b, host) => new Tagged(TAG[kind], bare(a, b, host) as number | bigint) : bare;
  if (!notice) return dyn;
  return (a, b, host) => {
    host.notice(id);
    return dyn(a, b, host);
  };
}

function compileCell(cell: Cell, table: PrimitiveTable, from = 0): Handler {
  const rule = cell.rules[from] as Rule;
  const chosen = compileRule(rule, cell, table);
  if (!rule.when) return chosen;
  const guard = compileTerm(rule.when, cell, table);
  const otherwise = compileCell(cell, table, from + 1);
  return (a, b, host) => (guard(a, b, host) ? chosen : otherwise)(a, b, host);
}

/** Looks up the operands' tags in a table of closures, each compiled from its cell when it is first needed. */
function dispatcher(profile: Profile, operation: Operation, binary: boolean, table: PrimitiveTable): Handler {
  const cells = new Array<Handler | undefined>(KINDS.length ** 2).fill(undefined);
  return (a, b, host) => {
    const left = tagOf(a);
    const right = binary ? tagOf(b) : 0;
    const index = left * KINDS.length + right;
    cells[index] ??= compileCell(
      profile.cell(operation, KINDS[left] as Kind, binary ? KINDS[right] : undefined),
      table,
    );
    return cells[index](a, b, host);
  };
}

export type HandlerTable = readonly (Handler | undefined)[];

const cache = new WeakMap<PrimitiveTable, WeakMap<Profile, HandlerTable>>();

/** The handler of each typed and dynamic opcode under one profile. */
export function handlersFor(profile: Profile, table: PrimitiveTable): HandlerTable {
  const handlerOf = ({ primitive, operation, reads }: Operator) =>
    primitive ? table[primitive] : operation && dispatcher(profile, operation, reads === 2, table);
  const byProfile = cached(cache, table, () => new WeakMap());
  return cached(byProfile, profile, () => OPERATORS.map(handlerOf));
}
