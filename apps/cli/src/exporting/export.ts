import { basename } from "node:path";
import { ExportError, exportToCoq, proofAsLatex, proofAsText, writeProof } from "@gpta/export";
import { Rejection } from "@gpta/kernel";
import { checkCertificate, type ParsedProblem } from "@gpta/syntax";
import { Exit, UsageError } from "../exit.js";
import { inputName } from "../files.js";
import { print, warn } from "../output.js";
import { notesOnEarlierReading, readCertifiedProblem } from "../proving/inputs.js";
import { type SignedKind, signedBy } from "../writing/checksum.js";
import { checkOutput, writeOutput } from "../writing/output.js";

export interface ExportOptions {
  readonly to: "coq" | "latex" | "text";
  readonly out?: string | undefined;
  readonly force?: boolean | undefined;
}

const EXPORT: SignedKind = signedBy("export");

/** Where each format takes the sentence with its checksum. */
const WITH_SENTENCE: Readonly<Record<ExportOptions["to"], (text: string, sentence: string) => string>> = {
  coq: (text, sentence) => `${text}\n(* ${sentence}. *)\n`,
  latex: (text, sentence) => text.replace("\n", `\n% ${sentence}.\n`),
  text: (text, sentence) => `${text}\n${sentence}.\n`,
};

/** Each has the kernel check the certificate first. */
const WRITERS: Readonly<
  Record<ExportOptions["to"], (problem: ParsedProblem, certificate: unknown) => string>
> = {
  coq(problem, certificate) {
    checkCertificate(problem, certificate);
    return exportToCoq(problem, certificate).source.text;
  },
  latex: (problem, certificate) => proofAsLatex(writeProof(problem, certificate)),
  text: (problem, certificate) => proofAsText(writeProof(problem, certificate)),
};

/** Coq takes a file's name for that of its module. */
function adviseOnName(path: string): void {
  if (/^[\p{L}_][\p{L}\d_']*\.v$/u.test(basename(path))) return;
  warn(
    `note: coqc needs a name of letters, digits and underscores that ends in .v, such as Proof.v. Rename ${path} first.`,
  );
}

/** The work of `gpta export`. */
export async function exportProof(
  file: string,
  path: string,
  { to, out = "-", force }: ExportOptions,
): Promise<void> {
  if (file === "-" && path === "-") {
    throw new UsageError(
      "standard input cannot be both the problem and the certificate. Name a file for one.",
    );
  }
  const output = { path: out, kind: EXPORT, inputs: [file, path], force };
  if (out !== "-") await checkOutput(output);
  const { problem, certificate } = await readCertifiedProblem(file, path);
  for (const note of notesOnEarlierReading(problem.notes)) warn(note);
  let text: string;
  try {
    text = WRITERS[to](problem, await certificate);
  } catch (error) {
    if (error instanceof ExportError) {
      warn(
        `${inputName(file)}: ${error.message}. The kernel accepts the certificate, and --to latex or --to text writes its proof.`,
      );
      process.exitCode = Exit.noVerdict;
      return;
    }
    if (!(error instanceof Rejection)) throw error;
    if (error.kind === "limit") {
      throw new UsageError(
        `${inputName(path)}: past a limit at ${error.message}. Prove the goals in smaller files.`,
      );
    }
    warn(
      `${inputName(path)}: rejected: ${error.message}\nThe certificate does not prove this problem, so nothing was written.`,
    );
    process.exitCode = Exit.against;
    return;
  }
  const signed = EXPORT.sign((sentence) => WITH_SENTENCE[to](text, sentence));
  if (out === "-") return print([signed.trimEnd()]);
  await writeOutput(output, signed);
  if (to === "coq") adviseOnName(out);
}
