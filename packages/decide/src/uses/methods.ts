// Proves a goal from the claims that it uses. `instances.ts` chooses their values.
//
// The best instances are first offered to the prover beside the laws of the goal's terms. If that falls short, one of
// them takes a function out of the goal, and what is left goes through all methods, this one included.
import { LimitError } from "@gpta/kernel";
import {
  type Condition,
  comparison,
  divide,
  type Expression,
  indicesOf,
  linksIn,
  mapTerms,
  multiply,
  nodesOf,
  ProblemError,
  type Proposition,
  partsOf,
  substituteIn,
  variable,
  whole,
} from "@gpta/syntax";
import { cancelled, keyOf, linearIn, minus, rootIn, tidy } from "../discrete/algebra/normal-form.js";
import { inParts, replaced } from "../discrete/ideas/parts.js";
import { type Completion, complete } from "../discrete/proving/complete.js";
import { allOf, asInequality, Goal, given, isOpaque, nodesIn } from "../discrete/proving/goal.js";
import { claim, type Idea, use } from "../discrete/proving/uses.js";
import type { Context, Method } from "../method.js";
import type { Finding } from "../verdict.js";
import { atomsIn, type Instance, instancesFor } from "./instances.js";

/** How many instances are offered together, in turn. */
const OFFERED: readonly number[] = [1, 4, 12];
/** How many goals that are left by an instance are tried. */
const MOST_RESTS: number = 3;

/** A goal, with its hints and the instances that may bear on it. */
interface Prospect {
  readonly goal: Goal;
  readonly hints: readonly Condition[];
  readonly instances: readonly Instance[];
}

/** The hints that seem true, and that have no index but the goal's. */
function hintsOf(goal: Goal): Condition[] {
  const indices = indicesOf(goal.original.goal).map(({ index }) => index);
  const values = new Map(indices.map((index) => [index, variable(index)]));
  return goal.original.hints
    .filter((hint) => indicesOf(hint).every(({ index }) => indices.includes(index)))
    .map(({ condition }) => goal.plain(substituteIn(condition, { kind: "bound", values })))
    .filter((hint) => goal.seems(hint));
}

function prospectOf(proposition: Proposition, { depth, deadline }: Context): Prospect {
  const goal = new Goal(proposition, depth);
  const hints = hintsOf(goal);
  return { goal, hints, instances: instancesFor(goal, hints, deadline.share(0.4)) };
}

/** How hard the atoms of a condition are. Each step has to lower this, so that the steps end. */
function weightOf(condition: Condition): number {
  const weights = [...atomsIn(condition).values()].map(({ kind }) => (kind === "apply" ? 1 : 20));
  return weights.reduce((sum, weight) => sum + weight, 0);
}

/** What is left of a goal once a comparison that holds has taken an atom out of it. That may be false. */
interface Rest {
  readonly show: Condition;
  /** What else has to be proved, and the laws that the step needs. */
  readonly conditions?: readonly Condition[];
  readonly laws?: Idea;
}

/** The goal with a value for the atom, also inside its functions. */
function rewritten(goal: Goal, atom: Expression, value: Expression): Rest {
  const isAtom = (term: Expression): boolean => term.kind === atom.kind && keyOf(term) === keyOf(atom);
  const laws = [...atomsIn(goal.show).values()]
    .filter((outer) => partsOf(outer).some((part) => nodesOf([part]).some(isAtom)))
    .map((outer) =>
      use("equal-values", { a: atom, b: value, f: replaced(outer, isAtom, variable(goal.index)) }),
    );
  return { show: mapTerms(goal.show, (term) => replaced(term, isAtom, value)), laws };
}

function without(atom: Expression, link: Condition, goal: Goal): Rest | undefined {
  const known = asInequality(link);
  const margin = known && minus(known.larger, known.smaller);
  const line = margin && linearIn(margin, atom);
  if (!line || ![">", "<"].includes(goal.signOf(line.slope) ?? "")) return undefined;
  if (known.is === "=") {
    const isSolved = keyOf(known.larger) === keyOf(atom);
    return rewritten(goal, atom, isSolved ? known.smaller : rootIn(margin, atom)!);
  }
  const shown = asInequality(goal.show);
  const own = shown && shown.is !== "=" && linearIn(minus(shown.larger, shown.smaller), atom);
  if (!own) return undefined;
  // The goal's margin is the factor times the known one, and a rest.
  const factor = cancelled(divide(own.slope, line.slope));
  const sign = goal.signOf(factor);
  if (sign !== ">" && sign !== ">=") return undefined;
  const rest = tidy(minus(own.rest, multiply([factor, line.rest])));
  const isStrict = shown.is === ">" && (known.is !== ">" || sign !== ">");
  return {
    show: comparison(rest, isStrict ? ">" : ">=", whole(0)),
    conditions: nodesOf([factor]).some(isOpaque) ? [comparison(factor, sign, whole(0))] : [],
  };
}

