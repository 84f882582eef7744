// Lays out an exported file: the statement, the checker, the certificate, and the theorems.
import type { ParsedProblem } from "@gpta/syntax";
import { Preamble } from "./certificate/obligations.js";
import { ExportError } from "./errors.js";
import { functionLibrary } from "./functions/index.js";
import { libraryFor } from "./library/select.js";
import { comment, Names } from "./names.js";
import { NoProof } from "./proof/script.js";
import { Glossary } from "./statement/terms.js";
import { expandedTheorems } from "./theorems/expanded.js";
import { plainTheorems } from "./theorems/plain.js";
import { ruleTheorems } from "./theorems/rules.js";
import type { Theorems } from "./theorems/theorem.js";

/** An exported Coq file, and the theorems that it proves. */
export interface CoqExport {
  readonly source: { readonly path: string; readonly text: string };
  /** One for each goal of the problem, as `checkTheorems` of `@gpta/coq` takes them. */
  readonly goals: readonly {
    readonly theorem: string;
    readonly provedIn: string;
    readonly statedIn: string;
    readonly statement: string;
  }[];
}

/** What one problem adds to a file. */
interface Sections {
  readonly definitions: readonly string[];
  readonly proofs: readonly string[];
  readonly theorems: readonly { readonly name: string; readonly statement: string }[];
}

const INTRODUCTION: string = `(** Written by gpta. It needs Coq 8.16 or later, or Rocq, with the standard library and nothing else.

    Only the module Statement has to be read, with the definitions before it. In Coq, x / 0 and ln 0 have values, so a
    statement also says that its terms are defined. Every term is a real, and an index is one that is whole.
    The rest is a checker of certificates with its proof, the certificate, and the way from there to the statement. *)`;

function theoremsOf(
  problem: ParsedProblem,
  certificate: unknown,
  preamble: Preamble,
  glossary: Glossary,
): Theorems {
  try {
    if (problem.format === "smt-lib" && problem.expanded)
      return expandedTheorems(problem.expanded, certificate, preamble, glossary);
    if (problem.format !== "statement") return plainTheorems(problem, certificate, preamble, glossary);
    return ruleTheorems(problem.written, problem.expanded, certificate, preamble, glossary);
  } catch (error) {
    if (error instanceof NoProof)
      throw new ExportError(`no way was found to prove ${error.message} from the certificate`);
    if (error instanceof RangeError && /stack/.test(error.message))
      throw new ExportError("a term is nested too deeply, once it is written out");
    throw error;
  }
}

function sectionsOf(problem: ParsedProblem, certificate: unknown): Sections {
  const names = new Names();
  const [preamble, glossary] = [new Preamble(names), new Glossary(names)];
  const { theorems: all, definitions, lemmas } = theoremsOf(problem, certificate, preamble, glossary);
  const theorems = all.map((theorem) => ({
    ...theorem,
    name: names.fresh(theorem.name),
    type: names.fresh(`${theorem.name}_statement`),
  }));
  const stated = [
    ...glossary.sentences,
    ...definitions,
    ...theorems.map(
      ({ title, type, statement }) => `${comment(title)}\nDefinition ${type} : Prop :=\n  ${statement}.`,
    ),
  ];
  const words = new Set(stated.flatMap((text) => text.match(/[\w']+/g) ?? []));
  const renamed = [...names.changed].filter(([name]) => words.has(name));
  return {
    definitions: [...renamed.map(([name, own]) => comment(`${name} stands for ${own}`)), ...stated],
    proofs: [
      ...preamble.sentences,
      ...lemmas,
      ...theorems.map(({ name, type, proof }) => `Theorem ${name} : ${type}.\nProof. exact (${proof}). Qed.`),
    ],
    theorems,
  };
}

/** The sentences that load what these lemmas need. */
function headerFor(lemmas: readonly string[]): string {
  const uses = (words: RegExp): boolean => lemmas.some((lemma) => words.test(lemma));
  const maps = uses(/PositiveMap/) ? " FMapPositive" : "";
  const searches = uses(/\b[ln][ri]a\b/);
  return [
    'Set Warnings "-deprecated-from-Coq,-deprecated-missing-stdlib,-non-recursive,-non-full-mutual,-abstract-large-number,-register-all".',
    `From Coq Require Import Bool List ZArith QArith Qreals Ring_polynom${maps} Reals${searches ? " Lra Lia" : ""}.`,
    "Import ListNotations.",
    "Open Scope R_scope.",
    ...(searches ? ["Unset Lia Cache.", "Unset Nia Cache.", "Unset Nra Cache."] : []),
  ].join("\n");
}

/** What has to stand before these texts: the header, the definitions that a statement may use, and the lemmas. */
export function libraryOf(texts: readonly string[]): { header: string; notions: string[]; lemmas: string[] } {
  const checker = libraryFor(texts);
  const functions = functionLibrary([...texts, ...checker]);
  const lemmas = [...functions.lemmas, ...checker];
  return {
    header: headerFor([...functions.definitions, ...lemmas, ...texts]),
    notions: functions.definitions,
    lemmas,
  };
}

/**
 * A Coq file that states the problem as it was written, and proves it from the certificate. The certificate is not
 * checked here: a wrong one gives a file that does not compile. Throws a `Rejection` for one that is malformed, and an
 * {@link ExportError} for a problem that cannot be stated.
 */
export function exportToCoq(
  problem: ParsedProblem,
  certificate: unknown,
  { path = "Exported.v" }: { path?: string } = {},
): CoqExport {
  const { definitions, proofs, theorems } = sectionsOf(problem, certificate);
  const { header, notions, lemmas } = libraryOf([...definitions, ...proofs]);
  const parts = [
    INTRODUCTION,
    header,
    ...notions,
    "Module Statement.",
    ...definitions,
    "End Statement.",
    "(** * The checker *)",
    ...lemmas,
    "(** * The certificate, and the proofs *)",
    ["Export Statement.", ...proofs].join("\n"),
  ];
  return {
    source: { path, text: `${parts.join("\n\n")}\n` },
    goals: theorems.map(({ name, statement }) => ({
      theorem: name,
      provedIn: path,
      statedIn: path,
      statement,
    })),
  };
}
