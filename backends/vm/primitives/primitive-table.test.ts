import { describe, expect, it } from "vitest";
import { PRIMITIVE_NAMES, PRIMITIVES, type PrimitiveName } from "../../../language/primitives.ts";
import { builtinProfile } from "../../../language/profiles/registry.ts";
import { Trap } from "../../../language/semantics/context.ts";
import { DEFINITIONS } from "../../../language/semantics/definitions.ts";
import { Evaluator } from "../../../language/semantics/evaluator.ts";
import { Source } from "../../../language/syntax/source.ts";
import { type Breadth, boundaryValues } from "../../../language/testing/boundary-values.ts";
import type { Kind } from "../../../language/values/kinds.ts";
import { show } from "../../../language/values/show.ts";
import { isContainer, type Value } from "../../../language/values/value.ts";
import { handlersFor } from "../runtime/handlers-for.ts";
import { Halt } from "../runtime/host.ts";
import { Machine } from "../runtime/machine.ts";
import { render } from "../runtime/render.ts";
import { constantWord, Entity, needsTag, TAG, Tagged, type Word } from "../runtime/word.ts";
import { collect } from "./objects.ts";
import { PRIMITIVE_TABLE } from "./primitive-table.ts";

function toWord(value: Value): Word {
  if (isContainer(value)) {
    const items = value.items.flatMap((item, i) => (value.kind === "dict" ? [value.keys[i] as Value, item] : [item]));
    return collect(value.kind, items.map(toWord), items.length);
  }
  if ("className" in value) return new Entity(TAG[value.kind], value.className, value.payload && toWord(value.payload));
  if (value.kind === "resource") return new Tagged(TAG.resource, value.id);
  return value.kind === "class" ? new Tagged(TAG.class, value.name) : constantWord(value);
}

/** One instance is one word, whichever side it stands on. */
const words = new Map<Value, Word>();

function samplesOf(kind: Kind, breadth: Breadth) {
  return boundaryValues(kind, breadth).map((value) => {
    if (!words.has(value)) words.set(value, toWord(value));
    return { value, word: words.get(value) as Word };
  });
}

const profile = builtinProfile("hack:legacy");
const unit = { code: new Int32Array(), constants: [], positions: [], routines: [] };
const machine = new Machine(unit, handlersFor(profile, PRIMITIVE_TABLE), new Source(""));

function attempt(compute: () => string): string {
  try {
    return compute();
  } catch (stop) {
    if (stop instanceof Trap || stop instanceof Halt) return String(stop.kind);
    throw stop;
  }
}

/** A 32-bit integer must be a number and never -0, which would show once it became a float. */
function showResult(name: PrimitiveName, word: Word): string {
  const kind = PRIMITIVES[name].result[0] as string;
  if (!needsTag(kind)) return render(word, 1000);
  return render(word, 1000).replace(kind === "u64" ? "i64" : "f64", kind);
}

describe("the VM's primitives", () => {
  it.each(PRIMITIVE_NAMES)("%s agrees with its definition on boundary values", (name) => {
    const [lefts = [], rights = [undefined]] = PRIMITIVES[name].params.map((kinds, _, all) =>
      kinds.flatMap((kind) => samplesOf(kind, all.length === 1 ? "all" : "many")),
    );
    const context = new Evaluator(profile);
    const differences = lefts.flatMap((left) =>
      rights.flatMap((right) => {
        const wanted = attempt(() => show(DEFINITIONS[name](left.value, right?.value, context)));
        const got = attempt(() => showResult(name, PRIMITIVE_TABLE[name](left.word, right?.word ?? null, machine)));
        return got === wanted ? [] : [`${show(left.value)}, ${right && show(right.value)}: ${got}, not ${wanted}`];
      }),
    );
    expect(lefts.length * rights.length).toBeGreaterThan(0);
    expect(differences.slice(0, 5)).toEqual([]);
  });
});
