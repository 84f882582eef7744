// Completes an idea to a plan. The laws for all its terms are offered, and the plan keeps those that its proof needs.
import type { Certificate, Proof } from "@gpta/kernel";
import {
  type Condition,
  comparison,
  type Expression,
  type Form,
  keyOfTerm,
  type LemmaUse,
  mapTerms,
  nodesOf,
  type Part,
  type Plan,
  partsOf,
  printCondition,
  type Translation,
  termsOf,
  translate,
  whole,
} from "@gpta/syntax";
import type { Deadline } from "../../time.js";
import { tidy } from "../algebra/normal-form.js";
import { functionLaws } from "../laws/functions.js";
import { assumptionLaws, recurrenceLaws } from "../laws/sequences.js";
import { seriesLaws } from "../laws/series.js";
import { type Goal, isAnalytic, isDiscrete, isLong, isOpaque, LONGEST_SERIES, nodesIn } from "./goal.js";
import { type Answer, reused } from "./reuse.js";
import { ask, type Failure, factsFor, type Settled, settle } from "./settle.js";
import { type Offer, Splits } from "./splits.js";
import { claim, keyOfUse, type Use, written } from "./uses.js";

/** Laws bring in terms, which have laws of their own, so many times. */
const LAW_ROUNDS: number = 5;
const MOST_ATOMS: number = 60;
const MOST_REPAIRS: number = 4;

/** A plan, and the certificate for its own statement. Its subgoals are still to be proved. */
export interface Completion {
  readonly plan: Plan;
  readonly certificate: Certificate;
}

/** A translation, with the use behind each instance of its plan. */
class Draft {
  readonly translation: Translation;

  constructor(
    readonly goal: Goal,
    readonly outline: Plan,
    readonly uses: readonly Use[],
  ) {
    const { claims, lemmas } = written(uses, goal.index);
    const plan = { ...outline, ...(claims.length > 0 && { claims }), ...(lemmas.length > 0 && { lemmas }) };
    this.translation = translate(goal.original, plan);
  }

  get main(): Part {
    return this.translation.goals.at(-1)!;
  }

  useOf({ instance }: LemmaUse): Use {
    return this.uses[this.translation.plan.lemmas!.indexOf(instance)]!;
  }

  /** What one of its goals needs. A proved hypothesis is left out, since its instance may not stay. */
  settle(place: number, deadline: Deadline): Promise<Settled | Failure> {
    const { assume, show } = this.translation.statement.goals.at(place)!;
    const part = this.translation.goals.at(place)!;
    const offers = part.reasons.flatMap((reason, i): Offer[] =>
      reason.kind === "hypothesis"
        ? []
        : [{ formula: assume[i]!, use: reason.kind === "lemma" ? this.useOf(reason.use) : undefined }],
    );
    return settle(offers, show, new Splits(this.goal, part, assume, show), deadline);
  }

  /** The proofs that were found for a larger plan do for this one, but for a few goals. */
  async certified(answers: readonly Answer[], deadline: Deadline): Promise<Completion | undefined> {
    const { plan, statement, goals } = this.translation;
    const proofs: Proof[] = [];
    for (const [place, goal] of statement.goals.entries()) {
      const question = { facts: factsFor(goal), variables: goals[place]!.variables };
      let proof: Proof | undefined;
      for (const answer of answers) proof ??= reused(answer, question);
      if (!proof) {
        const result = await ask(goal.assume, goal.show, deadline);
        if (!result.found) return undefined;
        proof = result.certificate.proofs[0]!;
      }
      proofs.push(proof);
    }
    const version = proofs.some(({ step }) => step === "resolution") ? 2 : 1;
    return { plan, certificate: { format: "gpta-certificate", version, invariants: [], proofs } };
  }
}

/** Signs go first, of inner terms before outer ones. So does a split that needs no other term to be defined. */
function inOrder(uses: readonly Use[]): Use[] {
  const rank = (one: Use): number => {
    if (one.lemma === "whole-split") return nodesOf([one.with.m!]).some(isOpaque) ? 3 : 0;
    return one.role === "sign" ? 2 - 1 / keyOfUse(one).length : 2;
  };
  const distinct = new Map<string, Use>();
  for (const one of uses) if (!distinct.has(keyOfUse(one))) distinct.set(keyOfUse(one), one);
  return [...distinct.values()].sort((a, b) => rank(a) - rank(b));
}

