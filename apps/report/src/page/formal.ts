// What the machine was really asked.
import { withCommas } from "@gpta/support";
import type { CertificateEntry, ClaimResult } from "@gpta/verify/replay";
import { type Content, html, type Markup } from "./html.js";
import { checkers, type Files, fileLink, row } from "./parts.js";
import { writtenProof } from "./written-proof.js";

/** Longer listings are cut, and later ones only linked: the page has to stay small. */
const MOST_CHARACTERS: number = 6000;
const MOST_LISTINGS: number = 8;

function listing(path: string, text: string | undefined): Markup {
  if (text === undefined) return html`<p class="refuted">The run has no file ${path}.</p>`;
  return html`<div class="listing"><pre class="wraps" tabindex="0">${text.slice(0, MOST_CHARACTERS).trimEnd()}</pre>
    ${text.length > MOST_CHARACTERS && html`<p class="aside">This is only the start. The whole is in ${fileLink(path)}.</p>`}</div>`;
}

/** How to read a statement that has rules. The statement itself says what each of its relations means. */
function rulesNote(text: string = ""): Content {
  return (
    /^rule /m.test(text) &&
    html`<p class="aside">A relation holds of just what its rules derive. The goals come last, and are what is proved:
      for all real values that meet the lines “given” and “assume”, the line “show” holds.</p>`
  );
}

function certified(certificate: CertificateEntry, listed: boolean, files: Files): Markup {
  const { name, statement, proof } = certificate;
  return html`<div class="files">${name}: statement ${fileLink(statement)}, certificate ${fileLink(proof)}</div>
    ${listed && [rulesNote(files.get(statement)), listing(statement, files.get(statement)), writtenProof(certificate, files)]}`;
}

function uncertified({ checks }: ClaimResult, files: Files): Content {
  const [first, ...others] = checks.flatMap(({ smt }) => smt);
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
export function formalStatements(claim: ClaimResult, files: Files): Markup {
  return row(
    "Formally",
    claim.certificates.length > 0
      ? claim.certificates.map((certificate, i) => certified(certificate, i < MOST_LISTINGS, files))
      : html`This run has no certificate for it, so the recheck does not cover it. ${uncertified(claim, files)}`,
  );
}
