import type { Command } from "commander";
import { examples } from "../options.js";

export function addCheck(program: Command): void {
  program
    .command("check")
    .description("replay certificates with the kernel alone, without z3 or the prover")
    .argument("<dir-or-file>", "a folder that verify --out wrote, or a problem's file")
    .argument("[certificate]", "the certificate for that file")
    .option("--json", "print one JSON document")
    .addHelpText("after", examples("check out", "check problem.txt proof.json"))
    .action(async (source, certificate, options) =>
      certificate === undefined
        ? (await import("../paper/check.js")).checkFolder(source, options)
        : (await import("../proving/check-problem.js")).checkProblem(source, certificate, options),
    );
}
