import type { Feature } from "../../../language/features.ts";
import type { Outcome } from "../../../language/outcome.ts";
import type { Checked } from "../../../language/program.ts";
import { asStructural } from "../../../language/structural/tree.ts";
import { type Dialect, Inexpressible } from "../dialect.ts";
import { failure, succeeded } from "../failure.ts";
import type { Limits } from "../limits-schema.ts";
import type { ProcessResult } from "../process/run-process.ts";
import { type Diagnostic, readCompilerBug, readDiagnostics } from "./diagnostics.ts";
import { writeModule } from "./items.ts";

const LACKS = [
  ...["many-pointer", "sentinel-pointer", "comprehension", "yield", "loop-else"],
  ...["default-field", "coerce-unsized", "inferred-result", "marker", "pointer-member"],
].map((name): Feature => `structural:${name}`);

const HEAD = [
  '#![crate_type = "lib"]',
  "#![allow(warnings, arithmetic_overflow, unconditional_panic, dangerous_implicit_autorefs)]",
];

/** They come last, so that the lines of the programs do not depend on them. */
const HELPERS = {
  shared: "fn shared<T: ?Sized>(r: &T) -> *const T { r }",
  mutable: "fn mutable<T: ?Sized>(r: &mut T) -> *mut T { r }",
  Returns: "pub trait Returns { type Result; }\nimpl<T> Returns for fn() -> T { type Result = T; }",
  negate: "fn negate<T: std::ops::Sub<Output = T>>(x: T) -> T { x }",
};

const ACCEPTED: Outcome = { status: "ok", output: [] };

function moduleOf({ tree, profile }: Checked): string {
  const structural = asStructural(tree);
  if (!structural) throw new Inexpressible(`${profile.name}, which is not a structural profile`);
  return writeModule(structural);
}

function verdictOf(program: Checked, own: readonly Diagnostic[], all: readonly Diagnostic[]): Outcome | undefined {
  const first = (about: Diagnostic["about"]): string | undefined => own.find((one) => one.about === about)?.message;
  const [detail, message] = [first("foreign"), first("typing")];
  if (detail) return { status: "unsupported", output: [], detail };
  if (message) return { status: "rejected", output: [], error: { kind: "TypeError", message } };
  // Any error in a file may hide those of later passes, so the rest are compiled again without it.
  if (own.length === 0 || all.some(({ about }) => about !== "ownership")) return undefined;
  // Whether a literal fits is a lint, and no lint runs after an error of ownership.
  if (program.rejection && program.rule === "literal")
    return { status: "unsupported", output: [], detail: own[0]?.message ?? "" };
  return ACCEPTED;
}

function read(result: ProcessResult, programs: readonly Checked[]): (Outcome | undefined)[] {
  if (succeeded(result)) return programs.map(() => ACCEPTED);
  const diagnostics = result.ending.how === "exit" && result.ending.code === 1 ? readDiagnostics(result.stderr) : [];
  let end = HEAD.length;
  return programs.map((program) => {
    const start = end;
    end += moduleOf(program).split("\n").length;
    const verdict = verdictOf(
      program,
      diagnostics.filter(({ line }) => line > start && line <= end),
      diagnostics,
    );
    if (verdict || programs.length > 1) return verdict;
    return failure([], { ...result, stderr: readCompilerBug(result.stderr) ?? result.stderr });
  });
}

/** rustc as a second opinion on a structural checker. It only accepts or rejects, and needs `--error-format=json`. */
export function rustDialect(limits: Limits): Dialect {
  const lacks = [...LACKS, ...(limits.lacks ?? [])];
  return {
    name: "rust",
    extension: ".rs",
    profile: "xenon",
    batches: true,
    verdictOnly: true,
    workarounds: [],
    hides: ["all that a program does"],
    lacks: () => lacks,
    view: (outcome) => (outcome.status === "ok" || outcome.status === "error" ? ACCEPTED : outcome),
    draft() {
      const modules: string[] = [];
      return {
        add: (program) => modules.push(`pub mod program${modules.length + 1} ${moduleOf(program)}`),
        text() {
          const text = [...HEAD, ...modules].join("\n");
          const helpers = Object.entries(HELPERS).flatMap(([name, helper]) =>
            text.includes(`crate::${name}`) ? helper : [],
          );
          return `${[text, ...helpers].join("\n")}\n`;
        },
      };
    },
    read,
  };
}
