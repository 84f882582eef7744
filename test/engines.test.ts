// npm refuses to install here on a Node that any dependency rules out, so the stated versions must suit them all.
import { subset } from "semver";
import { expect, it } from "vitest";
import { read, WORKSPACES } from "../scripts/lib/repository.js";

const { packages } = JSON.parse(read("package-lock.json"));
const nodeOf = (folder) => JSON.parse(read(`${folder}/package.json`)).engines.node;

/** The dependencies that rule out some Node of this range. */
const objecting = (range, isInstalled) =>
  Object.keys(packages).filter(
    (path) =>
      path !== "" && isInstalled(packages[path]) && !subset(range, packages[path].engines?.node ?? "*"),
  );

it("installs in a checkout on every Node that the README states", () => {
  expect(objecting(nodeOf("."), () => true)).toEqual([]);
  expect(objecting(">=20.19", () => true)).not.toEqual([]);
  const stated = /With Node .*/.exec(read("README.md"))[0];
  expect(stated.match(/\d+(\.\d+)?/g)).toEqual(nodeOf(".").match(/\d+(\.\d+)?/g));
});

it.each(WORKSPACES)("%s installs on every Node that it states", (workspace) => {
  expect(objecting(nodeOf(workspace), ({ dev }) => !dev)).toEqual([]);
});
