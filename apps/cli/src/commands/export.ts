import { type Command, Option } from "commander";
import type { ExportOptions } from "../exporting/export.js";
import { examples, forceOption } from "../options.js";

const EXIT_CODES: string = `
Exit code: 0 if the proof was written, 1 if the kernel rejects the certificate, 2 for bad input,
and 3 for a problem that cannot be stated in Coq.`;

export function addExport(program: Command): void {
  program
    .command("export")
    .description("write a certificate as a Coq file, or as a proof for people")
    .argument("<file>", "a problem or a statement")
    .argument("<certificate>", "its certificate, from prove --certificate or verify --out")
    .addOption(
      new Option("--to <format>", "what to write").choices(["coq", "latex", "text"]).makeOptionMandatory(),
    )
    .option("--out <file>", "write it to a file, and not to standard output")
    .addOption(forceOption())
    .addHelpText("after", EXIT_CODES)
    .addHelpText(
      "after",
      examples(
        "export problem.txt proof.json --to coq --out Proof.v",
        "export problem.txt proof.json --to text",
      ),
    )
    .action(async (file: string, certificate: string, options: ExportOptions) => {
      const { exportProof } = await import("../exporting/export.js");
      await exportProof(file, certificate, options);
    });
}
