// Finds the definitions in a Coq source, so that a statement can be shown with all that it uses. It runs in a browser too.
import { sentencesOf } from "./sentences.js";

export { foreignAxioms } from "./run/axioms.js";

/** A definition in a Coq source, as it is written there. */
export interface CoqDefinition {
  readonly name: string;
  /** As written, with the comment that stands right above it. */
  readonly text: string;
  /** What follows the first `:=`, on one line and without comments. */
  readonly body: string;
}

interface Found extends CoqDefinition {
  readonly code: string;
  /** Its name, and those of its constructors, fields and partners. */
  readonly introduces: readonly string[];
}

const DEFINITION: RegExp =
  /^(?:Local )?(Definition|Fixpoint|Inductive|Record|Notation) ("[^"]*"|[\p{L}_][\p{L}\d_']*)/u;
const WORD: RegExp = /[\p{L}_][\p{L}\d_']*/gu;
const PARTNER: RegExp = /\bwith ([\p{L}_][\p{L}\d_']*) [(:{]/gu;
const CONSTRUCTOR: RegExp = /(?::=|\||:= \{|;) ([\p{L}_][\p{L}\d_']*)/gu;

function find(source: string): Found[] {
  return sentencesOf(source).flatMap(({ text, code }) => {
    const [, keyword, name] = DEFINITION.exec(code) ?? [];
    if (name === undefined) return [];
    const patterns = keyword === "Inductive" || keyword === "Record" ? [PARTNER, CONSTRUCTOR] : [PARTNER];
    const others = patterns.flatMap((pattern) => Array.from(code.matchAll(pattern), (match) => match[1]!));
    const body = code.slice(code.indexOf(":=") + 2).trim();
    return [{ name, text, body, code, introduces: [name, ...others] }];
  });
}

function published({ name, text, body }: Found): CoqDefinition {
  return { name, text, body };
}

/** Every `Definition`, `Fixpoint`, `Inductive`, `Record` and `Notation` of a source. */
export function definitionsOf(source: string): CoqDefinition[] {
  return find(source).map(published);
}

/** A notation such as "x ∈ g" is used wherever its signs appear. */
function isUsed(definition: Found, code: string): boolean {
  if (definition.name.startsWith('"')) {
    const parts = definition.name.slice(1, -1).split(" ");
    const signs = parts.filter((part) => !/^\w+$/.test(part));
    return signs.every((sign) => code.includes(sign.replaceAll("'", "")));
  }
  const words = new Set(code.match(WORD));
  return definition.introduces.some((name) => words.has(name));
}

/** The definitions that a term uses, directly or through others, in the source's order. */
export function definitionsUsedBy(term: string, source: string): CoqDefinition[] {
  const used: Found[] = [];
  let code = term;
  for (const definition of find(source).reverse()) {
    if (!isUsed(definition, code)) continue;
    used.unshift(definition);
    code += ` ${definition.code}`;
  }
  return used.map(published);
}

/** A source without its comments and layout: what a digest of it should cover. */
export function codeOf(source: string): string {
  return sentencesOf(source)
    .map(({ code }) => `${code}.\n`)
    .join("");
}
