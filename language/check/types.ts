import type { Operand } from "../ir/instructions.ts";
import type { Profile } from "../profiles/profile.ts";
import type { Block, FunctionDeclaration, Stmt, TypeName } from "../syntax/tree.ts";
import { nodesOfType } from "../syntax/walk.ts";
import type { Kind, ScalarKind } from "../values/kinds.ts";
import type { Constant } from "../values/value.ts";

/** An array is a pointer to one slot for each element. */
export interface ArrayType {
  readonly length: number;
  readonly element: ScalarKind;
}

export type StaticType = Kind | ArrayType;

export interface Typed {
  readonly operand: Operand;
  /** Under a dynamic profile, the kind if the checker can see it. That serves reports only, as the IR dispatches. */
  readonly type: StaticType | undefined;
  /** Its value, if it is a literal or a variable that only ever holds one. For warnings only. */
  readonly known?: Constant | undefined;
}

export interface FunctionType {
  readonly params: readonly StaticType[];
  readonly result: StaticType | undefined;
}

export const isArray = (type: Typed["type"]): type is ArrayType => typeof type === "object";
export const elementKind = (type: Typed["type"]): Kind | undefined => (isArray(type) ? type.element : type);
export const showType = (type: Typed["type"]): string =>
  isArray(type) ? `[${type.length}]${type.element}` : `${type}`;

/** The first pass has checked the names. */
export function typeNamed(name: TypeName): StaticType {
  return name.type === "named-type"
    ? (name.name as ScalarKind)
    : { length: name.length, element: typeNamed(name.element) as ScalarKind };
}

/** Those of an `if` or a `switch`, of which exactly one runs. Other statements have none. */
function branchesOf(statement: Stmt): Block[] | undefined {
  if (statement.type === "if") return [statement.consequent, statement.alternate ?? []];
  if (statement.type === "switch") return [...statement.cases.map(({ body }) => body), statement.fallback ?? []];
  return undefined;
}

function breaks(block: Block): boolean {
  return block.some((statement) => statement.type === "break" || branchesOf(statement)?.some(breaks));
}

/** Whether control cannot run off the end of a block. */
export function alwaysReturns(block: Block): boolean {
  return block.some((statement) => {
    if (statement.type !== "while") return statement.type === "return" || branchesOf(statement)?.every(alwaysReturns);
    const { condition, body } = statement;
    const endless =
      condition.type === "integer"
        ? condition.magnitude !== 0n
        : condition.type === "literal" && condition.value.kind === "bool" && condition.value.value;
    return endless && !breaks(body);
  });
}

/** With no annotation, a parameter has the profile's default kind, and so has the result if a value is returned. */
export function functionType(declaration: FunctionDeclaration, { defaultNumber }: Profile): FunctionType {
  const { params, result } = declaration;
  const returnsValue = () => nodesOfType(declaration, "return").some(({ value }) => value);
  const types = params.map(({ annotation }) => (annotation ? typeNamed(annotation) : (defaultNumber as ScalarKind)));
  if (!result) return { params: types, result: defaultNumber && returnsValue() ? defaultNumber : undefined };
  return {
    params: types,
    result: result.type === "named-type" && result.name === "void" ? undefined : typeNamed(result),
  };
}
