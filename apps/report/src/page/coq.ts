// A claim's statement in Coq, with every definition that it uses.
import type { ClaimResult, ControlResult } from "@gpta/verify/replay";
import { list } from "../words.js";
import { type Content, html, type Markup } from "./html.js";
import { fileLink, row } from "./parts.js";
import type { Run } from "./run.js";

/** A name of the Coq sources, as a link to the file that declares it. */
export function coqLink(name: string, { coqNames }: Run): Markup | undefined {
  const path = coqNames.get(name);
  return path === undefined ? undefined : fileLink(path, name);
}

function provedIn(theorem: string, id: string | undefined, run: Run): Content {
  const exported = id === undefined ? undefined : run.paper.coq?.fileOf?.(id);
  const path = exported === undefined ? run.coqNames.get(theorem) : `coq/${exported}`;
  return path !== undefined && html`Its proof is in ${fileLink(path)}.`;
}

function listing(theorem: string, statement: string, definitions: readonly string[] = []): Content {
  return html`<div class="listing"><pre class="wraps" tabindex="0">Theorem ${theorem} :${"\n  "}${statement}.</pre>
    ${
      definitions.length > 0 &&
      html`<details class="aside"><summary>The ${definitions.length} definitions that it uses</summary>
        <pre tabindex="0">${definitions.join("\n\n")}</pre></details>`
    }</div>`;
}

export function coqStatement(result: ClaimResult | ControlResult, run: Run): Content {
  const id = "id" in result ? result.id : undefined;
  const definitionsFor = (statement: string) => run.paper.coq?.definitionsFor(statement, id);
  if (result.coq) {
    const { theorem, statement, axioms } = result.coq;
    const restsOn =
      axioms.length > 0
        ? html`It rests on no axioms but those of Coq’s real numbers: <span class="id">${list(axioms)}</span>.`
        : "It rests on no axiom.";
    return row(
      "In Coq",
      html`Coq accepted this theorem in this run. ${provedIn(theorem, id, run)} ${restsOn} ${listing(theorem, statement, definitionsFor(statement))}`,
    );
  }
  if (!("coqWouldProve" in result) || !result.coqWouldProve) return false;
  const { theorem, statement } = result.coqWouldProve;
  return row(
    "In Coq",
    html`Coq did not run, so this run has not checked the theorem below. With <code>--coq</code>, it does. ${provedIn(theorem, id, run)} ${listing(theorem, statement, definitionsFor(statement))}`,
  );
}
