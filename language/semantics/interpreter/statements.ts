import {
  type Block,
  type Expr,
  type ExprOf,
  type Stmt,
  type StmtOf,
  startOf,
  type TypeName,
  type Variable,
} from "../../syntax/tree.ts";
import type { IntKind, Kind } from "../../values/kinds.ts";
import { type Int, int, type Value, VOID } from "../../values/value.ts";
import type { Environment } from "./environment.ts";
import { condition, evaluate, lookUp, operand } from "./expressions.ts";
import { type ArrayValue, type Datum, Frame } from "./frame.ts";
import { bareIn, exactly } from "./literals.ts";
import { element } from "./objects.ts";
import { coerce, kindNamed, receive } from "./sites.ts";

/** How a statement ends, if not by going on to the next. */
type Jump = "break" | "continue" | "return" | undefined;

export function executeBlock(block: Block, env: Environment): Jump {
  const size = env.frame.names.length;
  let jump: Jump;
  for (let i = 0; i < block.length && !jump; i++) jump = execute(block[i] as Stmt, env);
  env.frame.truncate(size);
  return jump;
}

export function execute(statement: Stmt, env: Environment): Jump {
  const { machine, callee } = env;
  machine.current = statement;
  machine.starting?.(statement);
  switch (statement.type) {
    case "if":
      return executeBlock(
        condition(statement.condition, env) ? statement.consequent : (statement.alternate ?? []),
        env,
      );
    case "while":
      return repeat(statement, env);
    case "for":
      return count(statement, env);
    case "switch":
      return executeBlock(chooseCase(statement, env), env);
    case "break":
    case "continue":
      return statement.type;
    case "return":
      // The generator runs a function's statements before there is a function.
      if (statement.value)
        env.returned = receive("result", statement.value, callee && declaredKind(callee.result, env), env);
      return "return";
    case "let": {
      const { name, annotation, value } = statement;
      env.frame.declare(name, receive("assign", value, annotation && kindNamed(annotation), env));
      break;
    }
    case "assign":
      assign(statement, env);
      break;
    case "print":
    case "expression": {
      const value = evaluate(statement.value, env);
      if (statement.type === "print") machine.printValue?.(value);
      break;
    }
    default:
      statement.type satisfies "fn";
  }
  return undefined;
}

/** The kind of a parameter or result, which is the profile's default number if none is written. */
function declaredKind(annotation: TypeName | undefined, env: Environment): Kind | undefined {
  return annotation ? kindNamed(annotation) : env.machine.profile.defaultNumber;
}

export function call({ name, args }: ExprOf<"call">, env: Environment): Datum {
  const { machine, functions } = env;
  const callee = functions.get(name) ?? machine.malformed(`the unknown function ${name}`);
  const inner: Environment = { machine, functions, frame: new Frame(), callee, returned: VOID };
  for (const [i, { name, annotation }] of callee.params.entries())
    inner.frame.declare(name, receive("argument", args[i] as Expr, declaredKind(annotation, env), env));
  const { current } = machine;
  machine.enterCall();
  executeBlock(callee.body, inner);
  machine.leaveCall?.();
  machine.current = current;
  return inner.returned;
}

function assign(statement: StmtOf<"assign">, env: Environment): void {
  const { target } = statement;
  if (target.type === "variable") {
    env.frame.set(target.name, assigned(statement, lookUp(target.name, env), env));
  } else {
    const { name } = target.target as Variable;
    const array = lookUp(name, env) as ArrayValue;
    const place = element(array, target, env);
    const item = assigned(statement, array.items[place] as Value, env) as Value;
    env.frame.set(name, env.machine.store(array, place, item));
  }
}

/** In a static profile the target keeps the kind that it has. */
function assigned({ operator, value, at }: StmtOf<"assign">, before: Datum, env: Environment): Datum {
  if (before.kind === "array") return receive("assign", value, before.element, env);
  if (!operator) return receive("assign", value, before.kind, env);
  const right = operand(value, env);
  const rules = env.machine.rulesAt(at);
  const result = rules.apply(operator, before, right);
  return env.machine.profile.typing === "static" ? rules.convert("assign", result, before.kind) : result;
}

function repeat(loop: StmtOf<"while">, env: Environment): Jump {
  while (condition(loop.condition, env)) {
    env.machine.tick();
    const jump = executeBlock(loop.body, env);
    if (jump === "break") break;
    if (jump === "return") return jump;
    env.machine.current = loop;
  }
  return undefined;
}

function bounds({ from, to }: StmtOf<"for">, env: Environment): [Int, Int] {
  const { machine } = env;
  const { profile } = machine;
  const ends = [from, to].map((expr) => [expr, operand(expr, env)] as const);
  if (profile.typing === "dynamic")
    return ends.map(([expr, value]) => machine.rulesAt(startOf(expr)).apply("bound", value)) as [Int, Int];
  // The counter has the kind of the first bound that is no bare integer, or else the first kind that holds both.
  const [, typed] = ends.find(([expr]) => !bareIn(expr)) ?? [];
  const suits = (kind: IntKind) =>
    typed ? typed.kind === kind : exactly(from, kind, machine) && exactly(to, kind, machine);
  const kind = profile.counters.find(suits) ?? (profile.counters[0] as IntKind);
  return ends.map(([expr, value]) => coerce("counter", expr, value, kind, machine)) as [Int, Int];
}

function count(loop: StmtOf<"for">, env: Environment): Jump {
  const [from, to] = bounds(loop, env);
  const size = env.frame.names.length;
  for (let counter = from.value; counter < to.value; counter++) {
    env.machine.tick();
    env.frame.declare(loop.name, int(from.kind, counter));
    const jump = executeBlock(loop.body, env);
    env.frame.truncate(size);
    if (jump === "break") break;
    if (jump === "return") return jump;
  }
  return undefined;
}

function chooseCase({ subject, cases, fallback }: StmtOf<"switch">, env: Environment): Block {
  const compared = operand(subject, env);
  const chosen = cases.find((arm) => {
    env.machine.current = arm;
    const candidate = operand(arm.value, env);
    const rules = env.machine.rulesAt(startOf(arm.value));
    return rules.truthy(rules.apply("==", compared, candidate));
  });
  return chosen?.body ?? fallback ?? [];
}
