import { routine } from "../low/routine.ts";
import { global, i32 } from "../low/scalars.ts";
import { giveIf, increase, set, store, variable, when } from "../low/statements.ts";
import { exhaustIf, FUEL } from "./control.ts";
import { HOST } from "./host.ts";
import { HEADER, MEMORY_END, OBJECT_BUDGET, OUTPUT } from "./layout.ts";
import { CURSOR } from "./output.ts";

const TOP = global("heap.top", "i32");
const RESERVED = global("heap.reserved", "i32");
const BUDGET = global("heap.budget", "i32");
const SPARE_FRAME = global("heap.spare", "i32");

/** Memory is asked for in steps, and always goes on a little past the last object. */
export const RESERVE_STEP = 2 ** 20;

/** Forgets the program that ran before. Memory must already reach one `RESERVE_STEP` past `heap`. */
export const reset = routine("reset", ["i32", "i64"], "none", (heap, fuel) => {
  for (const offset of Object.values(HEADER)) store(i32(0), offset, i32(0));
  set(FUEL, fuel);
  set(CURSOR, OUTPUT);
  set(TOP, heap);
  set(RESERVED, heap.add(RESERVE_STEP));
  set(BUDGET, OBJECT_BUDGET);
  set(SPARE_FRAME, 0);
});

/** The bytes are whatever an earlier program left there. */
export const allocate = routine("allocate", ["i32"], "i32", (bytes) => {
  const address = variable(TOP);
  exhaustIf(bytes.gt(i32(MEMORY_END - 2 * RESERVE_STEP).sub(address), "u"), "memory");
  increase(TOP, bytes.add(7).and(-8));
  when(TOP.ge(RESERVED), () => {
    set(RESERVED, TOP.add(RESERVE_STEP));
    HOST.reserve(RESERVED);
  });
  return address;
});

/** Room for a string, an instance or a container. */
export const allocateObject = routine("allocate.object", ["i32"], "i32", (bytes) => {
  exhaustIf(bytes.gt(BUDGET, "u"), "memory");
  set(BUDGET, BUDGET.sub(bytes));
  return allocate(bytes);
});

/** Takes back everything from `end` on, of which `objectBytes` came from `allocateObject`. */
export const release = routine("release", ["i32", "i32"], "none", (end, objectBytes) => {
  set(TOP, end);
  increase(BUDGET, objectBytes);
});

const FRAME = { next: 0, bytes: 4, slots: 8 };

/** Room for values that do not fit the machine's stack. Frames are given back in reverse order, and used again. */
export const takeFrame = routine("frame.take", ["i32"], "i32", (bytes) => {
  const frame = variable(SPARE_FRAME);
  when(frame, () => {
    set(SPARE_FRAME, frame.load("i32", FRAME.next));
    giveIf(frame.load("i32", FRAME.bytes).ge(bytes), frame.add(FRAME.slots));
  });
  set(frame, allocate(bytes.add(FRAME.slots)));
  store(frame, FRAME.bytes, bytes);
  return frame.add(FRAME.slots);
});

export const returnFrame = routine("frame.return", ["i32"], "none", (slots) => {
  const frame = variable(slots.sub(FRAME.slots));
  store(frame, FRAME.next, SPARE_FRAME);
  set(SPARE_FRAME, frame);
});
