// Chooses plans. Nothing here is trusted: a bad choice only makes a statement that cannot be proved.
import { type Formula, variablesOf } from "@gpta/kernel";
import { TranslationError } from "../source.js";
import type { Condition, Expression, Proposition } from "../tree/tree.js";
import { byName, linear, nodesOf, partsOf, termsOf } from "../tree/walk.js";
import { Context, instanceOf, STATE } from "./context.js";
import { NotPolynomialError } from "./expander.js";
import { instancesAtAnyIndex, instancesUpTo } from "./instances.js";
import { parametersOf, StateSearch } from "./state-search.js";
import { assemble, translate, withinLimitsAt } from "./translate.js";
import type { Form, Induction, Plan, Translation } from "./types.js";

function isRational(term: Expression): boolean {
  return (
    ["number", "add", "negate", "multiply", "divide"].includes(term.kind) && partsOf(term).every(isRational)
  );
}

function divides(term: Expression): boolean {
  if (term.kind === "divide") return !isRational(term.divisor);
  if (term.kind !== "power") return false;
  return (term.exponent.kind === "divide" ? term.exponent.dividend : term.exponent).kind === "negate";
}

function isPolynomial(proposition: Proposition): boolean {
  if ([proposition.goal, ...proposition.assumptions].some(({ forAll }) => forAll)) return false;
  try {
    translateGoal(proposition, { form: "polynomial" });
    return true;
  } catch (error) {
    if (error instanceof NotPolynomialError || (error instanceof TranslationError && error.kind === "limit"))
      return false;
    throw error;
  }
}

/** The forms that are worth trying, the most promising first. */
export function formsOf(proposition: Proposition): Form[] {
  if (isPolynomial(proposition)) return ["polynomial"];
  const { assumptions, hints, goal, definitions } = proposition;
  const terms = [...assumptions, ...hints, goal].flatMap(({ condition }) => termsOf(condition));
  return nodesOf(terms, byName(definitions)).some(divides)
    ? ["positive", "cleared", "reciprocals"]
    : ["cleared"];
}

/** How to translate a goal without an induction. */
export interface GoalOptions {
  readonly form: Form;
  /** For a goal with `for all`: the one n that the statement is about. Such a statement certifies nothing. */
  readonly n?: number | undefined;
  /** The hints without `for all` that are to be proved first. All of them by default, unless `n` is given. */
  readonly hints?: readonly number[] | undefined;
  /** The assumptions on lists are used up to so many entries past the last one of the goal. */
  readonly beyond?: number | undefined;
}

/** The statement for a goal without `for all`, or for one case of a goal with it. */
export function translateGoal(
  proposition: Proposition,
  { form, n, hints, beyond = 0 }: GoalOptions,
): Translation {
  const { file, goal } = proposition;
  if (goal.forAll && !(Number.isInteger(n) && n! >= goal.forAll.from)) {
    throw new RangeError(`this goal needs a whole number n, ${goal.forAll.from} or more`);
  }
  const plain = proposition.hints.flatMap(({ forAll }, i) => (forAll || goal.forAll ? [] : [i]));
  const at = (plan: Plan): Translation =>
    goal.forAll
      ? withinLimitsAt(file, goal.at, () => assemble(plan, [new Context(proposition, plan, n).proveGoal()]))
      : translate(proposition, plan);
  const bare = at({ form, instances: [], hints: hints ?? plain });
  const instances = withinLimitsAt(file, goal.at, () =>
    instancesUpTo(proposition, bare.goals[0]!.variables, beyond),
  );
  return instances.length === 0 ? bare : at({ ...bare.plan, instances });
}

/** How to translate a goal with `for all`. */
export interface InductionOptions {
  readonly form: Form;
  /** The state is large enough to speak of the goal and the hints at so many n in a row. 1 by default. */
  readonly steps?: number | undefined;
  /** The induction starts no earlier than this. */
  readonly from?: number | undefined;
  /** The hints that the state is to speak of. All by default. */
  readonly hints?: readonly number[] | undefined;
  /** More conditions that it is to speak of, in which n is a `variable`. */
  readonly track?: readonly Condition[] | undefined;
}

function searchPlan(search: StateSearch): Plan {
  const { proposition } = search;
  search.settle();
  search.prune();
  search.instances = instancesAtAnyIndex(proposition, search.complete());
  search.settle();
  if (!proposition.assumptions.some(({ forAll }) => forAll)) return search.plan;
  const { rules, goals } = translate(proposition, search.plan);
  const numbered = [...rules, ...goals].flatMap(({ n, variables }) => (n === "any" ? [] : variables));
  return { ...search.plan, instances: instancesUpTo(proposition, numbered, 0) };
}

/** The rules and goals for a goal with `for all`. The kernel then needs an invariant for `State`. */
export function translateInduction(proposition: Proposition, options: InductionOptions): Induction {
  const { file, goal } = proposition;
  if (!goal.forAll) throw new RangeError('this goal has no "for all"');
  const { form, steps = 1, hints = [...proposition.hints.keys()], track = [] } = options;
  const n: Expression = { kind: "variable", name: goal.forAll.index };
  const lines = [undefined, ...hints].map((hint) => ({
    hint,
    line: hint === undefined ? goal : proposition.hints[hint]!,
  }));
  const from = Math.max(options.from ?? 0, ...lines.map(({ line }) => line.forAll?.from ?? 0));

  return withinLimitsAt(file, goal.at, () => {
    const wanted = lines.flatMap(({ hint, line }) =>
      Array.from({ length: line.forAll ? steps : 1 }, (_, ahead) => ({
        hint,
        ahead,
        condition: instanceOf(line, linear(1, n, ahead)),
      })),
    );
    const search = new StateSearch(
      proposition,
      form,
      [...wanted.map(({ condition }) => condition), ...track],
      from,
    );
    const translation = translate(proposition, searchPlan(search));
    const names = parametersOf(search.context());

    function express(condition: Condition): Formula | undefined {
      try {
        const formula = withinLimitsAt(file, goal.at, () => search.context().expander.formula(condition));
        return variablesOf([formula]).every((name) => names.includes(name)) ? formula : undefined;
      } catch (error) {
        if (error instanceof TranslationError) return undefined;
        throw error;
      }
    }

    const candidates = wanted.flatMap(({ hint, ahead, condition }) => {
      const formula = express(condition);
      return formula ? [{ hint, ahead, formula }] : [];
    });
    const parameters = names.map((variable, i) => ({ variable, term: translation.state[i]! }));
    return { ...translation, relation: STATE, parameters, candidates, express };
  });
}
