// `npm start`: checks every claim, with Coq if there is one that works, and writes the report to out/.
import { spawnSync } from "node:child_process";
import { CoqMissingError, findCoq } from "@gpta/coq";

function coqFlags(): string[] {
  try {
    findCoq();
    return ["--coq"];
  } catch (error) {
    if (!(error instanceof CoqMissingError)) throw error;
    console.log(
      `${error.message}\nThis run goes on without it, and says which claims Coq would strengthen.\n`,
    );
    return [];
  }
}

const args: string[] = [
  "apps/cli/bin/gpta.js",
  "verify",
  "--out",
  "out",
  ...coqFlags(),
  ...process.argv.slice(2),
];
process.exitCode = spawnSync(process.execPath, args, { stdio: "inherit" }).status ?? 1;
