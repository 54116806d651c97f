import { MAX_HEAP_BYTES, MAX_NOTICES, MAX_OUTPUT_BYTES } from "../../../language/limits.ts";

/** Memory starts with what the host reads when a program has ended. These four are i32s. */
export const HEADER = {
  /** The number of the note that says why the program halted, or 0 if it ran to its end. */
  note: 0,
  at: 4,
  /** Bytes in finished lines. */
  outputBytes: 8,
  noticeBytes: 12,
};
export const HEADER_BYTES = 16;

/** Where the host writes a float's digits. */
export const SCRATCH = HEADER_BYTES;
export const SCRATCH_BYTES = 48;

/** A notice is a note's number and a position. */
export const NOTICE_BYTES = 8;
export const NOTICES = SCRATCH + SCRATCH_BYTES;
export const OUTPUT = NOTICES + MAX_NOTICES * NOTICE_BYTES;
export const OUTPUT_END = OUTPUT + MAX_OUTPUT_BYTES;

/** String constants, and after them the heap. The gap lets a number be written with no check for room. */
export const DATA = OUTPUT_END + 256;
export const MEMORY_END = 2 ** 30;

/** No string, instance or container takes twice what the reference counts for it, so the reference runs out first. */
export const OBJECT_BUDGET = 2 * MAX_HEAP_BYTES;

/** A string is the address of its length, an i32, which its bytes follow. */
export const STRING_BYTES = 4;
