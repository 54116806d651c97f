import { counterKind } from "../../language/profiles/literal-kinds.ts";
import {
  type Block,
  type Expr,
  type ExprOf,
  type FunctionDeclaration,
  type Stmt,
  type StmtOf,
  startOf,
} from "../../language/syntax/tree.ts";
import type { Kind } from "../../language/values/kinds.ts";
import { show } from "../../language/values/show.ts";
import { type Int, int, isContainer, type Value, VOID } from "../../language/values/value.ts";
import { type ArrayValue, type Datum, Environment } from "./environment.ts";
import { condition, evaluate, operand } from "./expressions.ts";
import type { Machine } from "./machine.ts";
import { element } from "./objects.ts";
import { coerce, kindNamed, receive } from "./sites.ts";

/** How a statement ends, if not by going on to the next. */
type Jump = "break" | "continue" | "return" | undefined;

export function executeBlock(block: Block, env: Environment): Jump {
  for (const statement of block) {
    env.machine.observer.statement?.(statement, env.machine.printed);
    const jump = execute(statement, env);
    if (jump) return jump;
  }
  return undefined;
}

function execute(statement: Stmt, env: Environment): Jump {
  switch (statement.type) {
    case "if":
      return executeBlock(
        condition(statement.condition, env) ? statement.consequent : (statement.alternate ?? []),
        env.inner(),
      );
    case "while":
      return repeat(statement, env);
    case "for":
      return count(statement, env);
    case "switch":
      return executeBlock(chooseCase(statement, env), env.inner());
    case "break":
    case "continue":
      return statement.type;
    case "return": {
      const result = env.frame.callee?.result;
      if (statement.value)
        env.frame.returned = receive("result", statement.value, result ? kindNamed(result) : defaultKind(env), env);
      return "return";
    }
    case "let":
      env.declare(
        statement.name,
        receive("assign", statement.value, statement.annotation && kindNamed(statement.annotation), env),
      );
      break;
    case "assign":
      assign(statement, env);
      break;
    case "print":
      print(evaluate(statement.value, env), env.machine);
      break;
    case "expression":
      evaluate(statement.value, env);
  }
  return undefined;
}

const defaultKind = (env: Environment): Kind | undefined => env.machine.program.profile.defaultNumber;

export function call({ name, args }: ExprOf<"call">, env: Environment): Datum {
  const { machine, functions } = env.frame;
  const callee = functions.get(name) as FunctionDeclaration;
  const inner = new Environment({ machine, functions, callee, returned: VOID });
  for (const [i, { name, annotation }] of callee.params.entries()) {
    inner.declare(
      name,
      receive("argument", args[i] as Expr, annotation ? kindNamed(annotation) : defaultKind(env), env),
    );
  }
  machine.enterCall();
  executeBlock(callee.body, inner);
  machine.leaveCall();
  return inner.frame.returned;
}

/** Items can share one long string, so a container's text is measured before it is built. */
function stringBytes(value: Value): number {
  if (isContainer(value))
    return [...(value.kind === "dict" ? value.keys : []), ...value.items].reduce(
      (sum, item) => sum + stringBytes(item),
      0,
    );
  if (value.kind === "box" && value.payload) return stringBytes(value.payload);
  return value.kind === "string" ? value.value.length : 0;
}

function print(value: Datum, machine: Machine): void {
  machine.reserveOutput(
    value.kind === "array" ? value.items.reduce((sum, item) => sum + stringBytes(item), 0) : stringBytes(value),
  );
  machine.print(value.kind === "array" ? `array [${value.items.map(show).join(", ")}]` : show(value));
}

function assign(statement: StmtOf<"assign">, env: Environment): void {
  const { target } = statement;
  if (target.type === "variable") {
    const slot = env.slot(target.name);
    slot.value = assigned(statement, slot.value, env);
  } else {
    const array = evaluate(target.target, env) as ArrayValue;
    const place = element(array, target, env);
    array.items[place] = assigned(statement, array.items[place] as Value, env) as Value;
  }
}

/** In a static profile the target keeps the kind that it has. */
function assigned({ operator, value, at }: StmtOf<"assign">, before: Datum, env: Environment): Datum {
  if (before.kind === "array") return receive("assign", value, before.element, env);
  if (!operator) return receive("assign", value, before.kind, env);
  const right = operand(value, env);
  const rules = env.machine.rulesAt(at);
  const result = rules.apply(operator, before, right);
  return rules.profile.typing === "static" ? rules.convert("assign", result, before.kind) : result;
}

function repeat(loop: StmtOf<"while">, env: Environment): Jump {
  while (condition(loop.condition, env)) {
    env.machine.tick();
    const jump = executeBlock(loop.body, env.inner());
    if (jump === "break") break;
    if (jump === "return") return jump;
  }
  return undefined;
}

function bounds({ from, to }: StmtOf<"for">, env: Environment): [Int, Int] {
  const { machine } = env;
  const { profile } = machine.program;
  const ends = [from, to].map((expr) => [expr, operand(expr, env)] as const);
  if (profile.typing === "dynamic")
    return ends.map(([expr, value]) => machine.rulesAt(startOf(expr)).apply("bound", value)) as [Int, Int];
  const kind = counterKind(
    ends.map(([expr, value]) => [expr, value.kind]),
    profile,
  );
  return ends.map(([expr, value]) => coerce("counter", expr, value, kind, machine)) as [Int, Int];
}

function count(loop: StmtOf<"for">, env: Environment): Jump {
  const [from, to] = bounds(loop, env);
  for (let counter = from.value; counter < to.value; counter++) {
    env.machine.tick();
    const inner = env.inner();
    inner.declare(loop.name, int(from.kind, counter));
    const jump = executeBlock(loop.body, inner);
    if (jump === "break") break;
    if (jump === "return") return jump;
  }
  return undefined;
}

function chooseCase({ subject, cases, fallback }: StmtOf<"switch">, env: Environment): Block {
  const compared = operand(subject, env);
  const chosen = cases.find(({ value }) => {
    const candidate = operand(value, env);
    const rules = env.machine.rulesAt(startOf(value));
    return rules.truthy(rules.apply("==", compared, candidate));
  });
  return chosen?.body ?? fallback ?? [];
}
