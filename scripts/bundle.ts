// Bundles the built command into standalone/. An install from a git URL gets the root package without its
// workspaces, so this is what it runs. z3 and highs load WebAssembly by path, and stay dependencies.
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import cli from "../apps/cli/package.json" with { type: "json" };
import root from "../package.json" with { type: "json" };

rmSync("standalone", { recursive: true, force: true });
await build({
  entryPoints: { gpta: "apps/cli/bin/gpta.js", "z3-process": "packages/smt/dist/z3-process.js" },
  outdir: "standalone/cli/dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external: Object.keys(root.dependencies),
  // Go through each package's `exports`, and not the paths to the sources that the root's tsconfig has.
  tsconfigRaw: {},
  // Some dependencies are CommonJS, and require Node's modules.
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
});
// The command reads its version from the manifest above its own folder.
writeFileSync("standalone/cli/package.json", `${JSON.stringify({ type: "module", version: cli.version })}\n`);
// The claims read their Coq sources from two folders above their code.
cpSync("packages/claims/coq", "standalone/coq", { recursive: true });
