import { CAMPAIGN_TASKS } from "../campaign/tasks.ts";
import type { Executor, InputOf, ResultOf } from "../run/executor.ts";
import { PROGRAM_TASKS } from "../run/tasks.ts";

const TASKS = {
  ...PROGRAM_TASKS,
  ...CAMPAIGN_TASKS,
  lock: async () => (await import("../matrix/lock.ts")).checkLock,
};

export type Tasks = typeof TASKS;
export type TaskName = keyof Tasks;
export type TaskInput<N extends TaskName> = InputOf<Tasks, N>;
export type TaskResult<N extends TaskName> = ResultOf<Tasks, N>;

export async function perform<N extends TaskName>(name: N, input: TaskInput<N>): Promise<TaskResult<N>> {
  const task = (await TASKS[name]()) as (input: TaskInput<N>) => Promise<TaskResult<N>>;
  return task(input);
}

/** Runs tasks in the calling thread, which nothing then guards. */
export const inline: Executor<Tasks> = { size: 1, run: perform };
