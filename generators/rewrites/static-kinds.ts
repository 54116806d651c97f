import { bareValue, counterKind, variableKind } from "../../language/profiles/literal-kinds.ts";
import type { Operation, Profile, Site } from "../../language/profiles/profile.ts";
import type { Accepted } from "../../language/program.ts";
import type { Block, Expr, FunctionDeclaration, Stmt, TypeName } from "../../language/syntax/tree.ts";
import { childrenOf } from "../../language/syntax/walk.ts";
import type { Kind } from "../../language/values/kinds.ts";

/** A kind, or an array of one. */
type Type = Kind | readonly [Kind] | undefined;

function typeNamed(name: TypeName): Type {
  return name.type === "named-type" ? (name.name as Kind) : [typeNamed(name.element) as Kind];
}

/** Whether a value passes through a site of its own kind untouched. A user's profile may say otherwise. */
export function passesThrough(profile: Profile, site: Site, kind: Kind): boolean {
  const [rule] = profile.cell(site, kind, kind).rules;
  return rule?.term?.type === "operand" && !rule.notice;
}

/** The kind of each expression of an accepted static program, arrays aside. The typed IR does not lead back to the tree. */
export function staticKinds({ tree, profile }: Accepted): Map<Expr, Kind> {
  const kinds = new Map<Expr, Kind>();
  const functions = new Map(tree.body.filter((one) => one.type === "fn").map((one) => [one.name, one]));
  /** For each name, its declarations in scope, the innermost last. */
  const scopes = new Map<string, Type[]>();
  const applied = (operation: Operation, left: Type, right?: Type): Type =>
    profile.cell(operation, left as Kind, right as Kind).rules[0]?.result[0];
  const held = (type: Type): Type => (typeof type === "string" ? variableKind(type, profile) : type);

  function infer(expr: Expr, [first, second]: readonly Type[]): Type {
    switch (expr.type) {
      case "literal":
        return expr.value.kind;
      case "integer":
        return bareValue(expr, profile)?.kind;
      case "variable":
        return scopes.get(expr.name)?.at(-1);
      case "binary":
        return applied(expr.operator, first, second);
      case "unary":
        return expr.operator === "!" ? profile.truth : applied(expr.operator === "-" ? "neg" : "~", first);
      case "logical":
        return profile.truth;
      case "cast":
        return typeNamed(expr.target);
      case "builtin":
        return expr.name === "opaque" ? first : applied("str", first);
      case "update":
        return first;
      case "call": {
        const { result } = functions.get(expr.name) as FunctionDeclaration;
        return result ? typeNamed(result) : profile.defaultNumber;
      }
      case "index":
        return (first as readonly [Kind])[0];
      case "array":
        return [held(first) as Kind];
      case "interpolation":
        return expr.holes.reduce<Type>((joined, hole, i) => {
          const longer = applied(".", joined, kinds.get(hole));
          return expr.texts[i + 1] ? applied(".", longer, "string") : longer;
        }, "string");
      default:
        return undefined;
    }
  }

  function typeOf(expr: Expr): Type {
    const operands = expr.type === "cast" ? [expr.operand] : (childrenOf(expr) as Expr[]);
    const type = infer(expr, operands.map(typeOf));
    if (typeof type === "string") kinds.set(expr, type);
    return type;
  }

  function block(body: Block | undefined, variables: readonly (readonly [string, Type])[] = []): void {
    const declared: Type[][] = [];
    const declare = (name: string, type: Type): void => {
      const stack = scopes.get(name) ?? [];
      scopes.set(name, stack);
      stack.push(type);
      declared.push(stack);
    };
    for (const [name, type] of variables) declare(name, type);
    for (const one of body ?? []) {
      if (one.type !== "let") statement(one);
      else {
        const first = held(typeOf(one.value));
        declare(one.name, one.annotation ? typeNamed(one.annotation) : first);
      }
    }
    for (const stack of declared) stack.pop();
  }

  function statement(one: Stmt): void {
    if (one.type === "fn") {
      const types = one.params.map(({ annotation }) => (annotation ? typeNamed(annotation) : profile.defaultNumber));
      block(
        one.body,
        one.params.map(({ name }, i) => [name, types[i]]),
      );
    } else if (one.type === "for") {
      const bounds = [one.from, one.to].map((end) => [end, typeOf(end) as Kind] as const);
      block(one.body, [[one.name, counterKind(bounds, profile)]]);
    } else if (one.type === "if" || one.type === "while") {
      typeOf(one.condition);
      for (const body of one.type === "if" ? [one.consequent, one.alternate] : [one.body]) block(body);
    } else if (one.type === "switch") {
      for (const expr of [one.subject, ...one.cases.map(({ value }) => value)]) typeOf(expr);
      for (const body of [...one.cases.map((arm) => arm.body), one.fallback]) block(body);
    } else for (const expr of childrenOf(one)) typeOf(expr as Expr);
  }

  block(tree.body);
  return kinds;
}
