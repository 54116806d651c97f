import { InputError } from "../../language/input-error.ts";
import type { Checked } from "../../language/program.ts";
import { spellingOf } from "../../language/spelling.ts";
import { parse } from "../../language/syntax/parser.ts";
import { print } from "../../language/syntax/printer.ts";
import { Source } from "../../language/syntax/source.ts";
import type { Tree } from "../../language/syntax/tree.ts";
import { type Dialect, type DialectOptions, type Draft, Inexpressible } from "./dialect.ts";
import type { DialectData } from "./dialect-schema.ts";
import { extend } from "./extend.ts";
import { OutputReader } from "./read-output.ts";
import { missingFeatures } from "./render/missing-features.ts";
import { writeProgram } from "./render/statements.ts";
import { fillTemplate, joinLines } from "./render/template.ts";
import { spellingsOf, Vocabulary } from "./render/vocabulary.ts";
import { hiddenBy, viewWithin } from "./view.ts";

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

function draftOf(data: DialectData, wordsFor: (program: Checked) => Vocabulary): Draft {
  const texts: string[] = [];
  const classes = new Set<string>();
  return {
    add(program) {
      if (program.profile.structural) throw new Inexpressible(`the structural types of ${program.profile.name}`);
      const written = writeProgram(wordsFor(program), program, texts.length + 1);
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

/** A program's text, whatever its layout and whichever profile it names. */
const textOf = ({ body }: Tree): string => print({ type: "program", at: 0, body });

function textOfSource(source: string): string | undefined {
  try {
    return textOf(parse(new Source(source)));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function mostSpellings({ literals, expressions, statements }: DialectData): number {
  const templates = [literals, expressions, statements].flatMap((section) => Object.values(section));
  return Math.max(1, ...templates.map((template) => spellingsOf(template).length));
}

/** The dialect that a JSON description stands for, narrowed further by a target's limits. */
export function templateDialect(data: DialectData, options: DialectOptions): Dialect {
  const plain = { ...data, lacks: [...(data.lacks ?? []), ...(options.lacks ?? [])] };
  const all = Object.entries(data.workarounds ?? {}).map(([id, workaround]) => ({
    ...workaround,
    id,
    isOn: options.workarounds?.includes(id) ?? false,
    text: textOfSource(workaround.repro),
  }));
  const on = all.filter(({ isOn }) => isOn);
  const worked = on.reduce<DialectData>(
    (before, { lacks = [], literals, expressions, statements }) =>
      extend(before, { literals, expressions, statements, lacks: [...(before.lacks ?? []), ...lacks] }),
    plain,
  );
  const wordsFor = ({ tree }: Checked): Vocabulary => {
    const text = on.length > 0 && textOf(tree);
    return new Vocabulary(all.some((one) => one.text === text) ? plain : worked, spellingOf(tree));
  };
  const reader = new OutputReader(data);
  const lacks = [...new Set([...(worked.lacks ?? []), ...missingFeatures(worked)])];
  const shown = { hides: [...(data.hides ?? []), ...(options.hides ?? [])], digits: options.digits ?? data.digits };
  return {
    name: data.name,
    extension: data.extension,
    profile: data.profile,
    batches: data.batch ?? false,
    spellings: mostSpellings(worked),
    workarounds: all.map(({ id, reason, repro, isOn, text }) => ({
      id,
      reason,
      repro,
      isOn,
      isRepro: (source) => textOfSource(source) === text,
    })),
    hides: hiddenBy(shown),
    lacks: () => lacks,
    view: viewWithin(shown),
    draft: () => draftOf(data, wordsFor),
    read: (result, programs) => reader.read(result, programs.length),
  };
}
