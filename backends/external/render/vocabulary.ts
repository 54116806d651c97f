import type { Feature } from "../../../language/features.ts";
import type { Kind } from "../../../language/values/kinds.ts";
import { Inexpressible } from "../dialect.ts";
import type { DialectData, Spelling, Template } from "../dialect-schema.ts";
import { fillTemplate, type Holes, type Text } from "./template.ts";

type Section = "literals" | "expressions" | "statements";
export type Key<S extends Section> = keyof DialectData[S] & string;

export const spellingsOf = (template: Template | undefined): readonly (Spelling | undefined)[] =>
  typeof template === "object" && "spellings" in template ? template.spellings : [template];

function variantOf(spelling: Spelling | undefined, kind: Kind | undefined): Text | undefined {
  if (spelling === undefined || typeof spelling === "string" || Array.isArray(spelling)) return spelling;
  return (kind && (spelling as Partial<Record<Kind, Text>>)[kind]) ?? spelling.default;
}

/** A dialect's templates in one spelling, and what it has declared that it lacks. */
export class Vocabulary {
  readonly data: DialectData;
  readonly #lacks: ReadonlySet<Feature>;
  readonly #spelling: number;

  /** `spelling` counts from 1. Where a template has none of that number, or none for a kind, it is the plain one. */
  constructor(data: DialectData, spelling: number) {
    this.data = data;
    this.#lacks = new Set(data.lacks);
    this.#spelling = spelling;
  }

  need(feature: Feature): void {
    if (this.#lacks.has(feature)) throw new Inexpressible(feature);
  }

  has<S extends Section>(section: S, key: Key<S>): boolean {
    return this.data[section][key] !== undefined;
  }

  /** `kind` chooses among a template's variants and fills `{type}`. */
  write<S extends Section>(section: S, key: Key<S>, holes: Holes = {}, kind?: Kind): string {
    const spellings = spellingsOf(this.data[section][key] as Template | undefined);
    const template = variantOf(spellings[this.#spelling - 1], kind) ?? variantOf(spellings[0], kind);
    if (template === undefined)
      throw new Inexpressible(`"${key}"${kind ? ` for ${kind}` : ""}, having no such entry in its ${section}`);
    return fillTemplate(template, kind ? { type: this.data.types?.[kind] ?? kind, ...holes } : { type: "", ...holes });
  }
}
