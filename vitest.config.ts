import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("packages", import.meta.url));

// No test uses the network, and reading extra certificates can triple the time that each Node takes to start.
delete process.env.NODE_EXTRA_CA_CERTS;

export default defineConfig({
  // Tests of one package see the sources of the others. Tests of the command run what is built.
  resolve: {
    alias: [
      { find: /^@gpta\/(?!report)([a-z]+)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: /^@gpta\/(?!report|cli)([a-z]+)\/([a-z-]+)$/, replacement: `${packages}/$1/src/$2.ts` },
    ],
  },
  test: {
    include: ["{packages,apps}/*/src/**/*.test.ts", "test/**/*.test.ts"],
    maxWorkers: "100%",
    globalSetup: ["test/missing-programs.ts", "test/shared-folder.ts"],
    setupFiles: ["test/setup.ts"],
    // A guard against hangs, not a speed target: those are in the benchmarks.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
