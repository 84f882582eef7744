import { type Fact, LimitError, Polynomial } from "@gpta/kernel";

/** The first of a long run of characters that the kernel takes as names. */
const FIRST_LETTER: number = 0x100;
/** The run ends before the surrogates, of which two in a row would be read as one character. */
const MOST_VARIABLES: number = 50_000;

function renamed({ terms }: Polynomial, name: (variable: string) => string): Polynomial {
  return Polynomial.from(terms.map((term) => ({ ...term, variables: term.variables.map(name) })));
}

/** The facts with one character for each variable, in order of appearance, and the way back. */
export function withShortNames(facts: readonly Fact[]): {
  facts: Fact[];
  letters: ReadonlyMap<string, string>;
  restore(polynomial: Polynomial): Polynomial;
} {
  const letters = new Map<string, string>();
  const names: string[] = [];
  function letter(name: string): string {
    if (!letters.has(name)) letters.set(name, String.fromCharCode(FIRST_LETTER + names.push(name) - 1));
    if (names.length > MOST_VARIABLES) throw new LimitError(`there are over ${MOST_VARIABLES} variables`);
    return letters.get(name)!;
  }
  const shorten = (fact: Fact): Fact =>
    fact.kind === "or"
      ? { kind: "or", cases: fact.cases.map((parts) => parts.map(shorten)) }
      : { kind: fact.kind, polynomial: renamed(fact.polynomial, letter) };
  return {
    facts: facts.map(shorten),
    letters,
    restore: (polynomial) => renamed(polynomial, (short) => names[short.charCodeAt(0) - FIRST_LETTER]!),
  };
}
