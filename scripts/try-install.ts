// Installs the packages outside the checkout, from their tarballs and from git, and uses them there.
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import root from "../package.json" with { type: "json" };
import { agrees, type Program, programsIn } from "./lib/examples.js";
import { PAGES, ROOT } from "./lib/repository.js";
import { tryCommand, tryExamplePaper } from "./lib/try-command.js";
import { emptyFolder, npm, projectWith, run } from "./lib/user.js";

function step(what: string, job: () => void): void {
  const start = performance.now();
  job();
  console.log(`ok: ${what} (${((performance.now() - start) / 1000).toFixed(0)} s)`);
}

const packed: string = emptyFolder("tarballs");
npm(ROOT, "pack", "--workspaces", "--pack-destination", packed);
const tarballs: string[] = readdirSync(packed).map((file) => join(packed, file));

step("each package passes publint --strict", () => {
  for (const tarball of tarballs) run(ROOT, join(ROOT, "node_modules/.bin/publint"), "--strict", tarball);
});

step("core and kernel bring in neither z3 nor highs", () => {
  const project = projectWith(
    "light",
    ...tarballs.filter((file) => /gpta-(core|kernel|support)-\d/.test(file)),
  );
  const heavy = Object.keys(root.dependencies).filter((name) =>
    existsSync(join(project, "node_modules", name)),
  );
  if (heavy.length > 0) throw new Error(`They bring in ${heavy.join(" and ")}.`);
});

const tools: string[] = (["typescript", "@types/node"] as const).map(
  (name) => `${name}@${root.devDependencies[name]}`,
);
const project: string = projectWith("from tarballs", ...tarballs, ...tools);

step("the command works from the tarballs", () => tryCommand(project));

step("a claim of the example paper verifies, replays and exports there", () => tryExamplePaper(project));

step("the manual's programs compile as strict TypeScript against the tarballs, and run", () => {
  const programs: Program[] = PAGES.flatMap(programsIn);
  for (const { name, source } of programs) writeFileSync(join(project, `${name}.ts`), source);
  const compilerOptions = { strict: true, module: "nodenext", target: "es2022", types: ["node"] };
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions, include: ["*.ts"] }));
  npm(project, "exec", "--no", "--", "tsc");
  for (const { name, prints } of programs) {
    const output = run(project, process.execPath, `${name}.js`);
    if (!agrees(prints, output)) throw new Error(`${name} prints:\n${output}`);
  }
});

step("the command works from a git URL, at the last commit", () => {
  tryCommand(
    projectWith("from git", "--allow-git=root", `git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}`),
  );
});
