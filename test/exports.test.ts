// Each library exports just what its README documents. `npm run reference` checks the doc comments.
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT, read, WORKSPACES } from "../scripts/lib/repository.js";

/**
 * The functions, classes and constants that a README does not name in code, and the functions that its tables of
 * exports name in vain. A name such as `print…` stands for all that start so.
 */
function mismatches(readme, exported) {
  const namesIn = (text) =>
    (text.match(/```.*?```|`[^`]*`/gs) ?? []).flatMap((code) => code.match(/\w+…?/g) ?? []);
  const covers = (name, one) => (name.endsWith("…") ? one.startsWith(name.slice(0, -1)) : name === one);
  const named = namesIn(readme);
  const promised = (readme.match(/^\| (exports?|function) \|.*\n(\|.*\n)+/gm) ?? [])
    .flatMap((table) => table.match(/^\|[^|]*/gm))
    .flatMap((cell) => cell.match(/(?<=(?:^\||,|and|other) `)[a-z]\w*…?(?=[`(])/g) ?? []);
  return {
    undocumented: exported.filter((one) => !named.some((name) => covers(name, one))),
    missing: promised.filter((name) => !exported.some((one) => covers(name, one))),
  };
}

it("finds an export that is not documented, and a documented one that is gone", () => {
  const readme =
    "It can parse.\n\n| export | job |\n| --- | --- |\n| `print…`, `gone(text)` | uses `other` |\n";
  expect(mismatches(readme, ["parse", "printAll"])).toEqual({ undocumented: ["parse"], missing: ["gone"] });
});

it.each(WORKSPACES.filter((workspace) => !/cli|support/.test(workspace)))(
  "%s exports what its README documents",
  async (workspace) => {
    const exported = new Set();
    for (const entry of Object.values(JSON.parse(read(`${workspace}/package.json`)).exports)) {
      const source = entry.default.replace("dist", "src").replace(/js$/, "ts");
      for (const name of Object.keys(await import(join(ROOT, workspace, source)))) exported.add(name);
    }
    const readme = `${workspace}/README.md`;
    const { undocumented, missing } = mismatches(read(readme), [...exported]);
    const toDo = [
      ...undocumented.map((name) => `Name \`${name}\`, in backticks, in ${readme}, or stop exporting it.`),
      ...missing.map((name) => `Take \`${name}\` out of the table in ${readme}, or export it.`),
    ];
    expect(toDo).toEqual([]);
  },
);
