import { lawBreakers } from "../../language/boundaries/law-breakers.ts";
import { groupBy } from "../../language/group-by.ts";
import type { ErrorKind } from "../../language/outcome.ts";
import { Trap } from "../../language/semantics/context.ts";
import { variable } from "../../language/syntax/build.ts";
import type { Expr, Stmt } from "../../language/syntax/tree.ts";
import { mapChildren } from "../../language/syntax/walk.ts";
import type { Builder } from "../builder.ts";
import { declaration } from "../declare.ts";
import { hasLogic } from "../expressions/operate.ts";
import { unfit } from "../simulator/unfit.ts";
import { sample } from "../values/sample.ts";
import { spell } from "../values/spell.ts";
import type { Vocabulary } from "../vocabulary.ts";
import { type Counterexample, counterexamplesTo, type Kinds } from "./counterexamples.ts";
import { LAWS } from "./laws.ts";
import type { PendingProbe } from "./pending-probe.ts";
import { asCondition, asValue } from "./ways-to-apply.ts";

/** One law at one choice of kinds. */
interface Instance {
  readonly law: string;
  readonly kinds: Kinds;
  /** By how they end. They are sought on first use, as most profiles break only some of the laws. */
  found?: Map<ErrorKind | undefined, Counterexample[]>;
}

function instancesOf(vocabulary: Vocabulary, law: string): Instance[] {
  const { numbers } = vocabulary;
  const over = (letter: RegExp) => (letter.test(law) ? numbers : numbers.slice(0, 1));
  const unknowns = vocabulary.kinds.filter((kind) => lawBreakers(kind).length > 0);
  return unknowns.flatMap((S) => {
    const own = numbers.find((kind) => kind === S);
    // A number of another kind is worth one instance: it is the promotion that an optimizer may forget.
    const other = /\d/.test(law) && !/T/.test(law) ? numbers.findLast((kind) => kind !== S) : undefined;
    const numberKinds = own ? [own, other] : [numbers[0]];
    return numberKinds.flatMap((number) =>
      number ? over(/T/).flatMap((T) => over(/U/).map((U) => ({ law, kinds: { S, number, T, U } }))) : [],
    );
  });
}

function substitute(b: Builder, expr: Expr, operands: readonly Expr[]): Expr {
  if (expr.type === "variable") return operands[expr.name === "x" ? 0 : 1] as Expr;
  if (expr.type === "literal") return spell(b, expr.value);
  return mapChildren(expr, (child) => substitute(b, child as Expr, operands));
}

function probeOf(b: Builder, { expr, operands, outcome }: Counterexample): PendingProbe {
  const use = (given: readonly Expr[]): Stmt[] => {
    const statements: Stmt[] = [];
    // An unknown may stand twice, and an optimizer must see that it is the same both times.
    const unknowns = operands.map(({ kind }, i) => {
      const operand = given[i] as Expr;
      if (operand.type === "variable") return operand;
      const holder = variable(b.fresh("v"));
      statements.push(declaration(b, holder.name, operand, kind));
      return holder;
    });
    const whole = substitute(b, expr, unknowns);
    const decides = !(outcome instanceof Trap) && outcome.kind === "bool" && b.vocabulary.testable.includes("bool");
    return [...statements, ...(decides && b.random.chance(0.3) ? asCondition(b, whole) : asValue(b, whole, outcome))];
  };
  return { operands, mild: () => operands.map(({ kind }) => sample(b, kind, 0)), use };
}

function search(vocabulary: Vocabulary, instance: Instance, error?: ErrorKind): Counterexample[] | undefined {
  instance.found ??= groupBy(counterexamplesTo(vocabulary, instance.law, instance.kinds), ({ outcome }) =>
    outcome instanceof Trap ? outcome.kind : undefined,
  );
  return instance.found.get(error);
}

/** Gives a counterexample that has a value, or one that ends in an error which the simplification would lose. */
export type FalseLaws = (b: Builder, error?: ErrorKind) => PendingProbe;

/** Finds, for any profile, the values for which a tempting simplification is wrong. */
export function falseLawsOf(vocabulary: Vocabulary): FalseLaws {
  const usable = (law: string): boolean =>
    (hasLogic(vocabulary) || !/!(?!=)|&&|\|\|/.test(law)) && (vocabulary.offers("as") || !law.includes(" as "));
  const laws = LAWS.filter(usable)
    .map((law) => instancesOf(vocabulary, law))
    .filter((instances) => instances.length > 0);
  return (b, error) => {
    for (let tries = 0; tries < 40 && laws.length > 0; tries++) {
      const instances = b.random.pick(laws);
      // Where the kinds are mixed nearly every law is false, and those must not crowd out the subtle ones.
      const mixes = b.random.chance(0.3);
      for (let left = Math.min(instances.length, 12); left > 0; left--) {
        const instance = b.random.pick(instances);
        const found =
          (mixes || error || instance.kinds.S === instance.kinds.number) && search(vocabulary, instance, error);
        if (found) return probeOf(b, b.random.pick(found));
      }
    }
    return unfit();
  };
}
