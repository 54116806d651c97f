import { classOf, rarities, representatives } from "../../../language/boundaries/classes.ts";
import { groupBy } from "../../../language/group-by.ts";
import { arity, type Cell, isComparison } from "../../../language/profiles/profile.ts";
import { primitivesOf } from "../../../language/profiles/terms.ts";
import { isKind, isNumberKind, type Kind } from "../../../language/values/kinds.ts";
import type { Value } from "../../../language/values/value.ts";
import { familyOf } from "../cause/cause.ts";
import { convertedSteps, culpritIn, isConvertible } from "../operation/conversions.ts";
import type { Form } from "../operation/replay.ts";
import { distinct, type Step, stepOn } from "../operation/step.ts";
import { excusesFor, given } from "./excuses.ts";
import type { Prober } from "./prober.ts";
import { classFor, type Sighting, type ValueClass } from "./scope.ts";

type Side = "left" | "right";

/** Steps that stand for the same classes. One that goes wrong is enough. */
interface Group extends Pick<Sighting, "cell" | "left" | "right"> {
  readonly operands: readonly (readonly [Value, Value?])[];
  /** The operand whose conversion is suspected. The other is then beside the point. */
  readonly converted?: Side;
}

/** What some targets give for a step by itself, if they and no others go wrong on it. */
export async function wrongOn(prober: Prober, targets: readonly string[], step: Step, form: Form): Promise<string[]> {
  const alone = await prober.step(step, form);
  const excuses = excusesFor(alone, [{ id: "", targets }], prober.judge);
  return excuses.flatMap(({ backend }) => {
    const outcome = alone?.outcomes[backend];
    return outcome ? given(outcome, alone.reference) : [];
  });
}

export function sightingOf({ cell, rule, left, right }: Step, gives: readonly string[], form: Form): Sighting {
  return {
    cell,
    rule: rule.id,
    left: classFor(left),
    right: right ? classFor(right) : wholeKind(cell.right),
    gives,
    form,
  };
}

const wholeKind = (kind: Kind | undefined): ValueClass | undefined => kind && { kind };
const firstOfEachClass = (values: readonly Value[]): Value[] =>
  [...groupBy(values, classOf).values()].map(([one]) => one);

/**
 * Finds how far the cause behind one step reaches, by asking the targets. A finding shows one operation on one pair of
 * values, but a string that fails to convert for `+` fails for `*` too, and so do the strings like it.
 */
export class Extent {
  readonly #prober: Prober;
  readonly #targets: readonly string[];
  readonly #seed: Step;
  readonly #gives: readonly string[];
  /** The primitives that are suspected. There are none behind a refusal or a constant. */
  readonly #family: string | undefined;
  readonly #values = new Map<Kind, Value[]>();
  readonly #rarities = new Map<Kind, Value[]>();

  constructor(prober: Prober, targets: readonly string[], seed: Step, gives: readonly string[]) {
    this.#prober = prober;
    this.#targets = targets;
    this.#seed = seed;
    this.#gives = gives;
    this.#family = this.#familyOf(seed);
  }

