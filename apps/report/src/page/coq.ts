// A claim's statement in Coq, with every definition that it uses.
import type { ClaimResult, ControlResult } from "@gpta/verify/replay";
import { list } from "../words.js";
import { type Content, html } from "./html.js";
import { row } from "./parts.js";
import type { Run } from "./run.js";

function listing(theorem: string, statement: string, definitions: readonly string[] = []): Content {
  return html`<div class="listing"><pre class="wraps" tabindex="0">Theorem ${theorem} :${"\n  "}${statement}.</pre>
    ${
      definitions.length > 0 &&
      html`<details class="aside"><summary>The ${definitions.length} definitions that it uses</summary>
        <pre tabindex="0">${definitions.join("\n\n")}</pre></details>`
    }</div>`;
}

export function coqStatement(result: ClaimResult | ControlResult, run: Run): Content {
  const definitionsFor = (statement: string) =>
    run.paper.coq?.definitionsFor(statement, "id" in result ? result.id : undefined);
  if (result.coq) {
    const { theorem, statement, axioms } = result.coq;
    const restsOn =
      axioms.length > 0
        ? html`It rests on no axioms but those of Coq’s real numbers: <span class="id">${list(axioms)}</span>.`
        : "It rests on no axiom.";
    return row(
      "In Coq",
      html`Coq accepted this theorem in this run. ${restsOn} ${listing(theorem, statement, definitionsFor(statement))}`,
    );
  }
  if (!("coqWouldProve" in result) || !result.coqWouldProve) return false;
  const { theorem, statement } = result.coqWouldProve;
  return row(
    "In Coq",
    html`Coq did not run, so this run has not checked the theorem below. With <code>--coq</code>, it does. ${listing(theorem, statement, definitionsFor(statement))}`,
  );
}
