import { type Dialect, type Draft, Inexpressible } from "./dialect.ts";
import type { DialectData } from "./dialect-schema.ts";
import type { Limits } from "./limits-schema.ts";
import { OutputReader } from "./read-output.ts";
import { missingFeatures } from "./render/missing-features.ts";
import { writeProgram } from "./render/statements.ts";
import { fillTemplate, joinLines } from "./render/template.ts";
import { Vocabulary } from "./render/vocabulary.ts";
import { viewWithin } from "./view.ts";

const DEFAULT_FILE = ["{prelude}", "{helpers}", "{classes}", "{programs}"];

/** The helpers that a text mentions, directly or through others, in the dialect's order. Repros stay short. */
function helpersFor(text: string, { helpers = {} }: DialectData): string {
  const all = Object.entries(helpers).map(([name, body]) => ({
    word: new RegExp(`\\b${name}\\b`),
    body: joinLines(body),
  }));
  const used = new Set(all.filter(({ word }) => word.test(text)));
  for (const { body } of used) for (const other of all) if (other.word.test(body)) used.add(other);
  return all.flatMap((helper) => (used.has(helper) ? helper.body : [])).join("\n");
}

function draftOf(words: Vocabulary): Draft {
  const { data } = words;
  const texts: string[] = [];
  const classes = new Set<string>();
  return {
    add(program) {
      if (program.profile.structural) throw new Inexpressible(`the structural types of ${program.profile.name}`);
      const written = writeProgram(words, program, texts.length + 1);
      texts.push(written.text);
      for (const declaration of written.classes) classes.add(declaration);
    },
    text() {
      const holes = {
        prelude: joinLines(data.prelude ?? ""),
        classes: [...classes].join("\n"),
        programs: texts.join("\n"),
      };
      const helpers = helpersFor(Object.values(holes).join("\n"), data);
      return `${fillTemplate(data.file ?? DEFAULT_FILE, { ...holes, helpers })}\n`;
    },
  };
}

/** The dialect that a JSON description stands for, narrowed further by a target's `limits`. */
export function templateDialect(data: DialectData, limits: Limits): Dialect {
  const declared = [...(data.lacks ?? []), ...(limits.lacks ?? [])];
  const words = new Vocabulary(data, declared);
  const reader = new OutputReader(data);
  const lacks = [...new Set([...declared, ...missingFeatures(data)])];
  return {
    name: data.name,
    extension: data.extension,
    profile: data.profile,
    batches: data.batch ?? false,
    lacks: () => lacks,
    view: viewWithin({ hides: [...(data.hides ?? []), ...(limits.hides ?? [])], digits: limits.digits ?? data.digits }),
    draft: () => draftOf(words),
    read: (result, programs) => reader.read(result, programs.length),
  };
}
