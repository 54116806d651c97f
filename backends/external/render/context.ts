import type { Annotations } from "../../../language/check/annotations.ts";
import { annotate } from "../../../language/check/check.ts";
import { Scopes } from "../../../language/check/scopes.ts";
import type { Profile } from "../../../language/profiles/profile.ts";
import type { Program } from "../../../language/program.ts";
import { isSpellingMark } from "../../../language/spelling.ts";
import type { FunctionDeclaration } from "../../../language/syntax/tree.ts";
import { type AnyNode, nodesOfType } from "../../../language/syntax/walk.ts";
import type { Kind } from "../../../language/values/kinds.ts";
import type { Vocabulary } from "./vocabulary.ts";

/**
 * What is known while one program is written. Every variable and function gets a new, numbered name, so that no name
 * is a keyword of the target, and none depends on its rules of scope or of letter case.
 */
export class Context {
  readonly words: Vocabulary;
  readonly profile: Profile;
  readonly functions = new Map<string, { readonly name: string; readonly declaration: FunctionDeclaration }>();
  readonly classes = new Set<string>();
  readonly variables = new Scopes<string>();
  /** The written names of arrays, with their lengths. An array has no value of its own: it is used by element. */
  readonly arrays = new Map<string, number>();
  /** Variables that the expression being written changes with `++` or `--`. */
  updated: ReadonlySet<string> = new Set();
  readonly #annotations: Annotations;
  #ids = 0;

  constructor(words: Vocabulary, program: Program, id: number) {
    this.words = words;
    this.profile = program.profile;
    const isCalled = (name: string): boolean => nodesOfType(program.tree, "call").some((call) => call.name === name);
    for (const stmt of program.tree.body)
      if (stmt.type === "fn" && !(isSpellingMark(stmt) && !isCalled(stmt.name)))
        this.functions.set(stmt.name, { name: `f${id}n${this.functions.size}`, declaration: stmt });
    this.#annotations = annotate(program);
    for (const { cell } of this.#annotations.uses) words.need(`rule:${cell.rules[0]?.id}`);
  }

  /** Known only under a static profile. */
  kindOf(node: AnyNode): Kind | undefined {
    return this.#annotations.kindOf(node);
  }

  nextId(): number {
    return ++this.#ids;
  }

  newVariable(kind: Kind | undefined): string {
    const name = `v${this.nextId()}`;
    return this.words.has("expressions", "variable")
      ? this.words.write("expressions", "variable", { name }, kind)
      : name;
  }
}
