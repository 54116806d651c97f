import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{language,generators,backends,corpus,reports,harness,ci,docs}/**/*.test.ts"],
    // Files share a process so that binaryen loads once per core, not once per file.
    isolate: false,
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
