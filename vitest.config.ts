import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

// A suite named `*.<need>.test.ts` needs a system package. scripts/test.mjs lists here the needs that it could not meet.
const skipped = (process.env.THRESHER_SKIP_SUITES ?? "").split(",").filter(Boolean);

export default defineConfig({
  ssr: { resolve: { conditions: ["@thresher/source", "node"] } },
  test: {
    exclude: ["**/node_modules/**", "**/dist/**", ...skipped.map((need) => `**/*.${need}.test.ts`)],
    setupFiles: [fileURLToPath(new URL("vitest.setup.ts", import.meta.url))],
    env: { TZ: "UTC" },
    // No module holds global state, so test files can share one load of the sources.
    isolate: false,
    maxWorkers: 1,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
