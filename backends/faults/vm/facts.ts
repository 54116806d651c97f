import { inOptimizer } from "../fault.ts";

/** The optimizer believes something false of a value's kind or range. */
export const FACT_FAULTS = inOptimizer({
  "vm-loop-keeps-kind": {
    profile: "nyash",
    summary: "A loop's back edge does not widen a variable's kind",
    needsShape: true,
    example: "let sum = 0\nfor i in 0..2 { sum = sum + 0.5 }\nprint(sum)",
    hooks: { widenKinds: () => (param) => param.kinds },
  },
  "vm-join-keeps-first-kind": {
    profile: "nyash",
    summary: "A join keeps the kind that its first branch gives",
    needsShape: true,
    example: 'let x = 0.5\nif opaque(false) { x = 1 }\nprint(x.is("Integer"))',
    hooks: { joinKinds: (sound) => (incoming) => sound(incoming.slice(0, 1)) },
  },
  "vm-specializing-skips-guard": {
    profile: "hack:legacy",
    summary: "An operation on known kinds takes its last rule without testing the guards before it",
    example: 'let s = "7"\ns++\nprint(s)',
    hooks: { certainRule: (sound) => (rules) => sound(rules.slice(-1)) },
  },
  "vm-specializing-loses-notice": {
    profile: "hack:soft",
    summary: "An operation on known kinds no longer gives its notice",
    example: "print(true + 1)",
    hooks: {
      certainRule: (sound) => (rules) => {
        const rule = sound(rules);
        return rule && { ...rule, notice: false };
      },
    },
  },
  "vm-range-ignores-sign": {
    profile: "orus",
    summary: "Range analysis tests only the upper bound before it drops a cast's check",
    example: "print(opaque(-1) as u32)",
    hooks: { castFits: (sound) => (value, from, to) => sound({ ...value, low: Math.max(value.low, 0) }, from, to) },
  },
  "vm-range-of-remainder": {
    profile: "orus",
    summary: "Range analysis takes a remainder never to be negative",
    example: "print(opaque(-7) % 3 < 0)",
    hooks: {
      exactResult: (sound) => (verb, a, b) => {
        const range = sound(verb, a, b);
        return range && verb.startsWith("rem") ? { ...range, low: 0 } : range;
      },
    },
  },
  "vm-range-from-first-turn": {
    profile: "orus",
    summary: "A variable that a loop changes keeps the range that it had on entry, unless it is the counter",
    needsShape: true,
    example: "let x = 2147483646\nfor i in 0..2 { x += 1 }\nprint(x)",
    hooks: {
      carriedRange: (sound) => (param, entry, next, tested) => (tested ? sound(param, entry, next, tested) : entry),
    },
  },
});
