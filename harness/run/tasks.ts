export const PROGRAM_TASKS = {
  run: async () => (await import("./run-entries.ts")).runEntries,
  shrink: async () => (await import("./shrink-entry.ts")).shrinkEntry,
  emit: async () => (await import("./emit-entry.ts")).emitEntry,
};

export type ProgramTasks = typeof PROGRAM_TASKS;
