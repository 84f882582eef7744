// A claim's statement for the page: the author's lines in TeX, with a few words between them.
import { latexOfAssertion, latexOfDefinition, type Proposition } from "@gpta/syntax";

const formulas = (items: readonly string[]): string =>
  [...new Set(items)].map((tex) => `$${tex}$`).join("; ");

/** The propositions are those of one claim, so they share their assumptions. */
export function statementOf(propositions: readonly Proposition[]): string {
  const definitions = propositions.flatMap((one) => one.definitions).filter(({ kind }) => kind !== "list");
  const assumptions = propositions.flatMap((one) => one.assumptions);
  const goals = formulas(propositions.map(({ goal }) => latexOfAssertion(goal)));
  return [
    definitions.length > 0 && `Let ${formulas(definitions.flatMap(latexOfDefinition))}.`,
    assumptions.length > 0 && `Assume ${formulas(assumptions.map(latexOfAssertion))}.`,
    definitions.length + assumptions.length > 0 ? `Then ${goals}.` : `${goals}.`,
  ]
    .filter((sentence) => sentence !== false)
    .join(" ");
}
