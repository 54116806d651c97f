import type { Backend, RunOptions } from "../../language/backend.ts";
import type { Outcome } from "../../language/outcome.ts";
import type { Checked } from "../../language/program.ts";
import { Frame } from "../../language/semantics/interpreter/frame.ts";
import { executeBlock } from "../../language/semantics/interpreter/statements.ts";
import { VOID } from "../../language/values/value.ts";
import { Machine, type Observer } from "./machine.ts";
import { runStructural } from "./structural/interpret.ts";

/** Walks the source tree with tagged values. Of the checker it takes only the verdict. */
export function interpret(program: Checked, { fuel }: RunOptions, observer?: Observer): Outcome {
  if (program.rejection) return program.rejection;
  const machine = new Machine(program, fuel, observer);
  return machine.outcomeOf(program.profile.structural ? runStructural : runPlain);
}

function runPlain(machine: Machine): void {
  const { body } = machine.program.tree;
  const functions = new Map(body.filter((statement) => statement.type === "fn").map((fn) => [fn.name, fn]));
  executeBlock(body, { machine, functions, frame: new Frame(), callee: undefined, returned: VOID });
}

export const reference: Backend = {
  name: "reference",
  run: async (batch, options) => batch.map((program) => interpret(program, options)),
};
