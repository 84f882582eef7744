// The candidates for the invariants of a statement with rules: the writer's, what its blocks say, and simple facts.
import {
  type Formula,
  type Invariant,
  type Judgement,
  not,
  or,
  Polynomial,
  type Statement,
  substitute,
  variablesOf,
} from "@gpta/kernel";
import { boundsOf, conjuncts, constantsOf, ordersOf, signsOf } from "../invariants/candidates.js";
import type { Candidate } from "../invariants/search.js";

/** The variable that an argument is, if it is just that. */
function nameOf({ terms }: Polynomial): string | undefined {
  const [term] = terms;
  const isBare = terms.length === 1 && term!.variables.length === 1 && `${term!.coefficient}` === "1";
  return isBare ? term!.variables[0] : undefined;
}

/** Names for each relation's parameters: those of its invariant, or of a use with a variable in each place. */
export function parametersOf(
  { rules, goals }: Statement,
  stated: readonly Invariant[],
): Map<string, readonly string[]> {
  const names = new Map(stated.map(({ relation, parameters }) => [relation, parameters]));
  const uses = [...[...goals, ...rules].flatMap(({ given }) => given), ...rules.map(({ derive }) => derive)];
  for (const { relation, args } of uses) {
    const own = [...new Set(args.flatMap((arg) => nameOf(arg) ?? []))];
    if (own.length === args.length && !names.has(relation)) names.set(relation, own);
  }
  for (const { relation, args } of uses) {
    if (!names.has(relation))
      names.set(
        relation,
        args.map((_, i) => `x_${i + 1}`),
      );
  }
  return names;
}

/** The formula as a fact about the relation, if each of its variables is an argument of the judgement. */
function factAbout({ args }: Judgement, parameters: readonly string[], formula: Formula): Formula[] {
  const names = new Map(args.map((arg, i) => [nameOf(arg), parameters[i]!]));
  if (!variablesOf([formula]).every((name) => names.has(name))) return [];
  return [substitute(formula, (name) => Polynomial.variable(names.get(name)!))];
}

/** The likeliest first. */
export function guessesForRules(
  { rules, goals }: Statement,
  stated: readonly Invariant[],
  parameters: ReadonlyMap<string, readonly string[]>,
): Candidate[] {
  const about = (judgement: Judgement, formulas: readonly Formula[], isStated: boolean): Candidate[] =>
    formulas
      .flatMap((formula) => factAbout(judgement, parameters.get(judgement.relation)!, formula))
      .map((formula) => ({ relation: judgement.relation, formula, isStated }));
  const ofWriter = stated.flatMap(({ relation, holds }) =>
    conjuncts(holds).map((formula) => ({ relation, formula, isStated: true })),
  );
  const ofGoals = goals.flatMap(({ given, assume, show }) => {
    const guarded = assume.length > 0 ? [or(...assume.map(not), show)] : [];
    return given.flatMap((judgement) => about(judgement, [...conjuncts(show), ...guarded], true));
  });
  const ofRules = rules.flatMap(({ derive, assume }) => about(derive, assume.flatMap(conjuncts), false));
  const numbers = constantsOf([...goals.map(({ show }) => show), ...rules.flatMap(({ assume }) => assume)]);
  const simple = Array.from(parameters).flatMap(([relation, names]) =>
    [...signsOf(names), ...boundsOf(names, numbers), ...ordersOf(names)].map((formula) => ({
      relation,
      formula,
      isStated: false,
    })),
  );
  return [...ofWriter, ...ofGoals, ...ofRules, ...simple];
}
