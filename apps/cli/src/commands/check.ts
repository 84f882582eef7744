import type { Command } from "commander";
import { UsageError } from "../exit.js";
import { examples } from "../options.js";

export function addCheck(program: Command): void {
  program
    .command("check")
    .description("replay certificates with the kernel alone, without z3 or the prover")
    .argument("<dir-or-file>", "a folder that verify --out wrote, or a problem's file")
    .argument("[certificate]", "the certificate for that file")
    .option("--file <paper>", "fail unless the folder's statements are those of this paper")
    .option("--json", "print one JSON document")
    .addHelpText("after", examples("check out", "check out --file paper.txt", "check problem.txt proof.json"))
    .action(async (source, certificate, options) => {
      if (certificate === undefined) return (await import("../paper/check.js")).checkFolder(source, options);
      if (options.file !== undefined)
        throw new UsageError("--file goes with a folder that verify wrote, and not with a certificate.");
      return (await import("../proving/check-problem.js")).checkProblem(source, certificate, options);
    });
}
