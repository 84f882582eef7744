import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig, type Plugin } from "vitest/config";

const packages = fileURLToPath(new URL("packages", import.meta.url));

// No test uses the network, and reading extra certificates can triple the time that each Node takes to start.
delete process.env.NODE_EXTRA_CA_CERTS;

// Tests of one package see the sources of the others. Tests of the command run what is built.
const resolve = {
  alias: [
    { find: /^@gpta\/(?!report)([a-z]+)$/, replacement: `${packages}/$1/src/index.ts` },
    { find: /^@gpta\/(?!report|cli)([a-z]+)\/([a-z-]+)$/, replacement: `${packages}/$1/src/$2.ts` },
  ],
};

const settings = {
  include: ["{packages,apps}/*/src/**/*.test.ts", "test/**/*.test.ts"],
  setupFiles: ["test/setup.ts"],
  // A guard against hangs, not a speed target: those are in the benchmarks.
  testTimeout: 180_000,
  hookTimeout: 180_000,
};

const wholeRun = { maxWorkers: "100%", globalSetup: ["test/missing-programs.ts", "test/shared-folder.ts"] };

/** Swaps each source file of a package for its build, which Node loads itself, and runs faster than vitest does. */
const builtPackages: Plugin = {
  name: "built-packages",
  enforce: "pre",
  async resolveId(source, importer) {
    const resolved = await this.resolve(source, importer);
    const built = resolved?.id.replace(/(\/packages\/[^/]+)\/src\/(.+)\.ts$/, "$1/dist/$2.js");
    return built && built !== resolved?.id && existsSync(built) ? built : resolved;
  },
};

/** The test files that replace a module. That works only on modules which vitest loads. */
function mockingTests(): string[] {
  const within = (folder: string, recursive: boolean): string[] =>
    readdirSync(folder, { recursive, encoding: "utf8" }).map(
      (name) => `${folder}/${name.replaceAll("\\", "/")}`,
    );
  const sources = ["packages", "apps"]
    .flatMap((folder) => within(folder, false))
    .map((path) => `${path}/src`);
  return ["test", ...sources.filter(existsSync)]
    .flatMap((folder) => within(folder, true))
    .filter((path) => path.endsWith(".test.ts") && /\bvi\.(mock|doMock)\(/.test(readFileSync(path, "utf8")));
}

// `npm test` has just built the packages, and says so with `--mode built`.
export default defineConfig(({ mode }) => {
  if (mode !== "built") return { resolve, test: { ...settings, ...wholeRun } };
  const mocking = mockingTests();
  const server = { deps: { external: [/\/packages\/[^/]+\/dist\//] } };
  const projects = [
    { resolve, plugins: [builtPackages], test: { ...settings, name: "built", exclude: mocking, server } },
    { resolve, test: { ...settings, name: "sources", include: mocking } },
  ];
  return { resolve, test: { ...wholeRun, projects } };
});
