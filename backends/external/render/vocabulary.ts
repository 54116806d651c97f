import type { Feature } from "../../../language/features.ts";
import type { Kind } from "../../../language/values/kinds.ts";
import { Inexpressible } from "../dialect.ts";
import type { DialectData, Template } from "../dialect-schema.ts";
import { fillTemplate, type Holes, type Text } from "./template.ts";

type Section = "literals" | "expressions" | "statements";
export type Key<S extends Section> = keyof DialectData[S] & string;

function variantOf(template: Template | undefined, kind: Kind | undefined): Text | undefined {
  if (template === undefined || typeof template === "string" || Array.isArray(template)) return template;
  return (kind && (template as Partial<Record<Kind, Text>>)[kind]) ?? template.default;
}

/** A dialect's templates, and what it has declared that it lacks. */
export class Vocabulary {
  readonly data: DialectData;
  readonly #lacks: ReadonlySet<Feature>;

  constructor(data: DialectData, lacks: readonly Feature[]) {
    this.data = data;
    this.#lacks = new Set(lacks);
  }

  need(feature: Feature): void {
    if (this.#lacks.has(feature)) throw new Inexpressible(feature);
  }

  has<S extends Section>(section: S, key: Key<S>): boolean {
    return this.data[section][key] !== undefined;
  }

  /** `kind` chooses among a template's variants and fills `{type}`. */
  write<S extends Section>(section: S, key: Key<S>, holes: Holes = {}, kind?: Kind): string {
    const template = variantOf(this.data[section][key] as Template | undefined, kind);
    if (template === undefined)
      throw new Inexpressible(`"${key}"${kind ? ` for ${kind}` : ""}, having no such entry in its ${section}`);
    return fillTemplate(template, kind ? { type: this.data.types?.[kind] ?? kind, ...holes } : { type: "", ...holes });
  }
}