/** Hypotheses that hold at each point are to be proved, and an instance whose hypotheses hold at none is dropped. */
function judged(draft: Draft, idea: readonly Use[]): Use[] {
  const { goal, main } = draft;
  return main.reasons.flatMap((reason): Use[] => {
    if (reason.kind !== "lemma") return [];
    const one = draft.useOf(reason.use);
    const all: Condition = { kind: "and", of: reason.use.hypotheses };
    if (one.hypotheses || reason.use.hypotheses.length === 0) return [one];
    if (goal.always(all)) return [{ ...one, hypotheses: "proved" }];
    if (idea.includes(one)) return [one];
    return goal.always({ kind: "not", of: all }) ? [] : [{ ...one, role: "spare", hypotheses: "kept" }];
  });
}

/** The idea, and the laws that may bear on it. */
function withLaws(goal: Goal, outline: Plan, idea: readonly Use[]): Use[] {
  const atomsIn = (draft: Draft): Expression[] => draft.main.variables.map(({ term }) => term);
  let draft = new Draft(goal, outline, idea);
  const own = atomsIn(draft);
  let uses = judged(draft, idea);
  for (let round = 0, count = 0; round < LAW_ROUNDS; round++) {
    const atoms = [...new Map([...own, ...atomsIn(draft)].map((atom) => [keyOfTerm(atom), atom])).values()];
    if (atomsIn(draft).length === count || atoms.length > MOST_ATOMS) break;
    count = atomsIn(draft).length;
    const laws = [
      ...assumptionLaws(goal, own.length < atoms.length && round > 2 ? own : atoms),
      ...recurrenceLaws(goal, atoms, own),
      ...seriesLaws(goal, atoms, own),
      ...functionLaws(goal, atoms),
    ];
    uses = judged(new Draft(goal, outline, inOrder([...laws, ...idea])), idea);
    draft = new Draft(goal, outline, uses);
  }
  return uses;
}

/** What to change when a small goal of the plan fails: a hypothesis stays in its fact, or a claim shows a term defined. */
function repaired(draft: Draft, { purpose }: Part, uses: readonly Use[]): Use[] | undefined {
  if (purpose.kind === "hypothesis") {
    const failed = draft.useOf(purpose.use);
    if (
      !nodesIn(purpose.condition).some(isAnalytic) ||
      (draft.goal.isStep && nodesIn(purpose.condition).some(isDiscrete)) ||
      uses.some(
        (one) =>
          one.claim?.show &&
          printCondition(one.claim.show) === printCondition(draft.goal.provided(purpose.condition)),
      )
    )
      return uses.map((one) => (one === failed ? { ...one, hypotheses: "kept" } : one));
  }
  const condition =
    purpose.kind === "requirement"
      ? purpose.requirement.condition
      : "condition" in purpose && purpose.condition;
  if (!condition || !nodesIn(condition).some(isOpaque)) return undefined;
  const cut: Use = { ...claim(draft.goal.provided(condition)), role: "sign" };
  return uses.some((one) => keyOfUse(one) === keyOfUse(cut)) ? undefined : inOrder([...uses, cut]);
}

async function planIn(
  goal: Goal,
  outline: Plan,
  idea: readonly Use[],
  deadline: Deadline,
): Promise<Completion | Failure> {
  let offered: Use[] | undefined = withLaws(goal, outline, idea);
  repairs: for (let repair = 0; offered && repair < MOST_REPAIRS; repair++) {
    const all: Draft = new Draft(goal, outline, offered);
    const cited = await all.settle(-1, deadline);
    if (typeof cited === "string") return cited;
    const { variables } = all.main;
    const answers: Answer[] = [{ ...cited, variables }];
    // From the last small goal to the first, since each may need earlier instances, which have small goals of their own.
    const needed = new Set(cited.uses);
    const isDue = dueAmong(all, needed);
    for (let place = all.translation.goals.length - 2; place >= 0; place--) {
      if (!isDue(place)) continue;
      const more = await all.settle(place, deadline);
      if (typeof more === "string") {
        offered = repaired(all, all.translation.goals[place]!, offered);
        continue repairs;
      }
      answers.unshift({ ...more, variables });
      for (const one of more.uses) needed.add(one);
    }
    const kept = inOrder([...offered.filter((one) => needed.has(one)), ...needed]);
    return (await new Draft(goal, outline, kept).certified(answers, deadline)) ?? "open";
  }
  return "open";
}

