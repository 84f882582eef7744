// The functions of the language in Coq, with proofs of all that the table says about them. Every term is a real, and
// `whole x` says that x is a whole number. A proof just names what it needs, and `functionLibrary` supplies that.
import { remembered } from "@gpta/support";
import { ExportError } from "../errors.js";
import { statementOf, stemOf } from "./statements.js";
import { TACTICS } from "./tactics.js";
import type { Tactic } from "./topic.js";
import { TOPICS } from "./topics.js";

export { coqNameOf, coqNameOfSeries } from "./topics.js";

interface Declaration {
  readonly text: string;
  /** Whether a statement may use it. */
  readonly isDefinition: boolean;
}

/** Each declaration starts at the margin, with its comment or its keyword. */
const START: RegExp = /^(?=\(\*\*)|^(?<!\*\)\n)(?=(?:Definition|Fixpoint|Lemma|Ltac) )/m;

const wordsOf = (text: string): string[] =>
  text.replace(/\(\*[\s\S]*?\*\)/g, "").match(/(?<![\w'])[A-Za-z_][\w']*/g) ?? [];

function declarationsIn(source: string | undefined, isDefinition: boolean): [string, Declaration][] {
  const texts = source?.trim().split(START) ?? [];
  return texts.map((text) => [wordsOf(text)[1]!, { text: text.trim(), isDefinition }]);
}

const written: () => ReadonlyMap<string, Declaration> = remembered(
  () =>
    new Map(
      TOPICS.flatMap(({ definitions, lemmas }) => [
        ...declarationsIn(definitions, true),
        ...declarationsIn(lemmas, false),
      ]),
    ),
);

const proofs = new Map(TOPICS.flatMap(({ proofs = {} }) => Object.entries(proofs)));
const families = new Map(TOPICS.flatMap(({ families = {} }) => Object.entries(families)));

/** How to write the lemma with this name, if it is a generated one. */
function generatorOf(name: string): (() => string) | undefined {
  const [, stem = name, digits] = /^(.+)_(0|[1-9]\d*)$/.exec(name) ?? [];
  const order = digits === undefined ? undefined : Number(digits);
  const [proof, family] = [proofs.get(stem), families.get(stem)];
  if (family && order !== undefined) return () => family(order);
  if (proof === undefined || (typeof proof === "string") !== (order === undefined)) return undefined;
  return () =>
    `${statementOf(stem, order)!.text}.\nProof. ${typeof proof === "string" ? proof : proof(order!)} Qed.`;
}

/** A tactic with the cases for the functions among `used`. */
function tacticFor(tactic: Tactic, used: ReadonlySet<string>): Declaration {
  const cases = TOPICS.flatMap(({ cases }) => Object.entries(cases?.[tactic] ?? {}));
  const chosen = cases.filter(([name]) => used.has(name)).map(([, text]) => text);
  return { text: TACTICS[tactic](chosen), isDefinition: false };
}

function declarationOf(name: string, used: ReadonlySet<string>): Declaration | undefined {
  if (Object.hasOwn(TACTICS, name)) return tacticFor(name as Tactic, used);
  const generate = generatorOf(name);
  return generate ? { text: `Lemma ${name} ${generate()}`, isDefinition: false } : written().get(name);
}

/** The functions that these words name, with those in which the table defines them. */
function functionsAmong(words: readonly string[]): Set<string> {
  const unfolded = [...new Set(words)].flatMap((word) =>
    proofs.has(`definition_${word}`) ? wordsOf(statementOf(`definition_${word}`)!.text) : [],
  );
  return new Set([...words, ...unfolded]);
}

/** What these Coq texts need, in an order in which it compiles after `Require Import ZArith Reals Lra Lia.` in `R_scope`. */
export function functionLibrary(texts: readonly string[]): { definitions: string[]; lemmas: string[] } {
  const words = texts.flatMap(wordsOf);
  const used = functionsAmong(words);
  const seen = new Set<string>();
  const chosen: Declaration[] = [];
  function include(name: string): void {
    if (seen.has(name)) return;
    seen.add(name);
    const declaration = declarationOf(name, used);
    if (!declaration) return;
    for (const word of wordsOf(declaration.text)) include(word);
    chosen.push(declaration);
  }
  for (const word of words) include(word);
  return {
    definitions: chosen.filter(({ isDefinition }) => isDefinition).map(({ text }) => text),
    lemmas: chosen.filter(({ isDefinition }) => !isDefinition).map(({ text }) => text),
  };
}

/** The names of all declarations that are written out, and of the tactics. */
export const writtenNames = (): string[] => [...written().keys(), ...Object.keys(TACTICS)];

const STANDARD: ReadonlySet<string> = new Set(
  "exp ln sin cos tan atan sinh cosh tanh PI sqrt Rabs Rmin Rmax derivable_pt_lim".split(" "),
);

/** Whether a user's name would hide something that a statement or a proof takes from here. */
export const isLibraryName = (word: string): boolean =>
  STANDARD.has(word) ||
  written().has(word) ||
  Object.hasOwn(TACTICS, word) ||
  generatorOf(word) !== undefined;

/**
 * The Coq lemma for one of the table. It takes a term for each of the `letters`, then that each whole letter is whole,
 * then the premises, and then the hypotheses one by one.
 */
export function lemmaFor(lemma: string, order?: number): { name: string; letters: readonly string[] } {
  const stem = stemOf(lemma);
  const proof = proofs.get(stem);
  if (proof === undefined) throw new ExportError(`the lemma ${lemma} has no proof in Coq`);
  const name = typeof proof === "string" ? stem : `${stem}_${order}`;
  return { name, letters: statementOf(stem, order)!.letters };
}