/** One instance takes an atom out of the goal. Where its hypotheses fail, the goal is a claim of its own. */
function* byOneStep({ goal, instances }: Prospect): Iterable<Idea> {
  const own = atomsIn(goal.show);
  const steps = instances.flatMap((instance) =>
    linksIn(instance.conclusion).flatMap((link) =>
      [...atomsIn(link)].flatMap(([key, atom]) => {
        const rest = own.has(key) && without(atom, link, goal);
        const seemsTrue = rest && goal.seems(given(instance.cases, rest.show));
        return seemsTrue && weightOf(rest.show) < weightOf(goal.show) ? { ...instance, ...rest } : [];
      }),
    ),
  );
  steps.sort((a, b) => a.cases.length - b.cases.length || weightOf(a.show) - weightOf(b.show));
  for (const { uses, cases, show, conditions = [], laws = [] } of steps.slice(0, MOST_RESTS)) {
    const otherwise = cases.length > 0 ? [given([{ kind: "not", of: allOf(cases) }], goal.show)] : [];
    const claims = [...[show, ...conditions].map((one) => given(cases, one)), ...otherwise];
    yield [...uses, ...laws, ...claims.map((one) => claim(goal.provided(one)))];
  }
}

function* directIdeas(prospect: Prospect): Iterable<Idea> {
  const { goal, hints, instances } = prospect;
  const hinted = hints.map((hint) => claim(goal.provided(hint)));
  for (const count of new Set(OFFERED.map((most) => Math.min(most, instances.length))))
    yield instances.slice(0, count).flatMap(({ uses }) => uses);
  if (hinted.length > 0) yield [...hinted, ...instances.slice(0, OFFERED[1]).flatMap(({ uses }) => uses)];
  yield* byOneStep(prospect);
  if (nodesIn(goal.show).some(isOpaque)) yield* inParts(goal);
}

/** The best instances, or the hints, become premises of the goal, for other methods to work with. */
function* ideasWithPremises({ goal, hints, instances }: Prospect): Iterable<Idea> {
  if (goal.depth > 0) return;
  const certain = instances.filter(({ cases }) => cases.length === 0).slice(0, 2);
  const facts = [...hints, ...certain.map(({ conclusion }) => conclusion)];
  if (facts.length === 0) return;
  const reasons = [
    ...hints.map((hint) => claim(goal.provided(hint))),
    ...certain.flatMap(({ uses }) => uses),
  ];
  yield [...reasons, claim(given([...goal.premises, ...facts], goal.show))];
}

/** A plan for the idea. It applies no claim that the prover can soon do without. */
async function sparingPlan(goal: Goal, idea: Idea, { deadline }: Context): Promise<Completion | undefined> {
  let best = await complete(goal, idea, deadline.share(0.5));
  let kept = idea;
  for (const lemma of new Set(idea.map((one) => one.lemma).filter((name) => name.startsWith("uses ")))) {
    if (!best) break;
    const fewer = kept.filter((one) => one.lemma !== lemma);
    const isApplied = best.plan.lemmas?.some((one) => one.lemma === lemma);
    const plan = isApplied ? await complete(goal, fewer, deadline.share(0.15, 1)) : best;
    if (plan) [best, kept] = [plan, fewer];
  }
  return best;
}

function method(name: string, share: number, ideasFor: (prospect: Prospect) => Iterable<Idea>): Method {
  async function run(proposition: Proposition, context: Context): Promise<Finding | undefined> {
    const prospect = context.once(prospectOf, proposition);
    if (prospect.instances.length === 0) return undefined;
    context.tried("no proof was found from the claims that it uses");
    for (const idea of ideasFor(prospect)) {
      if (context.deadline.hasPassed) break;
      const found = await sparingPlan(prospect.goal, idea, context);
      const options = found && { share: 0.85, certificate: found.certificate };
      const finding = found && (await context.provePlan(proposition, found.plan, options));
      if (finding?.kind === "proof" && finding.certified) return finding;
    }
    return undefined;
  }
  return {
    name,
    seeks: "proof",
    share,
    suits: ({ uses }) => Boolean(uses?.length),
    // Terms that grow past a limit only end this method.
    run: (proposition, context) =>
      run(proposition, context).catch((error) => {
        if (error instanceof LimitError || error instanceof ProblemError) return undefined;
        throw error;
      }),
  };
}

export const byUsedClaims: Method = method("the claims that it uses", 0.6, directIdeas);

export const withUsedClaimsAsPremises: Method = method("its claims as premises", 0.6, ideasWithPremises);
