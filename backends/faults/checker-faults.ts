import { check } from "../../language/check/check.ts";
import { isComparison, type Profile } from "../../language/profiles/profile.ts";
import { builtinProfile } from "../../language/profiles/registry.ts";
import type { Checked, Program } from "../../language/program.ts";
import type { Site, StructuralHooks } from "../../language/structural/check.ts";
import type { Type } from "../../language/structural/types.ts";
import { int } from "../../language/values/value.ts";
import { COMPILED_BACKENDS, type FaultInfo, type Listed, VM_BACKENDS } from "./fault.ts";

/** The backends in `backends` get the result of `check` in place of the sound checker's. */
type CheckerFault = FaultInfo & { check(program: Program): Checked; readonly structural?: StructuralHooks };

/** In the VM, unless it names other backends. */
type StructuralFault = Omit<Listed<StructuralHooks>, "profile">;

const EVERY_BACKEND = ["reference", ...VM_BACKENDS, ...COMPILED_BACKENDS];

const WRAPPER = `struct W { pad: i32, value: i32
  impl as Deref { type Target = i32; fn(&self) deref() -> &i32 { print("deref"); &self.value } } }
let w = W { pad: 1, value: 2 }
`;

function withChecker([id, { hooks, ...info }]: [string, StructuralFault]): CheckerFault {
  const faulty = (program: Program) => check(program, hooks);
  return { id, profile: "xenon", backends: VM_BACKENDS, needsShape: false, ...info, check: faulty, structural: hooks };
}

/** At some sites, a reference is passed on as it is where `deref` should run. The words still line up. */
function unconverted(applies: (site: Site) => boolean): StructuralHooks {
  return {
    path(from, site, rules) {
      const steps = rules.find(from, site.type);
      const thin = (type: Type) => type.kind === "pointer" && !rules.catalog.layout(type.target).tail;
      return applies(site) ? steps?.filter((step) => !(step.method && thin(step.from) && thin(step.to))) : steps;
    },
  };
}

/** The table of orus:strict, with the comparisons of plain orus. */
function lenient(strict: Profile): Profile {
  const promoting = builtinProfile("orus");
  const cell: Profile["cell"] = (operation, left, right) => {
    const own = strict.cell(operation, left, right);
    const missed = isComparison(operation) && own.rules[0]?.id.startsWith("strict.");
    return missed ? promoting.cell(operation, left, right) : own;
  };
  return { ...strict, fingerprint: strict.fingerprint, cell };
}

const STRUCTURAL_FAULTS: Record<string, StructuralFault> = {
  "default-field-not-coerced": {
    summary: "A default field value is not coerced",
    example: `${WRAPPER}struct S { r: &i32 = &W { pad: 1, value: 2 } }\nprint(*S { }.r)`,
    hooks: unconverted(({ name }) => name === "default field value"),
  },
  "argument-not-dereferenced": {
    summary: "An argument is not coerced",
    example: `${WRAPPER}fn get(r: &i32) -> i32 { *r }\nprint(get(&w))`,
    hooks: unconverted(({ name }) => name === "argument"),
  },
  "early-return-not-coerced": {
    summary: "The value of a return is not coerced, though a function's last expression is",
    example: `${WRAPPER}fn get(w: &W) -> &i32 { return w }\nprint(*get(&w))`,
    hooks: unconverted(({ name }) => name === "return"),
  },
  "branch-stored-unconverted": {
    summary: "A conditional's value is stored without conversion to the least upper bound",
    example: `${WRAPPER}print(*(if false { &5 } else { &w }))`,
    hooks: unconverted(({ interim }) => interim !== undefined),
  },
  "lub-skips-earlier-branches": {
    summary: "When the least upper bound widens, the earlier branches are not revisited",
    example: `${WRAPPER}print(*(if true { &w } else if true { &w } else { &5 }))`,
    hooks: unconverted(({ interim, type }) => interim !== undefined && interim !== type),
  },
  "deref-runs-twice": {
    backends: COMPILED_BACKENDS,
    summary: "A deref step runs twice",
    example: `${WRAPPER}let r: &i32 = &w`,
    hooks: {
      step(step, _, lower) {
        if (step.method) lower();
        return lower();
      },
    },
  },
  "slice-one-short": {
    backends: COMPILED_BACKENDS,
    summary: "A slice gets the array's last index for its length",
    example: "let s: &[]i32 = &[4, 5, 6]\nprint(s.len)",
    hooks: {
      step: ({ rule }, _, lower) =>
        lower().map((word) =>
          rule === "unsize" && word.kind === "i32" && word.value > 0n ? int("i32", word.value - 1n) : word,
        ),
    },
  },
  "upcast-keeps-vtable": {
    summary: "An upcast keeps the subtrait's vtable",
    example: `trait A { fn(&self) a() -> i32 }
trait B: A { fn(&self) b() -> i32 }
impl bool as A { fn(&self) a() -> i32 { 1 } }
impl bool as B { fn(&self) b() -> i32 { 2 } }
let b: &dyn B = &true
let a: &dyn A = b
print(a.a())`,
    hooks: {
      step({ rule }, words, lower) {
        const sound = lower();
        return rule === "unsize" && words.length === 2 && sound.length === 2 ? words : sound;
      },
    },
  },
  "shared-accepted-for-mut": {
    backends: EVERY_BACKEND,
    summary: "The checker accepts &T for &mut T",
    example: "let r: &mut i32 = &123",
    hooks: {
      path(from, { type }, rules) {
        const gained =
          from.kind === "pointer" && from.sigil === "&" ? rules.catalog.reference(from.target, true) : from;
        return rules.find(from, type) ?? rules.find(gained, type);
      },
    },
  },
  "tuple-value-loses-mut": {
    backends: EVERY_BACKEND,
    summary: "The checker lets a tuple value lose mut by element, as only a tuple expression may",
    example: "let t = (&mut 1, 2)\nlet u: (&i32, i32) = t",
    hooks: {
      path(from, { type }, rules) {
        if (from.kind !== "tuple" || type.kind !== "tuple" || from.items.length !== type.items.length)
          return rules.find(from, type);
        const free = (item: Type, i: number) =>
          rules.find(item, type.items[i] as Type)?.every(({ rule }) => rule === "lose-mut");
        return from.items.every(free) ? [{ rule: "lose-mut", from, to: type }] : undefined;
      },
    },
  },
};

export const CHECKER_FAULTS: CheckerFault[] = [
  ...Object.entries(STRUCTURAL_FAULTS).map(withChecker),
  {
    id: "strict-misses-comparisons",
    profile: "orus:strict",
    backends: EVERY_BACKEND,
    summary: "Strict mode lets mixed operands through in comparisons",
    needsShape: false,
    example: "print(1i32 < 2i64)",
    check: (program) => ({ ...check({ ...program, profile: lenient(program.profile) }), profile: program.profile }),
  },
];
