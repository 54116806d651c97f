import { bareValue, counterKind, fitLiteral, variableKind } from "../../../language/profiles/literal-kinds.ts";
import { type Cell, hasRight, type Operation, type Profile, type Site } from "../../../language/profiles/profile.ts";
import type { Program } from "../../../language/program.ts";
import type { Block, Expr, FunctionDeclaration, Stmt, TypeName } from "../../../language/syntax/tree.ts";
import { type AnyNode, childrenOf } from "../../../language/syntax/walk.ts";
import { isScalarKind, type Kind } from "../../../language/values/kinds.ts";
import { Scopes } from "./scopes.ts";

function kindOfType(type: TypeName | undefined): Kind | undefined {
  if (type?.type === "array-type") return kindOfType(type.element);
  return type && isScalarKind(type.name) ? type.name : undefined;
}

const returnsValue = (node: AnyNode): boolean =>
  node.type === "return" ? childrenOf(node).length > 0 : childrenOf(node).some(returnsValue);

/**
 * The kinds in a program of a static profile, which choose among a dialect's templates. Unlike the checker it goes on
 * after a violation, since a target must be sent ill-typed programs too. An array has the kind of its elements.
 */
export class StaticKinds {
  /** For expressions, and for what declares a variable or a result. */
  readonly kinds = new Map<AnyNode, Kind | undefined>();
  /** The cell of each operator and cast, by its node, and of each site, by the expression that stands there. */
  readonly uses: { readonly node: AnyNode; readonly cell: Cell }[] = [];
  readonly #profile: Profile;
  readonly #functions = new Map<string, FunctionDeclaration>();
  #scopes = new Scopes<Kind | undefined>();
  #result: Kind | undefined;

  constructor({ tree, profile }: Program) {
    this.#profile = profile;
    for (const stmt of tree.body) {
      if (stmt.type !== "fn") continue;
      this.#functions.set(stmt.name, stmt);
      this.kinds.set(stmt, kindOfType(stmt.result) ?? (returnsValue(stmt) ? profile.defaultNumber : undefined));
      for (const param of stmt.params) this.kinds.set(param, kindOfType(param.annotation) ?? profile.defaultNumber);
    }
    this.#block(tree.body);
  }