  /** In the seed's cell, and in those others that the cause may reach. */
  async search(forms: readonly Form[], within = this.#prober.profile.cells): Promise<Sighting[]> {
    const own = this.#seed.cell;
    const related = [
      own,
      ...within.filter((cell) => cell !== own && (forms.includes("unused") || this.#isRelated(cell))),
    ];
    await this.#learnValues(related.flatMap(({ left, right }) => (right ? [left, right] : left)));
    const lacks = new Set<string>(
      this.#prober.judge.backends.flatMap((one) => one.lacks?.(this.#prober.profile) ?? []),
    );
    const cells = related.filter((cell) => !lacks.has(`op:${cell.operation}`) && this.#diagonal(cell).length > 0);
    return (await Promise.all(forms.map((form) => this.#searchIn(form, cells)))).flat();
  }

  async #searchIn(form: Form, cells: readonly Cell[]): Promise<Sighting[]> {
    // A step that ends the program costs one of its own, so such causes are first tried a whole cell at a time.
    const isDear = !this.#seed.result || !this.#gives.every(isKind);
    const isOfKinds = isDear && (await this.#screen(this.#seed.cell, form)).isWhole;
    const screened = isOfKinds || !this.#family ? await Promise.all(cells.map((cell) => this.#screen(cell, form))) : [];
    const whole = screened.flatMap(({ cell, rule, isWhole, gives }): Sighting[] =>
      isWhole ? [{ cell, rule, left: { kind: cell.left }, right: wholeKind(cell.right), gives, form }] : [],
    );
    const isOpen = ({ cell, isWhole, gives }: (typeof screened)[number]): boolean =>
      !isWhole && (gives.length > 0 || (!isOfKinds && cell.rules.some(({ id }) => id === this.#seed.rule.id)));
    const open = screened.length > 0 ? screened.filter(isOpen).map(({ cell }) => cell) : cells;
    const groups = open.flatMap((cell) => this.#groupsIn(cell));
    const seen = new Map<Group, Sighting & Group>();
    // Most groups that go wrong do so on their first step.
    for (const [from, to] of [
      [0, 1],
      [1, undefined],
    ]) {
      const asked = groups
        .filter((group) => !seen.has(group))
        .map(async (group) => {
          const steps = group.operands.slice(from, to).map((operands) => this.#stepOn(group.cell, operands));
          const answers = await Promise.all(steps.map((step) => this.#sharesCause(step, form, group.converted)));
          const wrong = steps.find((_, i) => answers[i]?.length);
          if (wrong) seen.set(group, { ...group, form, rule: wrong.rule.id, gives: answers.flat() });
        });
      await Promise.all(asked);
    }
    const sightings = groups.flatMap((group) => seen.get(group) ?? []);
    return [...whole, ...sightings, ...acrossOperations(sightings)];
  }

  #familyOf(step: Step): string | undefined {
    const culprit = culpritIn(step, this.#prober.profile);
    return culprit && familyOf(culprit.primitive);
  }

  #stepOn(cell: Cell, [left, right]: readonly [Value, Value?]): Step {
    return stepOn(cell, left, right, this.#prober.profile);
  }

  #isRelated({ operation, left, right, rules }: Cell): boolean {
    const { cell, rule } = this.#seed;
    if (this.#gives.includes("rejected") && left === cell.left && right === cell.right) return true;
    if (this.#family)
      return rules.some(
        ({ term }) =>
          term &&
          primitivesOf(term)
            .map(familyOf)
            .includes(this.#family ?? ""),
      );
    // A checker tends to test the operands of all comparisons in one place.
    const isStatic = this.#prober.profile.typing === "static";
    if (isStatic && rules[0]?.error && isComparison(operation) && isComparison(cell.operation)) return true;
    // A backend that departs from a refusal or a constant treats some kind in a way of its own.
    const odd = [cell.left, cell.right].filter((kind) => kind && !isNumberKind(kind));
    const sharesKinds =
      odd.length > 0
        ? odd.includes(left) || odd.includes(right)
        : [left, right].sort().join() === [cell.left, cell.right].sort().join();
    return rules.some(({ id, term }) => id === rule.id || (sharesKinds && term?.type !== "primitive"));
  }

  /** The values to try are those that every backend can spell and print, and the seed's own. */
  async #learnValues(kinds: readonly Kind[]): Promise<void> {
    const { left, right } = this.#seed;
    const soundAmong = async (values: readonly Value[]): Promise<Value[]> => {
      const printed = await Promise.all(values.map((value) => this.#prober.value(value)));
      return values.filter((_, i) => printed[i]?.verdict === "agree");
    };
    const learn = async (kind: Kind): Promise<void> => {
      const sound = await soundAmong(representatives(kind, this.#prober.profile));
      this.#rarities.set(
        kind,
        this.#prober.isSlow && !this.#gives.some(isKind) ? [] : await soundAmong(rarities(kind)),
      );
      const own = (right ? [left, right] : [left]).filter((value) => value.kind === kind);
      this.#values.set(kind, [...sound.slice(0, 1), ...own, ...sound.slice(1)]);
    };
    await Promise.all([...new Set(kinds)].map(learn));
  }

  #raritiesLike(value: Value): Value[] {
    return (this.#rarities.get(value.kind) ?? []).filter((other) => classOf(other) === classOf(value));
  }

  #operandsOf({ operation, left, right }: Cell): [Value[], Value[]?] {
    const of = (kind: Kind): Value[] => this.#values.get(kind) ?? [];
    return right && arity(operation) === 2 ? [of(left), of(right)] : [of(left)];
  }

  /** A few steps of a cell that have little in common. */
  #diagonal(cell: Cell): Step[] {
    const [lefts, rights] = this.#operandsOf(cell);
    if (lefts.length === 0 || rights?.length === 0) return [];
    const pick = (values: readonly Value[], share: number) => values[Math.floor(share * (values.length - 1))] as Value;
    const shares = this.#prober.isSlow && cell !== this.#seed.cell ? [0] : [0, 0.3, 0.6, 1];
    return distinct(shares.map((share) => this.#stepOn(cell, [pick(lefts, share), rights && pick(rights, share)])));
  }

  async #screen(cell: Cell, form: Form) {
    const steps = this.#diagonal(cell);
    // Steps that are likely to stop a slow target would only be split up again.
    const stops = this.#prober.isSlow && !this.#gives.some(isKind);
    if (stops) await Promise.all(steps.map((step) => this.#prober.step(step, form, { isApart: true })));
    const answers = await Promise.all(steps.map((step) => this.#sharesCause(step, form)));
    return {
      cell,
      rule: steps[0]?.rule.id ?? "",
      gives: answers.flat(),
      isWhole: answers.length > 0 && answers.every((gives) => gives.length > 0),
    };
  }

  #groupsIn(cell: Cell): Group[] {
    const { profile } = this.#prober;
    const [lefts, rights] = this.#operandsOf(cell);
    const classes = (values: readonly Value[]) => [...groupBy(values, classOf).values()];
    if (!rights)
      return classes(lefts).map((own) => ({
        cell,
        left: classFor(own[0]),
        right: wholeKind(cell.right),
        operands: [...own, ...this.#raritiesLike(own[0])].map((value) => [value]),
      }));
    const suspected = this.#diagonal(cell)
      .concat(cell === this.#seed.cell ? this.#seed : [])
      .filter((step) => this.#familyOf(step) === this.#family);
    const sides = suspected.map((step) =>
      (["left", "right"] as const).filter((side) => isConvertible(step, side, profile)),
    );
    const converted = this.#family ? sides.find(({ length }) => length === 1)?.[0] : undefined;
    if (converted)
      return classes(converted === "left" ? lefts : rights).map((own) => this.#converting(cell, converted, own));
    // Any other step that converts is covered by way of the step that it converts to.
    const isOwn = cell.left === this.#seed.cell.left && cell.right === this.#seed.cell.right;
    const isPlain = sides.some(({ length }) => length === 0) || cell.rules.length > 1;
    if (!isOwn && !isPlain && this.#family) return [];
    return classes(lefts).flatMap((as) =>
      classes(rights).map((bs) => ({
        cell,
        left: classFor(as[0]),
        right: classFor(bs[0]),
        operands: as.flatMap((a) => bs.map((b) => [a, b] as const)),
      })),
    );
  }

  /** Values of one class, each against a few others. To compare it with what it should become shows the most. */
  #converting(cell: Cell, converted: Side, values: readonly [Value, ...Value[]]): Group {
    const [lefts, rights = []] = this.#operandsOf(cell);
    const all = converted === "left" ? rights : lefts;
    const others = firstOfEachClass(all).filter((value, i) => i === 0 || /^(zero|-small)$/.test(classOf(value)));
    const pair = (value: Value, other: Value): [Value, Value] =>
      converted === "left" ? [value, other] : [other, value];
    const operands = values.flatMap((value) => {
      const stages = convertedSteps(this.#stepOn(cell, pair(value, all[0] as Value)), this.#prober.profile);
      const becomes = stages.flatMap((stage) => stage[converted] ?? []).filter(({ kind }) => kind === all[0]?.kind);
      return [...others, ...all.slice(1, 2), ...becomes].map((other) => pair(value, other));
    });
    operands.push(...this.#raritiesLike(values[0]).map((value) => pair(value, all[0] as Value)));
    const [own, other] = [classFor(values[0]), { kind: (all[0] as Value).kind }];
    return {
      cell,
      converted,
      operands,
      left: converted === "left" ? own : other,
      right: converted === "left" ? other : own,
    };
  }

  /** What the targets give for a step, if it goes wrong as the seed does and for no plainer reason. */
  async #sharesCause(step: Step, form: Form, converted?: Side): Promise<string[]> {
    // A refusal comes before anything runs, so whether the step would fail is beside the point.
    const mayDiffer = !step.rule.error && (this.#gives.includes("rejected") || (converted && !this.#prober.isSlow));
    if (Boolean(step.result) !== Boolean(this.#seed.result) && !mayDiffer) return [];
    // A wrong operand may raise an error or escape one, but only kinds decide a TypeError.
    const sort = (gives: string): string =>
      isKind(gives) || (converted && /^(DivisionByZero|RangeError|Overflow)$/.test(gives)) ? "value" : gives;
    const gives = await wrongOn(this.#prober, this.#targets, step, form);
    if (gives.length === 0 || !gives.every((one) => this.#gives.map(sort).includes(sort(one)))) return [];
    // What is refused, or deleted as unused, is never computed, so no primitive is to blame.
    if (gives.includes("rejected") || form === "unused") return gives;
    if (this.#familyOf(step) !== this.#family) return [];
    const stages = step === this.#seed ? [] : convertedSteps(step, this.#prober.profile);
    const plainer = await Promise.all(stages.map((stage) => wrongOn(this.#prober, this.#targets, stage, form)));
    return plainer.some((own) => own.length > 0) ? [] : gives;
  }
}

/** A class that several operations were seen to convert wrongly goes wrong in each that shares the conversion. */
function acrossOperations(sightings: readonly (Sighting & Pick<Group, "converted">)[]): Sighting[] {
  const converting = sightings.flatMap((one) => (one.converted ? { ...one, side: one.converted } : []));
  const gives = [...new Set(converting.flatMap((one) => one.gives))];
  const common = [...groupBy(converting, (one) => JSON.stringify(one[one.side])).values()]
    .filter((same) => same.some(({ cell }) => cell.operation !== same[0].cell.operation))
    .map(([one]) => one[one.side]);
  const places = groupBy(converting, ({ cell, side }) => [cell.operation, cell.left, cell.right, side].join());
  return [...places.values()].flatMap(([one]) =>
    common.filter((own) => own?.kind === one[one.side]?.kind).map((own) => ({ ...one, gives, [one.side]: own })),
  );
}
