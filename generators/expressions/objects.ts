import { container, instance, interpolation, typeTest } from "../../language/syntax/build.ts";
import { CONTAINER_KINDS, isContainerKind, type Kind } from "../../language/values/kinds.ts";
import type { Value } from "../../language/values/value.ts";
import type { Builder, Known } from "../builder.ts";
import type { Form } from "../style.ts";
import { CLASSES } from "../values/sample.ts";
import type { Vocabulary } from "../vocabulary.ts";
import { likelyKind, ofKind } from "./expression.ts";

const TEXTS = ["", "", "", " ", "a", "1", "n: ", "{", "-"];

export function hasInterpolation(vocabulary: Vocabulary): boolean {
  return vocabulary.has("construct:interpolation") && vocabulary.allows(".", "string", "string");
}

export const hasTypeTests = (vocabulary: Vocabulary): boolean => vocabulary.has("construct:type-test");

function interpolated(b: Builder, subject: Kind, depth: number): Known | undefined {
  const kinds = b.random.chance(0.5) ? [subject] : [subject, likelyKind(b)];
  if (!kinds.every((kind) => b.vocabulary.allows(".", "string", kind))) return undefined;
  const holes = kinds.map((kind) => ofKind(b, kind, depth - 1).expr);
  return b.known(interpolation([b.random.pick(TEXTS), ...holes.map(() => b.random.pick(TEXTS))], holes));
}

/** What a type test calls a value, if it has a name. */
export function typeNameOf(b: Builder, value: Value): string | undefined {
  if ("className" in value && b.random.chance(0.8)) return value.className;
  return [...b.profile.typeNames].find(([, kind]) => kind === value.kind)?.[0];
}

export function someTypeName({ profile, random, vocabulary }: Builder): string {
  const kinds = [...profile.typeNames].filter(([, kind]) => vocabulary.kinds.includes(kind)).map(([name]) => name);
  const classes = [...vocabulary.bridges.map(([name]) => name), ...CLASSES];
  return random.pick(vocabulary.instance || kinds.length === 0 ? [...kinds, ...classes] : kinds);
}

function tested(b: Builder, subject: Kind, depth: number): Known | undefined {
  const { expr, value } = ofKind(b, subject, depth - 1);
  const own = b.random.chance(0.6) ? typeNameOf(b, value) : undefined;
  return b.known(typeTest(own && b.random.chance(0.5) ? "as" : "is", expr, own ?? someTypeName(b)));
}

function bridged(b: Builder, _: Kind, depth: number): Known | undefined {
  const [className, payload] = b.random.pick(b.vocabulary.bridges);
  return b.known(instance(className, [ofKind(b, payload, depth - 1).expr]));
}

/** A container of computed items, whose keys may repeat. */
function collected(b: Builder, subject: Kind, depth: number): Known | undefined {
  const { kinds } = b.vocabulary;
  const kind = isContainerKind(subject) ? subject : b.random.pick(CONTAINER_KINDS.filter((one) => kinds.includes(one)));
  const items = [];
  for (let left = b.random.between(1, 3); left > 0; left--) {
    const keyKind = b.random.chance(0.5) ? "i64" : "string";
    if (kind !== "vec" && !kinds.includes(keyKind)) continue;
    if (kind !== "vec") items.push(ofKind(b, keyKind, 0).expr);
    if (kind !== "keyset") items.push(ofKind(b, likelyKind(b), depth - 1).expr);
  }
  return b.known(container(kind, items));
}

export const OBJECT_FORMS: readonly Form[] = [
  { name: "interpolation", weight: 3, fits: hasInterpolation, build: interpolated },
  { name: "type-test", weight: 4, fits: hasTypeTests, build: tested },
  { name: "bridge-box", weight: 1.5, fits: (v) => v.bridges.length > 0, build: bridged },
  { name: "container", weight: 2, fits: (v) => v.kinds.some(isContainerKind), build: collected },
];
