import { defineConfig } from "vitest/config";

// Tests import the packages' sources, so a change needs no build before it is tested.
const conditions = ["@grib/source", "node"];

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    maxWorkers: "100%",
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["packages/*/src/**/*.test.ts", "tools/**/*.test.ts"],
          exclude: ["tools/conformance/**", "**/node_modules/**"],
          setupFiles: ["tools/workspace/seed.ts"],
          isolate: false,
          testTimeout: 60_000,
          hookTimeout: 60_000,
        },
      },
      {
        extends: true,
        test: {
          name: "conformance",
          include: ["tools/conformance/**/*.test.ts"],
          setupFiles: ["tools/workspace/seed.ts"],
          testTimeout: 600_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
});
