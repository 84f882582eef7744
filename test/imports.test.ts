// biome.json holds the direction of imports. This shows that it refuses what it should.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder } from "../apps/cli/src/testing/gpta.js";
import { ROOT, read, WORKSPACES } from "../scripts/lib/repository.js";

const cwd = scratchFolder();
for (const file of ["biome.json", ".gitignore"]) cpSync(join(ROOT, file), join(cwd, file));

function lint(workspace: string, imported: string) {
  const file = join(cwd, workspace, "src/probe.ts");
  mkdirSync(dirname(file), { recursive: true });
  cpSync(join(ROOT, workspace, "package.json"), join(cwd, workspace, "package.json"));
  writeFileSync(file, `export { x } from "${imported}";\n`);
  const biome = join(ROOT, "node_modules/@biomejs/biome/bin/biome");
  return spawnSync(process.execPath, [biome, "lint", "--colors=off", file], { cwd, encoding: "utf8" });
}

it.each([
  ["packages/core", "@gpta/kernel"],
  ["packages/kernel", "@gpta/core"],
  ["packages/smt", "@gpta/core"],
  ["packages/claims", "@gpta/prover"],
  ["packages/verify", "@gpta/core"],
  ["packages/verify", "@gpta/claims"],
  ["packages/coq", "@gpta/core"],
  ["packages/syntax", "../../kernel/src/index.js"],
  ["apps/report", "@gpta/cli"],
])("%s may not import %s", (workspace, imported) => {
  expect(lint(workspace, imported).stderr).toContain("noRestrictedImports");
});

it.each(["core", "kernel", "syntax", "enumerate", "units", "prover", "decide", "export"])(
  "%s may not import Node's modules",
  (name) => {
    expect(lint(`packages/${name}`, "node:fs").stderr).toContain("noNodejsModules");
  },
);

it("allows an import in the right direction", () => {
  expect(lint("packages/syntax", "@gpta/kernel")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^Checked 1 file.*\s*$/),
  });
});

it("refuses a cycle, even of types", () => {
  mkdirSync(join(cwd, "packages/core/src"), { recursive: true });
  writeFileSync(
    join(cwd, "packages/core/src/other.ts"),
    'import type { x } from "./probe.js";\nexport type Y = x;\n',
  );
  expect(lint("packages/core", "./other.js").stderr).toContain("noImportCycles");
});

it("has a rule for every workspace", () => {
  for (const workspace of WORKSPACES) expect(read("biome.json")).toContain(`"${workspace}/src/**"`);
});
