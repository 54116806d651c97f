/**
 * The list's own copy of a word that was cut from a text, if it has one. V8 compares the strings of our code by address
 * and a cut one by its characters, and one such `kind` or `type` slows every place that it reaches.
 */
export function interned<Word extends string>(words: readonly Word[], cut: string | undefined): Word | undefined {
  return words.find((word) => word === cut);
}
