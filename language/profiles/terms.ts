import { cached } from "../cached.ts";
import { interned } from "../interned.ts";
import { PRIMITIVE_NAMES, PRIMITIVES, type PrimitiveName } from "../primitives.ts";
import { suggest } from "../suggest.ts";
import type { Kind } from "../values/kinds.ts";
import type { Constant } from "../values/value.ts";
import type { Term } from "./profile.ts";
import { type Path, ProfileError } from "./profile-error.ts";
import type { ProfileData } from "./schema.ts";
import { parseTerm, type TermSyntax } from "./term-syntax.ts";

export interface TypedTerm {
  readonly term: Term;
  readonly kinds: readonly Kind[];
  /** Nodes in the term, which conversions can multiply. */
  readonly size: number;
}

type Names = ReadonlyMap<string, TypedTerm>;

const MAX_SIZE = 500;

/** The operands `a` and `b`. */
export const A: Term = { type: "operand", index: 0 };
export const B: Term = { type: "operand", index: 1 };

export const callOf = (name: PrimitiveName, ...args: Term[]): Term => ({ type: "primitive", name, args });

/** Every primitive that a term calls, innermost first. */
export function primitivesOf(term: Term): PrimitiveName[] {
  return term.type === "primitive" ? [...term.args.flatMap(primitivesOf), term.name] : [];
}

export function constantsOf(term: Term): Constant[] {
  if (term.type === "primitive") return term.args.flatMap(constantsOf);
  return term.type === "constant" ? [term.value] : [];
}

/** Turns the terms of one profile into trees of primitives, cell by cell, and checks their kinds. */
export class TermResolver {
  readonly #conversions: ReadonlyMap<string, NonNullable<ProfileData["conversions"]>[string]>;
  readonly #parsed = new Map<string, TermSyntax>();
  readonly #expanding = new Set<string>();

  constructor(conversions: NonNullable<ProfileData["conversions"]>) {
    this.#conversions = new Map(Object.entries(conversions));
  }

  resolve(text: string, operands: readonly Kind[], path: Path): TypedTerm {
    const names = operands.map((kind, i): [string, TypedTerm] => [
      i === 0 ? "a" : "b",
      { term: i === 0 ? A : B, kinds: [kind], size: 1 },
    ]);
    return this.#resolve(this.#parse(text, path), new Map(names), path);
  }

  /** Checks what needs no kinds, so that a mistake is found even in a term that no cell uses yet. */
  checkSpelling(text: string, path: Path): void {
    const visit = (syntax: TermSyntax): void => {
      if (syntax.type !== "call") return;
      this.#checkName(syntax.name, path);
      syntax.args.forEach(visit);
    };
    visit(this.#parse(text, path));
  }

  #checkName(name: string, path: Path): void {
    if (Object.hasOwn(PRIMITIVES, name) || this.#conversions.has(name)) return;
    // "i64.add" is nearer in spelling to "f64.add", but what its writer lacks is the ending.
    const longer = PRIMITIVE_NAMES.filter((other) => name.includes(".") && other.startsWith(`${name}_`));
    const hint =
      longer.length > 0
        ? ` Did you mean ${longer.map((other) => `"${other}"`).join(" or ")}?`
        : suggest(name, [...PRIMITIVE_NAMES, ...this.#conversions.keys()]);
    throw new ProfileError(path, `unknown primitive "${name}".${hint}`);
  }

  #parse(text: string, path: Path): TermSyntax {
    return cached(this.#parsed, text, () => parseTerm(text, path));
  }

  #resolve(syntax: TermSyntax, names: Names, path: Path): TypedTerm {
    if (syntax.type === "constant") return { term: syntax, kinds: [syntax.value.kind], size: 1 };
    if (syntax.type === "name") {
      const operand = names.get(syntax.name);
      if (operand) return operand;
      throw new ProfileError(path, `"${syntax.name}" is no operand here; use ${[...names.keys()].join(" or ")}.`);
    }
    const args = syntax.args.map((arg) => this.#resolve(arg, names, path));
    return this.#conversions.has(syntax.name)
      ? this.#convert(syntax.name, args, path)
      : this.#call(syntax.name, args, path);
  }

  #convert(name: string, args: readonly TypedTerm[], path: Path): TypedTerm {
    const [arg] = args;
    if (!arg || args.length > 1) throw new ProfileError(path, `the conversion "${name}" takes one operand.`);
    const kind = arg.kinds[0] as Kind;
    if (arg.kinds.length > 1) {
      throw new ProfileError(
        path,
        `the conversion "${name}" needs one kind, not ${arg.kinds.join(" or ")}; use a primitive.`,
      );
    }
    const text = this.#conversions.get(name)?.[kind];
    if (text === undefined) throw new ProfileError(path, `the conversion "${name}" has no entry for ${kind}.`);
    const own = ["conversions", name, kind];
    const key = own.join(".");
    if (this.#expanding.has(key)) throw new ProfileError(own, `the conversion "${name}" of ${kind} uses itself.`);
    this.#expanding.add(key);
    const converted = this.#resolve(this.#parse(text, own), new Map([["x", arg]]), own);
    this.#expanding.delete(key);
    return converted;
  }

  #call(written: string, args: readonly TypedTerm[], path: Path): TypedTerm {
    this.#checkName(written, path);
    const name = interned(PRIMITIVE_NAMES, written) as PrimitiveName;
    const { params, result } = PRIMITIVES[name];
    if (args.length !== params.length) throw new ProfileError(path, `${name} takes ${params.length} operand(s).`);
    for (const [i, param] of params.entries()) {
      const wrong = args[i]?.kinds.find((kind) => !param.includes(kind));
      if (wrong)
        throw new ProfileError(
          path,
          `operand ${i + 1} of ${name} must be ${param.join(" or ")}, not ${wrong}; convert it first.`,
        );
    }
    const size = args.reduce((sum, arg) => sum + arg.size, 1);
    if (size > MAX_SIZE) throw new ProfileError(path, `the term grows past ${MAX_SIZE} nodes.`);
    return { term: callOf(name, ...args.map((arg) => arg.term)), kinds: result, size };
  }
}
