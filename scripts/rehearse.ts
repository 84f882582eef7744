// Rehearses a release of the last commit against a throwaway registry on loopback. It publishes nowhere else.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { basename, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ROOT, read, WORKSPACES } from "./lib/repository.js";
import { tryCommand } from "./lib/try-command.js";
import { emptyFolder, npm, projectWith, run } from "./lib/user.js";

const ATTEMPTS_TO_REACH: number = 60;

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  server.close();
  return port;
}

const address: string = `127.0.0.1:${await freePort()}`;
const url: string = `http://${address}/`;

const home: string = projectWith("registry", "verdaccio@~6.1");
const settings: object = {
  storage: "storage",
  max_body_size: "50mb",
  packages: { "@gpta/*": { access: "$all", publish: "$all" } },
  log: { type: "stdout", level: "error" },
};
writeFileSync(join(home, "config.json"), JSON.stringify(settings));
const registry: ChildProcess = spawn(
  process.execPath,
  ["node_modules/verdaccio/bin/verdaccio", "--config", "config.json", "--listen", address],
  { cwd: home, stdio: "ignore" },
);

try {
  for (
    let attempt = 0;
    !(await fetch(`${url}-/ping`).then(
      ({ ok }) => ok,
      () => false,
    ));
    attempt++
  ) {
    if (attempt === ATTEMPTS_TO_REACH) throw new Error("The registry did not start.");
    await sleep(500);
  }
  const clone = emptyFolder("clone");
  run(clone, "git", "clone", "--quiet", ROOT, ".");
  npm(clone, "ci", "--prefer-offline");
  const isVersioned = readdirSync(join(clone, ".changeset")).every((file) => !file.endsWith(".md"));
  if (!isVersioned) npm(clone, "run", "version-packages");
  const versions = [".", ...WORKSPACES].map(
    (folder): string => JSON.parse(readFileSync(join(clone, folder, "package.json"), "utf8")).version,
  );
  if (new Set(versions).size > 1) throw new Error(`The packages' versions differ: ${versions.join(", ")}.`);

  // From here on, the clone knows no registry but this one.
  const usual = npm(clone, "config", "get", "registry").trim();
  appendFileSync(
    join(clone, ".npmrc"),
    `registry=${url}\n@gpta:registry=${url}\n//${address}/:_authToken=rehearsal\n`,
  );
  process.env.npm_config_registry = url;
  console.log(npm(clone, "run", "release", "--", "--no-git-tag"));
  process.env.npm_config_registry = usual;

  for (const workspace of WORKSPACES) {
    const { name, exports } = JSON.parse(read(`${workspace}/package.json`));
    const alone = projectWith(basename(workspace), `--@gpta:registry=${url}`, name);
    for (const entry of Object.keys(exports).filter((path) => !path.endsWith(".json"))) {
      run(alone, process.execPath, "--input-type=module", "--eval", `import "${name}${entry.slice(1)}";`);
    }
    console.log(`ok: ${name} installs alone, and loads`);
  }
  tryCommand(projectWith("user", `--@gpta:registry=${url}`, "@gpta/cli"));
  console.log("ok: the published command installs and works");
} finally {
  registry.kill();
}
