import { Trap } from "../../language/semantics/context.ts";

/** Thrown when what is being built cannot go into the program. Not an `Error`, as stack traces are slow. */
const UNFIT = Symbol("unfit");

export function unfit(): never {
  throw UNFIT;
}

/** What a caught value says of an attempt: the program's error, or nothing if it was unfit. A bug is thrown on. */
export function setback(thrown: unknown): Trap | undefined {
  if (thrown instanceof Trap) return thrown;
  if (thrown === UNFIT) return undefined;
  throw thrown;
}

/** What some work gives, or else its setback. */
export function outcomeOf<Result>(work: () => Result): Result | Trap | undefined {
  try {
    return work();
  } catch (thrown) {
    return setback(thrown);
  }
}

/** What some work gives, unless the program would fail there or it is unfit. */
export function resultOf<Result>(work: () => Result): Result | undefined {
  const outcome = outcomeOf(work);
  return outcome instanceof Trap ? undefined : outcome;
}
