// After `changeset version`: gives the packages' version to the root, which an install from git gets, and to the citation.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, read } from "./lib/repository.js";

const { version }: { version: string } = JSON.parse(read("apps/cli/package.json"));

for (const [file, place, value] of [
  ["package.json", /(?<=^ {2}"version": ")[^"]*/m, version],
  ["CITATION.cff", /(?<=^version: ).*/m, version],
  ["CITATION.cff", /(?<=^date-released: ).*/m, new Date().toISOString().slice(0, 10)],
] as const) {
  writeFileSync(join(ROOT, file), read(file).replace(place, value));
}
