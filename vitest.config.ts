import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // The tests run the built package as Node would, with its own worker threads.
    server: { deps: { external: [/\/dist\//] } },
    maxWorkers: 2,
    // No test measures time; this only turns a hang into a failure.
    testTimeout: 180_000,
    hookTimeout: 600_000,
  },
});
