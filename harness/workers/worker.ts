import { Unavailable } from "../../language/backend.ts";
import { InputError } from "../../language/input-error.ts";
import { type Pulse, withPulse } from "../judge/pulse.ts";
import { perform, type TaskInput, type TaskName } from "./tasks.ts";

export interface Request {
  readonly name: TaskName;
  readonly input: TaskInput<TaskName>;
  readonly pulse: Pulse;
}

/** An error's class does not survive the way to another thread, so the two that matter are named. */
export type Reply =
  { readonly result: unknown } | { readonly refused: "input" | "unavailable"; readonly message: string };

export default async function serve({ name, input, pulse }: Request): Promise<Reply> {
  try {
    return { result: await withPulse(pulse, () => perform(name, input)) };
  } catch (error) {
    if (error instanceof InputError) return { refused: "input", message: error.message };
    if (error instanceof Unavailable) return { refused: "unavailable", message: error.message };
    throw error;
  }
}
