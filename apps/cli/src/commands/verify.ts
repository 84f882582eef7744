import type { Command } from "commander";
import { examples, forceOption, seconds, wholeNumber } from "../options.js";

export function addVerify(program: Command): void {
  program
    .command("verify")
    .description("check the paper's claims, and say which hold")
    .argument("[claims...]", "the ids of the claims to check, with what they depend on (default: all)")
    .option("--file <paper>", "check the claims of your own paper, from this file")
    .option("--coq", "have Coq check the proofs too (coqc or rocq on PATH, or in GPTA_COQC)")
    .option("--out <dir>", "write the page, report.json, the certificates and the SMT-LIB queries here")
    .option(
      "--max-n <n>",
      "take each bounded or tested check to this many units, up to its ceiling",
      wholeNumber(1),
    )
    .option(
      "--timeout <seconds>",
      "the time for each query to z3, or each goal of --file (default: 60); if given, also for each file of Coq",
      seconds,
    )
    .addOption(forceOption())
    .option("--json", "print one JSON document")
    .addHelpText(
      "after",
      examples("verify --out out", "verify --coq theorem-2", "verify --file paper.txt --out out"),
    )
    .action(async (claims, options) => (await import("../paper/verify.js")).runVerify(claims, options));
}
