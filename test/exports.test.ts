// A program written against a release must still compile. The fixtures hold each release's declarations.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder } from "../apps/cli/src/testing/gpta.js";
import { inside, ROOT, read } from "../scripts/lib/repository.js";

/** Lists of names and of steps may grow, and versions and limits may rise. */
const GROWTH: [RegExp, string][] = [
  [/^export type (Checker|ProcedureName|RejectionKind|Proof) =/gm, "export type $1 = Now.$1 |"],
  [/^(\t[\w ]+): \d+;$/gm, "$1: number;"],
];

/** A module that compiles only if today's package can stand in for the one that was declared so. */
function comparison(specifier: string, declarations: string): string {
  const grown = GROWTH.reduce((text, [from, to]) => text.replace(from, to), declarations);
  const named = (keywords) => [
    ...new Set(
      Array.from(grown.matchAll(new RegExp(`^export (?:${keywords}) (\\w+(?:<T>)?)`, "gm")), (m) => m[1]),
    ),
  ];
  const classes = named("declare class");
  // A class with private members is like no other. So its old members are compared, and all else means today's class.
  const released = grown
    .replace(/^\t(#private|private constructor\(\));\n/gm, "")
    .replace(/^export declare class (\w+)/gm, "type $1 = Now.$1;\ndeclare class Old$1")
    .replace(/ extends (?!Error)(\w+Error)/g, " extends Old$1");
  const hidden = (name) => new RegExp(`class ${name} [^}]*private constructor`).test(grown);
  const fits = (today, old) => `{ const kept: ${old} = null as unknown as ${today}; }`;
  return [
    `import * as Now from "${specifier}";`,
    released,
    ...named("declare function|declare const")
      .map((name) => name.replace("<T>", ""))
      .map((name) => fits(`typeof Now.${name}`, `typeof ${name}`)),
    ...named("interface|type")
      .map((name) => name.replace("<T>", "<number>"))
      .map((name) => fits(`Now.${name}`, name)),
    ...classes.flatMap((name) => [
      fits(`Now.${name}`, `Old${name}`),
      fits(`typeof Now.${name}`, hidden(name) ? `Omit<typeof Old${name}, "prototype">` : `typeof Old${name}`),
    ]),
    // Methods are compared loosely, so the names of a list are checked apart.
    ...named("type")
      .filter((name) => new RegExp(`type ${name} = (Now\\.\\w+ \\| )?"`).test(grown))
      .map((name) => fits(name, `Now.${name}`)),
  ].join("\n");
}

const folder = scratchFolder();

/** What the compiler objects to in these modules. */
function objections(modules: Record<string, string>): string {
  const files = Object.entries(modules).map(([name, text]) => {
    writeFileSync(join(folder, `${name}.mts`), text);
    return `${name}.mts`;
  });
  const built = (path) => [join(ROOT, path)];
  const paths = {
    "@gpta/claims/replay": built("packages/claims/dist/replay.d.ts"),
    "@gpta/verify/replay": built("packages/verify/dist/replay.d.ts"),
    "@gpta/report": built("apps/report/dist/index.d.ts"),
    "@gpta/*": built("packages/*/dist/index.d.ts"),
    "fraction.js": built("node_modules/fraction.js/fraction.d.mts"),
  };
  const compilerOptions = { strict: true, noEmit: true, skipLibCheck: true, module: "preserve", paths };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
  const { stdout, stderr } = spawnSync(join(ROOT, "node_modules/.bin/tsc"), ["--pretty", "false"], {
    cwd: folder,
    encoding: "utf8",
  });
  return stdout + stderr;
}

it.each(inside("test/fixtures/released-types"))("keeps every export of %s, with its type", (release) => {
  const modules = inside(release).map((path) => {
    const name = basename(path, ".d.ts");
    return [name, comparison(`@gpta/${name.replace(".", "/")}`, read(path))];
  });
  expect(objections(Object.fromEntries(modules))).toBe("");
});

it("notices an export that is gone, and each kind of changed type", () => {
  const changes = {
    gone: "export declare function vanished(): void;",
    argument: "export declare function not(of: string): unknown;",
    result: "export declare function variablesOf(formulas: never): number;",
    field: "export interface Term { readonly power: number }",
    member: "export declare class Rational {\n\t#private;\n\tvanished(): bigint;\n}",
    name: 'export type Comparison = "<" | "<=" | "=" | "!=" | ">=" | ">" | "~";',
  };
  const modules = Object.entries(changes).map(([name, text]) => [name, comparison("@gpta/kernel", text)]);
  const blamed = new Set(objections(Object.fromEntries(modules)).match(/^\w+(?=\.mts)/gm));
  expect(blamed).toEqual(new Set(Object.keys(changes)));
});
