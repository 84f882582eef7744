// A certificate's proof for people, as `gpta export --to text` writes it.
import { type CertificateEntry, proofAsText, writeStoredProof } from "@gpta/verify/replay";
import { type Content, html } from "./html.js";
import type { Files } from "./parts.js";

/** A longer proof is cut: the page has to stay small. */
const MOST_CHARACTERS: number = 12_000;

function textOf({ name, statement, proof }: CertificateEntry, files: Files): string | undefined {
  try {
    return proofAsText(writeStoredProof(name, files.get(statement) ?? "", files.get(proof) ?? ""));
  } catch (error) {
    // Files that are missing or wrong have no proof to show. The recheck says what is wrong with them.
    if (error instanceof Error && ["ProblemError", "Rejection", "SyntaxError"].includes(error.name))
      return undefined;
    throw error;
  }
}

/** A folded block. It leaves out the statement, which stands above it on the page. */
export function writtenProof(certificate: CertificateEntry, files: Files): Content {
  const text = textOf(certificate, files);
  if (text === undefined) return undefined;
  const proof = text.slice(Math.max(text.search(/^Proof\n/m), 0));
  const isCut = proof.length > MOST_CHARACTERS;
  const shown = isCut ? proof.slice(0, proof.lastIndexOf("\n", MOST_CHARACTERS)) : proof.trimEnd();
  return html`<details class="notes written-proof">
    <summary>The proof, written out</summary>
    <div class="listing"><pre tabindex="0">${shown}</pre></div>
    <p class="aside">${isCut ? "This is only the start. For the whole," : "For a file of its own,"} run
      <code>gpta export ${certificate.statement} ${certificate.proof} --to text</code> in this folder.
      <code>--to latex</code> and <code>--to coq</code> work too.</p>
  </details>`;
}
