import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/programs.ts",
    // The built package runs as users run it, with Node's own imports.
    server: { deps: { external: [/\/dist\//] } },
    // Each test has a folder of its own, so a process may go on to the next file with its code loaded and warm.
    isolate: false,
    maxWorkers: "100%",
    testTimeout: mode === "long" ? 600_000 : 120_000,
    hookTimeout: 120_000,
  },
}));
