import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT: string = fileURLToPath(new URL("../..", import.meta.url));

/** The text of a file, by its path from the root. */
export function read(path: string): string {
  return readFileSync(join(ROOT, path), "utf8");
}

/** The paths, from the root, of what a folder holds. */
export function inside(folder: string): string[] {
  return readdirSync(join(ROOT, folder))
    .sort()
    .filter((name) => !name.startsWith("."))
    .map((name) => `${folder}/${name}`);
}

export const WORKSPACES: readonly string[] = ["packages", "apps"].flatMap(inside);

/** Every page of the manual. */
export const PAGES: readonly string[] = [
  "README.md",
  ...["docs", "docs/proofs"].flatMap(inside).filter((path) => path.endsWith(".md")),
  ...WORKSPACES.map((workspace) => `${workspace}/README.md`),
];