/** Tells whether a small goal would still be there with only the `needed` instances. That set may grow meanwhile. */
function dueAmong(draft: Draft, needed: ReadonlySet<Use>): (place: number) => boolean {
  let [count, shown] = [-1, new Set<string>()];
  const textOf = ({ purpose }: Part): string =>
    purpose.kind === "requirement" ? keyOfCondition(purpose.requirement.condition) : "";
  return (place) => {
    const part = draft.translation.goals[place]!;
    if (part.purpose.kind === "hypothesis") return needed.has(draft.useOf(part.purpose.use));
    if (count !== needed.size) {
      const kept = new Draft(
        draft.goal,
        draft.outline,
        draft.uses.filter((one) => needed.has(one)),
      );
      [count, shown] = [needed.size, new Set(kept.translation.goals.map(textOf))];
    }
    return shown.has(textOf(part));
  };
}

const keyOfCondition = (condition: Condition): string => printCondition(mapTerms(condition, tidy));

function formsFor(goal: Goal, idea: readonly Use[]): Form[] {
  const divisors = (nodes: readonly Expression[]): Expression[] =>
    nodes.flatMap((node) => (node.kind === "divide" ? node.divisor : []));
  const isPositive = (divisor: Expression): boolean => goal.always(comparison(divisor, ">", whole(0)));
  const outside = (condition: Condition): Expression[] => termsOf(condition).flatMap(nodesOutsideSeries);
  // No lemma comes early enough to show a divisor of an assumption to be positive.
  const suitsPositive =
    divisors(outside(goal.show)).every(isPositive) &&
    divisors(goal.assumptions.flatMap(outside)).every(
      (one) => isPositive(one) && !nodesOf([one]).some(isOpaque),
    );
  const forms: Form[] = suitsPositive ? ["positive", "reciprocals", "cleared"] : ["cleared", "reciprocals"];
  return idea.some(({ lemma }) => lemma === "equal-values") ? ["reciprocals", "cleared"] : forms;
}

function nodesOutsideSeries(term: Expression): Expression[] {
  return term.kind === "series" ? [term] : [term, ...partsOf(term).flatMap(nodesOutsideSeries)];
}

/** An auxiliary goal without series seldom needs the assumptions on them, so it is first tried without. */
function omissionsFor(goal: Goal): number[][] {
  const hasSeries = (...conditions: Condition[]): boolean =>
    nodesIn(...conditions).some(({ kind }) => kind === "series");
  if (goal.depth === 0 || hasSeries(goal.show, ...goal.premises)) return [[]];
  const omit = goal.proposition.assumptions.flatMap(({ forAll, condition }, i) =>
    !forAll && hasSeries(goal.plain(condition)) ? i : [],
  );
  return omit.length === 0 ? [[]] : nodesIn(goal.show).some(isAnalytic) ? [omit] : [omit, []];
}

export async function complete(
  goal: Goal,
  idea: readonly Use[],
  deadline: Deadline,
): Promise<Completion | undefined> {
  const isAnyLong = nodesIn(goal.show, ...goal.known).some(isLong);
  const isPartial = goal.show.kind === "or" && goal.points.some((point) => !goal.isFinite(goal.show, point));
  const forms = formsFor(goal, idea).filter((form) => !isPartial || form !== "positive");
  const tried = new Set<string>();
  for (const omit of omissionsFor(goal)) {
    for (const form of forms) {
      if (deadline.hasPassed) return undefined;
      const outline: Plan = {
        form,
        instances: [],
        hints: [],
        ...(isPartial && { guards: "inline" }),
        ...(omit.length > 0 && { omit }),
        ...(isAnyLong && { writeOut: LONGEST_SERIES }),
      };
      // Without a divisor, all forms are the same.
      const text = JSON.stringify(new Draft(goal, outline, idea).translation.statement);
      if (tried.has(text)) continue;
      tried.add(text);
      const plan = await planIn(goal, outline, idea, deadline);
      if (plan === "false") break;
      if (plan !== "open") return plan;
    }
  }
  return undefined;
}
