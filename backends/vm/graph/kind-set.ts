import { KINDS, type Kind } from "../../../language/values/kinds.ts";

/** A set of kinds, with one bit for each tag. */
export type KindSet = number;

export const ANY_KIND: KindSet = 2 ** KINDS.length - 1;

const BITS = new Map<string, KindSet>(KINDS.map((kind, tag) => [kind, 1 << tag]));

/** What a value of this kind or IR type may be. Nothing is known of a dyn, and pointers have no kind to ask for. */
export function kindsOfType(type: string): KindSet {
  return BITS.get(type) ?? ANY_KIND;
}

export function kindSet(kinds: readonly Kind[]): KindSet {
  return kinds.reduce((set, kind) => set | kindsOfType(kind), 0);
}

export function onlyKind(set: KindSet): Kind | undefined {
  return set !== 0 && (set & (set - 1)) === 0 ? KINDS[31 - Math.clz32(set)] : undefined;
}
