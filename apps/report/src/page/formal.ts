// What the machine was really asked, and the proofs that its certificates give.

import { type WrittenProof, writeStoredProof } from "@gpta/export";
import { withCommas } from "@gpta/support";
import type { CertificateEntry, ClaimResult } from "@gpta/verify/replay";
import { stowed } from "./frame.js";
import { generatedProof } from "./generated-proof.js";
import { guideTo } from "./guide.js";
import { type Content, html, type Markup } from "./html.js";
import { checkers, type Files, fileLink, row } from "./parts.js";
import type { Run } from "./run.js";

/** A longer file is only linked. */
const MOST_CHARACTERS: number = 6000;

/** A query with this line asks only whether the assumptions can hold. */
const ONLY_ASSUMPTIONS: string = "(assert (not false))";

function listing(path: string, text: string | undefined): Content {
  if (text === undefined) return html`<p class="refuted">The run has no file ${path}.</p>`;
  return (
    text.length <= MOST_CHARACTERS &&
    html`<div class="listing"><pre class="wraps" tabindex="0">${text.trimEnd()}</pre></div>`
  );
}

/** How to read a statement that has rules. The statement itself says what each of its relations means. */
function rulesNote(text: string = ""): Content {
  return (
    /^rule /m.test(text) &&
    html`<p class="aside">A relation holds of just what its rules derive. The goals come last, and are what is proved:
      for all real values that meet the lines “given” and “assume”, the line “show” holds.</p>`
  );
}

/** What a certificate proves, if that is less than its claim. */
function partProvedBy({ name }: CertificateEntry, { id }: ClaimResult, run: Run): string | undefined {
  const [, n] = /^-n(\d+)$/.exec(name.slice(id.length)) ?? [];
  return n ? `the case n = ${n}` : guideTo(id, run).certifiedPart;
}

function proofIn({ name, statement, proof }: CertificateEntry, files: Files): WrittenProof | undefined {
  try {
    return writeStoredProof(name, files.get(statement) ?? "", files.get(proof) ?? "");
  } catch (error) {
    // Files that are missing or wrong have no proof to show. The recheck says what is wrong with them.
    if (error instanceof Error && ["ProblemError", "Rejection", "SyntaxError"].includes(error.name))
      return undefined;
    throw error;
  }
}

function proofFold(title: string, certificate: CertificateEntry, files: Files): Content {
  const proof = proofIn(certificate, files);
  return (
    proof &&
    html`<details class="generated">
      <summary>${title}</summary>
      ${generatedProof(proof, stowed)}
      <p class="aside">For a file of its own, run
        <code>gpta export ${certificate.statement} ${certificate.proof} --to text</code> in this folder.
        <code>--to latex</code> and <code>--to coq</code> work too.</p>
    </details>`
  );
}

/** The proof from a certificate that covers the whole claim. Those of its parts stand with its evidence. */
export function wholeProof(claim: ClaimResult, run: Run): Content {
  return claim.certificates
    .filter((certificate) => !partProvedBy(certificate, claim, run))
    .map((certificate) => proofFold("The proof that the kernel checked", certificate, run.files));
}

function certified(certificate: CertificateEntry, claim: ClaimResult, run: Run): Markup {
  const { name, statement, proof } = certificate;
  const part = partProvedBy(certificate, claim, run);
  const text = run.files.get(statement);
  return html`<div class="files">${part ? html`<strong>Only ${part}</strong>` : name}: statement ${fileLink(statement)},
      certificate ${fileLink(proof)}</div>
    ${rulesNote(text)}${listing(statement, text)}
    ${part && proofFold(`The proof of this part only: ${part}`, certificate, run.files)}`;
}

function uncertified({ checks, status }: ClaimResult, files: Files): Content {
  if (status === "refuted") return "The counterexample above decides it.";
  const [first, ...others] = checks
    .flatMap(({ smt }) => smt)
    .filter((path) => !files.get(path)?.includes(ONLY_ASSUMPTIONS));
  if (first !== undefined) {
    const which = others.length > 0 ? `The first of ${withCommas(others.length + 1)} queries` : "The query";
    return html`${which} to z3 is ${fileLink(first)}. ${listing(first, files.get(first))}`;
  }
  const by = checkers([...new Set(checks.flatMap(({ checkedBy }) => checkedBy))]);
  return by
    ? `No formula went to a solver. What was checked is what stands under Checks, by ${by}, and no more.`
    : "No check reached an answer.";
}

/** Each certificate's statement; or else the first query to z3; or else that there is no formula. */
export function formalStatements(claim: ClaimResult, run: Run): Markup {
  return row(
    "Formally",
    claim.certificates.length > 0
      ? claim.certificates.map((certificate) => certified(certificate, claim, run))
      : html`This run has no certificate for it, so the recheck does not cover it. ${uncertified(claim, run.files)}`,
  );
}
