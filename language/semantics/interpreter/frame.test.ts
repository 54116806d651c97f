import { expect, test } from "vitest";
import { i64 } from "../../values/value.ts";
import { Frame } from "./frame.ts";

test.each([3, 1000])("among %i variables, the innermost of a name is found until it goes out of scope", (size) => {
  const frame = new Frame();
  for (let i = 0; i < size; i++) frame.declare(`v${i}`, i64(BigInt(i)));
  expect(frame.get("v1")).toEqual(i64(1n));
  frame.declare("v1", i64(-1n));
  frame.declare("inner", i64(-2n));
  frame.set("v1", i64(-3n));
  expect(frame.get("v1")).toEqual(i64(-3n));
  frame.truncate(size);
  frame.declare("other", i64(-4n));
  expect([frame.get("v1"), frame.get("inner"), frame.get("other")]).toEqual([i64(1n), undefined, i64(-4n)]);
});
