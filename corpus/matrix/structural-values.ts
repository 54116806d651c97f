import { sizedFor } from "../../language/structural/samples/catalog.ts";
import { DEREFS, type Deref, traceOf } from "../../language/structural/samples/derefs.ts";
import { headerOf, itemsOf, STOP, UNARY } from "../../language/structural/samples/functions.ts";
import { implsFor, pathBetween, traitsOf } from "../../language/structural/samples/rules.ts";
import { block, cast, grouped } from "../../language/structural/samples/spelling.ts";
import { IMPLEMENTERS, type Implementer } from "../../language/structural/samples/traits.ts";
import {
  array,
  assemble,
  type Declaration,
  I32,
  membersOf,
  pointer,
  pointsToMany,
  selector,
  type Type,
  type TypeOf,
} from "../../language/structural/samples/types.ts";

/** A model of a value, with no more in it than it takes to say what a program prints. Unsizing leaves it as it is. */
export interface Datum {
  readonly type: Type;
  readonly text: string;
  /** An aggregate's members, or the one value that a pointer points to. */
  readonly parts: readonly Datum[];
  /** What follows the kind when it is printed. For a function, that of its result in `Script.observe`'s call. */
  readonly shown?: string;
}

const part = (datum: Datum, index = 0): Datum => datum.parts.at(index) as Datum;
const first = (candidates: readonly Type[]): Type => candidates[0] as Type;

const KIND_NAMES: Readonly<Record<string, string>> = { char: "char u32", "&str": "string" };
const RESULTS: Readonly<Record<string, string>> = { halve: "30", third: "20", length: "4", spare: "5" };

function shownLiteral({ text, natural }: TypeOf<"literal">): string {
  if (natural.name === "char") return String(text.codePointAt(1));
  return natural.name === "f64" ? String(Number(text)) : text;
}

/** The statements of one cell's program, beside the lines that the rules say it prints. */
export class Script {
  readonly declarations: Declaration[] = [];
  readonly statements: string[] = [];
  readonly output: string[] = [];
  /** Every scalar in a program is different. */
  #serial = 2;

  /** An expression of exactly this type. */
  sample(type: Type): Datum {
    this.declarations.push(...type.needs);
    const leaf = (text: string, shown?: string): Datum => ({ type, text, shown, parts: [] });
    switch (type.kind) {
      case "scalar": {
        const n = this.#serial++;
        if (type.name === "bool") return leaf("true", "true");
        if (type.name === "char") return leaf("'x'", "120");
        if (type.name === "&str") return leaf('"text"', '"text"');
        return type.name === "f64"
          ? leaf(`${n}.5`, `${n}.5`)
          : leaf(type === I32 ? `${n}` : `${n}${type.name}`, `${n}`);
      }
      case "literal":
        return leaf(type.text, shownLiteral(type));
      case "never":
        this.declarations.push(STOP);
        return leaf("stop()");
      case "callable": {
        if (type.is === "item") return leaf(type.text, RESULTS[type.text]);
        const header = `fn${headerOf(type.pointer)}`;
        return leaf(
          type.is === "closure" ? `${header} { a + 1 }` : block("let one = 1", `${header} { a + one }`),
          "61",
        );
      }
      case "fn": {
        const item = this.sample(itemsOf(type)[1] as Type);
        return leaf(cast(item.text, type.text), item.shown);
      }
      case "pointer":
        return this.#borrow(type);
      default: {
        const parts = membersOf(type).map((member) => this.sample(member));
        return {
          type,
          parts,
          text: assemble(
            type,
            parts.map(({ text }) => text),
          ),
        };
      }
    }
  }

  #borrow(type: TypeOf<"pointer">): Datum {
    const origin = this.sample(pointsToMany(type) ? array(2, type.target) : sizedFor(type.target, first));
    const text = `${type.sigil}${type.mutable ? "mut " : ""}${grouped(origin.text)}`;
    if (pointsToMany(type) || origin.type === type.target) return { type, text, parts: [origin] };
    this.declarations.push(...implsFor(pointer(type.sigil, type.mutable, origin.type), type));
    return { type, text: cast(text, type.text), parts: [origin] };
  }

  /** The value that a coercion gives, after what its `Deref` steps print. */
  coerce(value: Datum, to: Type): Datum {
    let [datum, type] = [value, value.type];
    for (const step of pathBetween(type, to) ?? []) {
      if (step.rule === "deref-reference") datum = part(datum);
      else if (type.kind === "pointer" && (step.rule === "deref" || step.rule === "deref-mut")) {
        this.output.push(`string "${traceOf(type.target, type.mutable)}"`);
        datum = { ...datum, parts: [found(DEREFS.get(type.target) as Deref, part(datum))] };
      }
      type = step.to;
    }
    return datum;
  }

  #print(expression: string, line: string): void {
    this.statements.push(`print(${expression})`);
    this.output.push(line);
  }

  /** Prints enough of the `type` at `place` to tell it from any other value. `base` is how its members are reached. */
  observe(type: Type, datum: Datum, place: string, base = place): void {
    const member = (held: Type, value: Datum, suffix: string): void => this.observe(held, value, base + suffix);
    if (type.kind === "scalar") this.#print(place, `${KIND_NAMES[type.name] ?? type.name} ${datum.shown}`);
    else if (type.kind === "fn" || type.kind === "callable") {
      const unary = (type.kind === "fn" ? type : type.pointer) === UNARY;
      this.#print(`${/\.\w+$/.test(base) ? `(${base})` : base}(${unary ? "60" : "&[0; 4]"})`, `i32 ${datum.shown}`);
    } else if (type.kind === "pointer") {
      const { target } = type;
      if (pointsToMany(type)) member(target, part(part(datum), 1), "[1]");
      else if (target.kind === "dyn" && !target.principal)
        this.#print(place, `${type.sigil === "&" ? "ref" : "pointer"} dyn`);
      else this.observe(target, part(datum), `*${place}`, target.kind === "pointer" ? `(*${place})` : base);
    } else if (type.kind === "array" || type.kind === "slice") {
      this.#print(`${base}.len`, `i32 ${datum.parts.length}`);
      member(type.element, part(datum, -1), `[${datum.parts.length - 1}]`);
    } else if (type.kind === "dyn") {
      const { core, stamp } = IMPLEMENTERS.get(datum.type) as Implementer;
      const held = Number(core.reduce(part, datum).shown);
      for (const method of traitsOf(type).flatMap(({ lineage }) => lineage.flatMap((trait) => trait.methods)))
        if (method.does === "read") this.#print(`${base}.${method.name}()`, `i32 ${(held % 100) + stamp(method)}`);
    } else {
      const members = membersOf(type);
      const index = (type.kind === "struct" ? type.of?.template.involving[0] : 0) ?? members.length - 1;
      member(members[index] as Type, part(datum, index), selector(type, index));
    }
  }
}

function found({ finds, target }: Deref, subject: Datum): Datum {
  if (finds === "last") return part(subject, -1);
  if (finds === "around") return { type: target, text: "", parts: [subject] };
  const member = part(subject, finds.member);
  return finds.indirect ? part(member) : member;
}
