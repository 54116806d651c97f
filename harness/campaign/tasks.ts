export const CAMPAIGN_TASKS = {
  range: async () => (await import("./range.ts")).runRange,
  suspect: async () => (await import("./suspect.ts")).investigateSuspect,
  lost: async () => (await import("./lost.ts")).describeLost,
  known: async () => (await import("./known-summary.ts")).summarizeKnown,
};

export type CampaignTasks = typeof CAMPAIGN_TASKS;
