// Chooses plans. Nothing here is trusted: a bad choice only makes a statement that cannot be proved.
import { type Formula, variablesOf } from "@gpta/kernel";
import { functionNamed } from "../functions/table.js";
import { definitionOf } from "../functions/template.js";
import { TranslationError } from "../source.js";
import { instanceOf, STATE } from "../translation/context.js";
import { NotPolynomialError } from "../translation/expander.js";
import type { Form, LemmaInstance, Plan } from "../translation/plan.js";
import type { NamedTerm, Translation } from "../translation/record.js";
import { generalised } from "../translation/subgoals.js";
import { Assembly, translate, withinLimitsAt } from "../translation/translate.js";
import { linear, variable } from "../tree/build.js";
import { mayBeUndefined } from "../tree/sorts.js";
import type { Assertion, Condition, Expression, Proposition } from "../tree/tree.js";
import { byName, indicesOf, nodesOf, partsOf, substituteIn, termsOf } from "../tree/walk.js";
import { instancesAtAnyIndex, instancesUpTo } from "./instances.js";
import { parametersOf, StateSearch } from "./state-search.js";

function isRational(term: Expression): boolean {
  return (
    ["number", "add", "negate", "multiply", "divide"].includes(term.kind) && partsOf(term).every(isRational)
  );
}

