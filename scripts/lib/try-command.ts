// Tries each command of an installed gpta.
import { deepStrictEqual } from "node:assert";
import { cpSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readProject } from "@gpta/coq";
import { hasProgram } from "../../test/programs.js";
import { ROOT } from "./repository.js";
import { npm } from "./user.js";

const PAPER: string = "claim reciprocal\nassume x > 0\nshow x + 1/x >= 2\n";

/** Each command, and something that it must say. The inputs are small: what is on trial is the installation. */
const COMMANDS: readonly (readonly [command: string, says: string])[] = [
  ["verify eq-9 conjecture-2 --out résultats", "Every status is the expected one."],
  ["check résultats", "accepted  eq-9"],
  ["verify --file paper.txt --out own", "Every status is the expected one."],
  ["check own --file paper.txt", "The kernel accepted"],
  ["prove examples/means.txt --require-certificate --certificate means.json", "the kernel"],
  ["export examples/means.txt means.json --to coq", "Qed."],
  ["export examples/means.txt means.json --to latex", "\\begin{"],
  ["plan examples/samples.csv", "Plan for 40 samples"],
  ["run start day.json examples/samples.csv --max-pool 10 --out round.xlsx", "Test now"],
  ["run record day.json T1=neg", "Recorded 1 result"],
];

function tryCoq(project: string, gpta: (command: string) => string): void {
  for (const command of ["verify recurrence --out with-coq", "verify --file paper.txt"]) {
    const { ok, claims } = JSON.parse(gpta(`${command} --coq --json`));
    if (!ok || !claims[0].checkedBy.includes("coq")) throw new Error(`Coq did not check gpta ${command}.`);
  }
  // `npm start` compiles all of the sources. Here it is enough that the same ones were shipped.
  deepStrictEqual(
    readProject(join(project, "with-coq/coq"), "GPTA"),
    readProject(join(ROOT, "packages/claims/coq"), "GPTA"),
  );
}

export function tryCommand(project: string): void {
  const gpta = (command: string): string => npm(project, "exec", "--no", "--", "gpta", ...command.split(" "));
  cpSync(join(ROOT, "examples"), join(project, "examples"), { recursive: true });
  writeFileSync(join(project, "paper.txt"), PAPER);
  for (const [command, says] of COMMANDS) {
    const output = gpta(command);
    if (!output.includes(says)) throw new Error(`gpta ${command} does not say "${says}":\n${output}`);
  }
  for (const folder of ["résultats", "own"]) statSync(join(project, folder, "index.html"));
  if (hasProgram("coq")) tryCoq(project, gpta);
  else console.log("Left out verify --coq, since there is no Coq.");
}
