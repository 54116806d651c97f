import type { Sample } from "../../language/boundaries/samples.ts";
import type { Cell, Profile } from "../../language/profiles/profile.ts";
import { opaque } from "../../language/syntax/build.ts";
import type { Expr } from "../../language/syntax/tree.ts";
import type { Value } from "../../language/values/value.ts";
import type { Form, MatrixCell } from "./cell.ts";
import { cellSource } from "./cell-source.ts";
import { conditions } from "./conditions.ts";
import type { Construct } from "./construct.ts";
import { operators } from "./operators.ts";
import { Oracle } from "./oracle.ts";
import { Pairs } from "./pairs.ts";
import { sites } from "./sites.ts";
import { structuralCells } from "./structural-cells.ts";

export interface MatrixOptions {
  /** Both, if left out. */
  readonly forms?: readonly Form[];
  /** Where to take every pair of boundary values instead of the usual choice. */
  readonly everyPair?: (cell: Cell) => boolean;
}

/** Each `new` in a program makes another instance. */
const fresh = ({ value }: Sample): Value => ("className" in value ? { ...value } : value);

function cellsOf(
  profile: Profile,
  construct: Construct,
  samples: readonly Sample[],
  forms: readonly Form[],
): MatrixCell[] {
  const [a, b = a] = samples as [Sample, Sample?];
  const verdict = Oracle.judge(profile, (oracle) => construct.run(oracle, fresh(a), fresh(b)));
  if (!verdict) return [];
  const { word, name = word, target } = construct;
  const stem = [word, ...samples.map(({ kind, label }) => `${kind}:${label}`), ...(target ? [target] : [])].join("/");
  const operands = samples.map(({ text }) => text);
  const operand = ({ expr }: Sample, form: Form): Expr => (form === "opaque" ? opaque(expr) : expr);
  return forms.map((form) => ({
    id: `${stem}/${form}`,
    construct: name,
    left: a.kind,
    right: samples[1]?.kind ?? target,
    operands,
    form,
    source: cellSource(construct.program(operand(a, form), operand(b, form), a.kind)),
    ...verdict,
  }));
}

/** Every cell of a profile's matrix, in a stable order. */
export function buildMatrix(profile: Profile, options: MatrixOptions = {}): MatrixCell[] {
  const { forms = ["literal", "opaque"], everyPair } = options;
  const pairs = new Pairs(profile, everyPair);
  const constructs = [...operators(profile, pairs), ...conditions(profile, pairs), ...sites(profile, pairs)];
  const tabled = constructs.flatMap((construct) =>
    construct.operands.flatMap((samples) => cellsOf(profile, construct, samples, forms)),
  );
  return profile.structural ? [...tabled, ...structuralCells().filter(({ form }) => forms.includes(form))] : tabled;
}
