// A release must give every package one version, or the packages would ask for versions that do not exist.
import { expect, it } from "vitest";
import { inside, read, WORKSPACES } from "../scripts/lib/repository.js";

const manifests = [".", ...WORKSPACES].map((folder) => JSON.parse(read(`${folder}/package.json`)));
const [{ version }] = manifests;

it.each(manifests)("$name has the one version, and asks for it of the others", (manifest) => {
  expect(manifest.version).toBe(version);
  for (const [name, range] of Object.entries({ ...manifest.dependencies, ...manifest.devDependencies }))
    if (name.startsWith("@gpta/")) expect(range, name).toBe(`^${version}`);
});

it("has changesets that name only our packages, and none that leaves version 0", () => {
  const bumps = version.startsWith("0.") ? ["patch", "minor"] : ["patch", "minor", "major"];
  const allowed = manifests.slice(1).flatMap(({ name }) => bumps.map((bump) => `"${name}": ${bump}`));
  for (const path of inside(".changeset").filter((file) => file.endsWith(".md"))) {
    const lines = read(path).split("---")[1].trim().split(/\r?\n/);
    expect(
      lines.filter((line) => !allowed.includes(line)),
      path,
    ).toEqual([]);
  }
});
