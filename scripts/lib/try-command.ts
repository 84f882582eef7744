// Tries each command of an installed gpta.
import { deepStrictEqual, match } from "node:assert";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readProject } from "@gpta/coq";
import { hasProgram } from "../../test/programs.js";
import { ROOT } from "./repository.js";
import { npm } from "./user.js";

const PAPER: string = "claim reciprocal\nassume x > 0\nshow x + 1/x >= 2\n";

/** Commands, each with something that it must say. */
type Trials = readonly (readonly [command: string, says: string])[];

/** The inputs are small, since what is on trial is the installation. */
const COMMANDS: Trials = [
  ["verify eq-9 conjecture-2 --out résultats", "Every status is the expected one."],
  ["check résultats", "accepted  eq-9"],
  ["verify --file paper.txt --out own", "Every status is the expected one."],
  ["check own --file paper.txt", "The kernel accepted"],
  ["prove examples/means.txt --require-certificate --certificate means.json", "the kernel"],
  ["export examples/means.txt means.json --to coq", "Qed."],
  ["export examples/means.txt means.json --to latex", "\\begin{"],
  ["playground --out playground.html", "The playground is"],
  ["plan examples/samples.csv", "Plan for 40 samples"],
  ["run start day.json examples/samples.csv --max-pool 10 --out round.xlsx", "Test now"],
  ["run record day.json T1=neg", "Recorded 1 result"],
  ["estimate day.json", "95% interval"],
];

/** One claim will do: the tests prove them all. */
const EXAMPLE_PAPER: Trials = [
  ["verify closed-form --file examples/pooling-paper.txt --out example", "Every status is the expected one."],
  ["check example", "The kernel accepted"],
  ["export example/certificates/closed-form.txt example/certificates/closed-form.json --to coq", "Qed."],
];

function gpta(project: string, command: string): string {
  return npm(project, "exec", "--no", "--", "gpta", ...command.split(" "));
}

function tryEach(project: string, trials: Trials): void {
  cpSync(join(ROOT, "examples"), join(project, "examples"), { recursive: true });
  for (const [command, says] of trials) {
    const output = gpta(project, command);
    if (!output.includes(says)) throw new Error(`gpta ${command} does not say "${says}":\n${output}`);
  }
}

function tryCoq(project: string): void {
  for (const command of ["verify recurrence --max-n 2 --out with-coq", "verify --file paper.txt"]) {
    const { ok, claims } = JSON.parse(gpta(project, `${command} --coq --json`));
    if (!ok || !claims[0].checkedBy.includes("coq")) throw new Error(`Coq did not check gpta ${command}.`);
  }
  // `npm start` compiles all of the sources. Here it is enough that the same ones were shipped.
  deepStrictEqual(
    readProject(join(project, "with-coq/coq"), "GPTA"),
    readProject(join(ROOT, "packages/claims/coq"), "GPTA"),
  );
}

export function tryCommand(project: string): void {
  writeFileSync(join(project, "paper.txt"), PAPER);
  tryEach(project, COMMANDS);
  for (const page of ["résultats/index.html", "own/index.html", "playground.html"])
    match(readFileSync(join(project, page), "utf8"), /<script/);
  if (hasProgram("coq")) tryCoq(project);
  else console.log("Left out verify --coq, since there is no Coq.");
}

export function tryExamplePaper(project: string): void {
  tryEach(project, EXAMPLE_PAPER);
}
