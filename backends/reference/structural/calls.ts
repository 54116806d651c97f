import { cached } from "../../../language/cached.ts";
import type { Expr, ExprOf, FunctionDeclaration } from "../../../language/structural/tree.ts";
import type { Callable, Type, TypeOf } from "../../../language/structural/types.ts";
import { nodesOfType } from "../../../language/syntax/walk.ts";
import { coerce } from "./coerce.ts";
import { type Cell, type Code, type Datum, type Place, type Pointer, targetOf } from "./data.ts";
import { receive, settled } from "./expressions.ts";
import { Frame } from "./frame.ts";
import { type Located, locate } from "./places.ts";
import { runBlock } from "./statements.ts";

const signatureOf = (declaration: Callable, frame: Frame): TypeOf<"fn"> =>
  (frame.typeAt(declaration) as TypeOf<"function">).pointer;

/** The first argument of a method is its receiver. */
export function invoke(
  { declaration, captured }: Omit<Code, "kind" | "type">,
  args: readonly Datum[],
  caller: Frame,
): Datum {
  const frame = new Frame(caller.world);
  const { result } = signatureOf(declaration, frame);
  const isMethod = declaration.type === "fn" && declaration.receiver;
  frame.machine.enterCall();
  for (const [name, cell] of captured ?? []) frame.variables.declare(name, cell);
  if (isMethod) frame.declare(declaration, "self", args[0] as Datum);
  for (const [i, param] of declaration.params.entries())
    frame.declare(param, param.name, args[isMethod ? i + 1 : i] as Datum);
  const expected = declaration.result && result;
  const ending = frame.catching({ return: expected, yield: expected }, () =>
    runBlock(declaration.body, expected, frame),
  );
  const value = coerce(ending.kind === "jump" ? ending.value : ending, result, frame);
  frame.machine.leaveCall();
  return value;
}

export function receiveAll(args: readonly Expr[], types: readonly Type[], frame: Frame): Datum[] {
  return args.map((arg, i) => receive(arg, types[i] as Type, frame));
}

export function apply({ callee, args }: ExprOf<"apply">, frame: Frame): Datum {
  const code = settled(callee, frame) as Code;
  return invoke(code, receiveAll(args, signatureOf(code.declaration, frame).params, frame), frame);
}

/** The method that a place's type has under this name. That of a `dyn` is the one of the value that it hides. */
function methodOf(place: Place, name: string, frame: Frame): FunctionDeclaration | undefined {
  const view = frame.typeIn(place);
  for (const [trait, methods] of frame.typing.impls.traits.get(
    view.kind === "dyn" ? frame.typeIn({ cell: place.cell }) : view,
  ) ?? []) {
    const method = methods.find((candidate) => candidate.name === name && candidate.receiver);
    if (method && (view.kind !== "dyn" || view.principal?.implied.has(trait))) return method;
  }
  return undefined;
}

export function callMethod({ target, method, args }: ExprOf<"method-call">, frame: Frame): Datum {
  const { catalog } = frame.typing;
  let place: Located = locate(target, frame);
  let declaration = methodOf(place, method, frame);
  while (!declaration) {
    place = targetOf(place.cell.value as Pointer, catalog);
    declaration = methodOf(place, method, frame);
  }
  const cell = place.temporary ? frame.box(place.cell.value) : place.cell;
  const type = catalog.reference(frame.typeIn({ cell }), declaration.receiver === "&mut self");
  const rest = receiveAll(args, signatureOf(declaration, frame).params, frame);
  return invoke({ declaration }, [{ kind: "pointer", type, cell }, ...rest], frame);
}

const mentioned = new WeakMap<Callable, Set<string>>();

/** A closure keeps the cell of every variable in sight whose name it mentions. */
export function enclose(declaration: ExprOf<"closure">, frame: Frame): Code {
  const type = frame.typeAt(declaration) as TypeOf<"function">;
  if (type.captures === 0) return { kind: "code", type, declaration };
  const names = cached(
    mentioned,
    declaration,
    () => new Set(nodesOfType(declaration, "variable").map(({ name }) => name)),
  );
  const captured = new Map<string, Cell>();
  for (const name of names) {
    const cell = frame.variables.find(name);
    if (cell) captured.set(name, cell);
  }
  frame.machine.allocate(captured.size);
  return { kind: "code", type, declaration, captured };
}