  #block(block: Block): void {
    this.#scopes.within(() => {
      for (const stmt of block) this.#statement(stmt);
    });
  }

  #declare(node: AnyNode & { name: string }, kind: Kind | undefined): void {
    this.kinds.set(node, kind);
    this.#scopes.declare(node.name, kind);
  }

  #statement(stmt: Stmt): unknown {
    switch (stmt.type) {
      case "let": {
        const written = kindOfType(stmt.annotation);
        const own = this.#expression(stmt.value, written);
        const kind = written ?? (own && variableKind(own, this.#profile));
        if (stmt.value.type !== "array") this.#use(stmt.value, "assign", own, kind);
        return this.#declare(stmt, kind);
      }
      case "assign": {
        const kind = this.#expression(stmt.target);
        if (!stmt.operator) return this.#site("assign", stmt.value, kind);
        return this.#use(stmt, "assign", this.#use(stmt, stmt.operator, kind, this.#expression(stmt.value)), kind);
      }
      case "if":
        this.#condition(stmt.condition);
        return [this.#block(stmt.consequent), this.#block(stmt.alternate ?? [])];
      case "while":
        return [this.#condition(stmt.condition), this.#block(stmt.body)];
      case "for": {
        const bounds = [stmt.from, stmt.to].map((bound) => [bound, this.#expression(bound) ?? ""] as const);
        const kind = counterKind(bounds, this.#profile);
        for (const [bound, own] of bounds)
          if (fitLiteral(bound, kind)) this.#expression(bound, kind);
          else this.#use(bound, "counter", own || undefined, kind);
        return this.#scopes.within(() => [this.#declare(stmt, kind), this.#block(stmt.body)]);
      }
      case "switch": {
        const subject = this.#expression(stmt.subject);
        for (const arm of stmt.cases) this.#use(arm, "==", subject, this.#expression(arm.value));
        return [...stmt.cases.map((arm) => arm.body), stmt.fallback ?? []].map((body) => this.#block(body));
      }
      case "fn": {
        const outer = this.#scopes;
        [this.#scopes, this.#result] = [new Scopes(), this.kinds.get(stmt)];
        for (const param of stmt.params) this.#scopes.declare(param.name, this.kinds.get(param));
        this.#block(stmt.body);
        this.#scopes = outer;
        return;
      }
      case "return":
        return stmt.value && this.#site("result", stmt.value, this.#result);
      default:
        return "value" in stmt && stmt.value && this.#expression(stmt.value);
    }
  }

  #condition(expr: Expr): void {
    const kind = this.#expression(expr);
    if (kind) this.#use(expr, "truthy", kind, undefined);
  }

  #site(site: Site, expr: Expr, wanted: Kind | undefined): void {
    this.#use(expr, site, this.#expression(expr, wanted), wanted);
  }

  /** The kind that an operation gives, or its first operand's if it is refused. */
  #use(node: AnyNode, operation: Operation, left: Kind | undefined, right: Kind | undefined): Kind | undefined {
    const { kinds } = this.#profile;
    const found = left && kinds.includes(left) && (right ? kinds.includes(right) : !hasRight(operation));
    const cell = found && this.#profile.operations.includes(operation) && this.#profile.cell(operation, left, right);
    if (!cell) return left;
    this.uses.push({ node, cell });
    return cell.rules[0]?.result[0] ?? left;
  }

  #expression(expr: Expr, wanted?: Kind): Kind | undefined {
    const kind = this.#infer(expr, wanted);
    this.kinds.set(expr, kind);
    return kind;
  }

  #infer(expr: Expr, wanted: Kind | undefined): Kind | undefined {
    switch (expr.type) {
      case "literal":
        return expr.value.kind;
      case "integer":
        return ((wanted && fitLiteral(expr, wanted)) ?? bareValue(expr, this.#profile))?.kind;
      case "variable":
        return this.#scopes.find(expr.name);
      case "index":
        this.#site("subscript", expr.index, "i32");
        return this.#expression(expr.target);
      case "unary":
        if (expr.operator === "!") return this.#truth([expr.operand]);
        return this.#use(expr, expr.operator === "-" ? "neg" : "~", this.#expression(expr.operand), undefined);
      case "update":
        return this.#use(expr, expr.operator, this.#expression(expr.target), undefined);
      case "binary":
        return this.#use(expr, expr.operator, this.#expression(expr.left), this.#expression(expr.right));
      case "logical":
        return this.#truth([expr.left, expr.right]);
      case "cast":
        this.#use(expr, "as", this.#expression(expr.operand), kindOfType(expr.target));
        return kindOfType(expr.target);
      case "builtin":
        if (expr.name === "bool") return this.#truth([expr.operand]);
        if (expr.name === "str") return this.#use(expr, "str", this.#expression(expr.operand), undefined);
        return this.#expression(expr.operand, wanted);
      case "call": {
        const callee = this.#functions.get(expr.name);
        for (const [i, arg] of expr.args.entries())
          this.#site("argument", arg, this.kinds.get(callee?.params[i] ?? arg));
        return callee && this.kinds.get(callee);
      }
      case "array": {
        for (const item of expr.items) this.#site("assign", item, wanted);
        return wanted ?? this.kinds.get(expr.items[0] ?? expr);
      }
      case "interpolation":
        for (const hole of expr.holes) this.#expression(hole);
        return "string";
      default:
        return undefined;
    }
  }

  #truth(operands: readonly Expr[]): Kind {
    for (const operand of operands) this.#condition(operand);
    return this.#profile.truth;
  }
}