function divides(term: Expression): boolean {
  if (term.kind === "divide") return !isRational(term.divisor);
  if (term.kind !== "apply") return false;
  const definition = definitionOf(term);
  if (definition) return nodesOf([definition]).some((node) => node.kind === "divide" && divides(node));
  const exponent = functionNamed(term.name).isRepeatedProduct ? term.args[1]! : undefined;
  return (exponent?.kind === "divide" ? exponent.dividend : exponent)?.kind === "negate";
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

/** Whether a term may be undefined where an assumption or the goal does without it. Then `inline` guards may help. */
export function hasGuards({ assumptions, goal, definitions }: Proposition): boolean {
  const scope = byName(definitions);
  const isPartial = (condition: Condition): boolean =>
    termsOf(condition).some((term) => mayBeUndefined(term, scope));
  function hasOptional(condition: Condition): boolean {
    if (condition.kind === "compare") return false;
    if (condition.kind === "and") return condition.of.some(hasOptional);
    return condition.kind === "implies"
      ? isPartial(condition.left) || hasOptional(condition.right)
      : isPartial(condition);
  }
  return [...assumptions, goal].some(({ condition }) => hasOptional(condition));
}

/** The choices of a {@link Plan} that are passed on as they are. */
export type PlanChoices = Pick<Plan, "form" | "guards" | "omit" | "writeOut" | "claims" | "lemmas">;

function outlineOf({ form, guards, omit, writeOut, claims, lemmas }: PlanChoices): Plan {
  const chosen = Object.entries({ guards, omit, writeOut, claims, lemmas }).filter(
    ([, value]) => value !== undefined,
  );
  return { form, instances: [], hints: [], ...Object.fromEntries(chosen) };
}

/** How to translate a goal without an induction. */
export interface GoalOptions extends PlanChoices {
  /**
   * For a goal with `for all`: the one value of its first index that the statement is about. Such a statement certifies
   * nothing. Without it, each index is any whole number in its range.
   */
  readonly n?: number | undefined;
  /** The hints without `for all` that are to be proved first. All of them by default, unless the goal has `for all`. */
  readonly hints?: readonly number[] | undefined;
  /** The assumptions on lists are used up to so many entries past the last one of the goal. */
  readonly beyond?: number | undefined;
}

/** The statement for a goal with no induction, or for one case of a goal with `for all`. */
export function translateGoal(proposition: Proposition, options: GoalOptions): Translation {
  const { file, goal } = proposition;
  const { n, hints, beyond = 0 } = options;
  if (goal.forAll && n !== undefined && !(Number.isInteger(n) && n >= goal.forAll.from)) {
    throw new RangeError(`this goal needs a whole number n, ${goal.forAll.from} or more`);
  }
  function at(plan: Plan): Translation {
    if (!goal.forAll || n === undefined) return translate(proposition, plan);
    return withinLimitsAt(file, goal.at, () => {
      const assembly = new Assembly(generalised(proposition, goal.forAll!.index), plan);
      assembly.context(n).proveGoal();
      return assembly.translation();
    });
  }
  const plain = proposition.hints.flatMap(({ forAll }, i) => (forAll || goal.forAll ? [] : [i]));
  const bare = at({ ...outlineOf(options), hints: hints ?? plain });
  const instances = withinLimitsAt(file, goal.at, () =>
    instancesUpTo(bare.proposition, bare.goals[0]!.variables, beyond),
  );
  return instances.length === 0 ? bare : at({ ...bare.plan, instances });
}

/** How to translate a goal by induction. Its `lemmas` are for the start and the cases before it. */
export interface InductionOptions extends PlanChoices {
  /** The index on which it goes. By default the first. */
  readonly index?: string | undefined;
  /** The lemmas for the step and for the goal, where n is any number. */
  readonly stepLemmas?: readonly LemmaInstance[] | undefined;
  /** The state is large enough to speak of the goal and the hints at so many n in a row. 1 by default. */
  readonly steps?: number | undefined;
  /** The induction starts no earlier than this. */
  readonly from?: number | undefined;
  /** The hints that the state is to speak of. All by default. */
  readonly hints?: readonly number[] | undefined;
  /** More conditions that it is to speak of, in which each index is a `variable`. */
  readonly track?: readonly Condition[] | undefined;
}

/** A translation by induction, with what a search for its invariant needs. */
export interface Induction extends Translation {
  readonly relation: string;
  /** The invariant's parameters. Each has the same name in the step and in the goals that are given `State`. */
  readonly parameters: readonly NamedTerm[];
  /** The goal and each hint at n + `ahead`, over the parameters. `hint` is undefined for the goal. */
  readonly candidates: readonly {
    readonly hint: number | undefined;
    readonly ahead: number;
    readonly formula: Formula;
  }[];
  /** A condition in which n is a `variable`, over the parameters. Undefined if it needs more than the state. */
  express(condition: Condition): Formula | undefined;
}

function searchPlan(search: StateSearch, whole: Proposition): Plan {
  const { proposition } = search;
  search.settle();
  search.prune();
  search.instances = instancesAtAnyIndex(proposition, search.complete());
  search.settle();
  if (!proposition.assumptions.some(({ forAll }) => forAll)) return search.plan;
  const { rules, goals } = translate(whole, search.plan);
  const numbered = [...rules, ...goals].flatMap(({ n, variables }) => (n === "any" ? [] : variables));
  return { ...search.plan, instances: instancesUpTo(proposition, numbered, 0) };
}

/** The rules and goals for a goal with `for all`. The kernel then needs an invariant for `State`. */
export function translateInduction(whole: Proposition, options: InductionOptions): Induction {
  const { steps = 1, track = [], index = whole.goal.forAll?.index, stepLemmas } = options;
  const proposition = generalised(whole, index);
  const { file, goal } = proposition;
  if (!goal.forAll) throw new RangeError('this goal has no "for all"');
  const n = variable(goal.forAll.index);
  const others = new Map(indicesOf(whole.goal).map((range) => [range.index, variable(range.index)]));
  // A hint with several indices speaks of the goal's.
  const fitted = (hint: Assertion): Assertion => {
    const forAll = hint.moreIndices && indicesOf(hint).find((range) => range.index === index);
    const values = new Map([...others].filter(([name]) => name !== index));
    return forAll ? { forAll, condition: substituteIn(hint.condition, { kind: "bound", values }) } : hint;
  };
  const lines = [undefined, ...(options.hints ?? proposition.hints.keys())].map((hint) => ({
    hint,
    line: hint === undefined ? goal : fitted(proposition.hints[hint]!),
  }));
  const named = index === whole.goal.forAll!.index ? {} : { index };
  const induction = {
    ...named,
    from: 0,
    state: [],
    instances: [],
    ...(stepLemmas && { lemmas: stepLemmas }),
  };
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
      { ...outlineOf(options), induction },
      [...wanted.map(({ condition }) => condition), ...track],
      from,
    );
    const translation = translate(whole, searchPlan(search, whole));
    const names = parametersOf(search.context());

    function express(condition: Condition): Formula | undefined {
      try {
        const formula = withinLimitsAt(file, goal.at, () => search.context().expander.formulas.of(condition));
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
