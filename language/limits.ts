/** Each entry into a loop body and each call costs one unit of fuel. With none left, the program is exhausted. */
export const DEFAULT_FUEL = 10_000_000;

/** Calls that may be active at once. One more is exhaustion. */
export const MAX_CALL_DEPTH = 1000;

/** Bytes of output, counting one per line end. The line that would pass it is dropped and the program is exhausted. */
export const MAX_OUTPUT_BYTES = 4 * 2 ** 20;

/** Notices in one outcome. One more is exhaustion. */
export const MAX_NOTICES = 100_000;

/** Building a container that is deeper or heavier than this is exhaustion, which bounds printing and comparing. */
export const MAX_CONTAINER_DEPTH = 100;
export const MAX_CONTAINER_WEIGHT = 2 ** 20;

/**
 * What the reference may allocate over a whole run: `OBJECT_BYTES` for each string, instance, container, array and
 * element, plus a string's bytes. Other backends need a bound too, and it must be loose enough that the reference
 * always runs out first: its exhaustion makes a program incomparable, while theirs alone is a divergence.
 */
export const MAX_HEAP_BYTES = 64 * 2 ** 20;
export const OBJECT_BYTES = 16;

/** Past these, a program is bad input. Nesting counts levels of the tree, so a chain `a + b + c` counts too. */
export const MAX_SOURCE_BYTES = 4 * 2 ** 20;
export const MAX_NESTING = 1000;
export const MAX_ARRAY_LENGTH = 65_536;
