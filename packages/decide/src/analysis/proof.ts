// From what the search has shown to a plan, its certificate, and the proofs of its subgoals.
import { type Fact, type Formula, factsOf, type Goal, type Proof } from "@gpta/kernel";
import { cached } from "@gpta/support";
import {
  type GoalProof,
  generalised,
  hasGuards,
  indicesOf,
  type Part,
  type Plan,
  type PlanChoices,
  type Proposition,
  substituteIn,
  type Translation,
  translate,
  translateGoal,
  variable,
} from "@gpta/syntax";
import type { Deadline } from "../time.js";
import { byProver, type Debt, proverProof, renamedFormula, Scope, writtenOut } from "./core/certificate.js";
import {
  type Derivation,
  denialOf,
  groundsOf,
  isSign,
  type Known,
  keyOf,
  polynomialsIn,
  type Use,
} from "./core/known.js";
import { Search, type Setting, unlessTooLarge } from "./search.js";
import { factsAbout } from "./steps/algebra.js";
import { byWholeValues } from "./steps/cases.js";
import { STRATEGY } from "./steps/steps.js";

/** How often a plan may grow because its own lemmas have terms that must be shown to be defined. */
const MOST_ROUNDS: number = 6;

const countOf = ({ reasons }: Part, ...kinds: string[]): number =>
  reasons.filter(({ kind }) => kinds.includes(kind)).length;

function planOf(outline: Plan, uses: readonly Use[]): Plan {
  const claims = uses.flatMap(({ claim }) => claim ?? []);
  const lemmas = uses.map(({ instance, claim }) =>
    claim ? { ...instance, lemma: `claim ${claims.indexOf(claim)}` } : instance,
  );
  return { ...outline, ...(claims.length > 0 && { claims }), ...(lemmas.length > 0 && { lemmas }) };
}

async function derivationOf(search: Search, show: Formula): Promise<Derivation | undefined> {
  for (const fact of factsOf(show)) if (!search.seemsTrue(fact)) await byWholeValues(search, fact);
  const knowns = await search.showAll(factsOf(show));
  const [only] = knowns ?? [];
  if (only?.derivation && show.kind === "compare" && isSign(only) && only.fact.kind !== "=")
    return only.derivation;
  return knowns && byProver(knowns, show, search.deadline);
}

const groundsIn = (scope: Scope, knowns: readonly Known[]): Known[] =>
  groundsOf(knowns, (fact) => scope.placeOf(fact) !== undefined);

/** Of a root that only a lemma has, the translation says what it is only if its argument is not negative. */
async function guardedFacts(search: Search, scope: Scope, { premises }: Derivation): Promise<Known[]> {
  const knowns: Known[] = [];
  for (const { fact } of groundsIn(scope, premises).filter(({ use }) => !use)) {
    for (const choice of scope.facts.filter((one) => one.kind === "or")) {
      const [outside, gained] = choice.cases;
      if (outside?.length !== 1 || !gained?.some((one) => keyOf(one) === keyOf(fact))) continue;
      const guard = await search.showFact(denialOf(outside[0]!));
      const known = guard && (await search.conclude(fact, [guard, { fact: choice }]));
      if (known) knowns.push(known);
      break;
    }
  }
  return knowns;
}

async function debtsOf(
  search: Search,
  { statement, goals }: Translation,
  start: number,
): Promise<Debt[] | undefined> {
  const rename = search.namesOf(goals[0]!.variables);
  const facts = new Map<Formula, Fact[]>();
  const debts: Debt[] = [];
  for (let i = start; i < goals.length; i++) {
    const { assume, show: shown } = statement.goals[i]!;
    const show = renamedFormula(shown, rename);
    const derivation = await derivationOf(search, show);
    if (!derivation) return undefined;
    const given = assume.flatMap((one) => cached(facts, one, () => factsOf(renamedFormula(one, rename))));
    const scope = new Scope(given);
    debts.push({
      scope,
      first: await guardedFacts(search, scope, derivation),
      denial: factsOf(show, false),
      derivation,
      after: countOf(goals[i]!, "lemma"),
    });
  }
  return debts;
}

/** The plan grows until each of its goals comes after the lemmas that it needs. */
async function complete(search: Search, early: readonly Proof[]): Promise<GoalProof | undefined> {
  const { proposition, plan: outline } = search.bare;
  let uses: Use[] = [];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const plan = planOf(outline, uses);
    const translation = round === 0 ? search.bare : translate(proposition, plan);
    const debts = await debtsOf(search, translation, early.length);
    if (!debts) return undefined;
    const needed = debts.flatMap(({ scope, first, derivation, after }) => [
      ...uses.slice(0, after),
      ...groundsIn(scope, [...first, ...derivation.premises]).flatMap(({ use }) => use ?? []),
    ]);
    const next = [...new Set(needed)];
    if (next.some((use, i) => use !== uses[i])) {
      uses = next;
      continue;
    }
    const { variables } = translation.goals[0]!;
    const rename = search.namesOf(variables);
    const back = new Map(variables.map(({ variable }) => [rename(variable), variable]));
    const nameThere = (name: string): string =>
      back.get(name) ?? (search.terms.draft.terms.has(name) ? `#${name}` : name);
    const proofs = debts.map((debt) => writtenOut(debt, nameThere));
    const subgoals: (GoalProof | undefined)[] = [];
    for (const subgoal of translation.subgoals) subgoals.push(await search.proveSubgoal(subgoal));
    if ([...proofs, ...subgoals].includes(undefined)) return undefined;
    const all = [...early, ...(proofs as Proof[])];
    const version = all.some(({ step }) => step === "resolution") ? 2 : 1;
    return {
      plan,
      certificate: { format: "gpta-certificate", version, invariants: [], proofs: all },
      ...(subgoals.length > 0 && { subgoals: subgoals as GoalProof[] }),
    };
  }
  return undefined;
}

/** The goals about the terms of assumptions come before any lemma, so the prover has to manage them alone. */
async function earlyProofs(
  { statement, goals }: Translation,
  deadline: Deadline,
): Promise<Proof[] | undefined> {
  const assumed = goals.map((part) => countOf(part, "assumption", "premise"));
  const early: Goal[] = statement.goals.filter((_, i) => assumed[i]! < assumed.at(-1)!);
  const proofs: Proof[] = [];
  for (const { assume, show } of early) {
    const proof = await proverProof(assume, show, deadline);
    if (!proof) return undefined;
    proofs.push(proof);
  }
  return proofs;
}

/** Shows the writer's hints. The prover may then get the goal from them, and else they serve as bounds. */
async function useHints(search: Search, sides: readonly Known[], goal: readonly Fact[]): Promise<void> {
  const { hints, variables } = search.bare.proposition;
  for (const hint of hints) {
    const values = new Map(indicesOf(hint).map(({ index }) => [index, variable(index)]));
    if (![...values.keys()].every((index) => variables.includes(index))) continue;
    const condition = substituteIn(hint.condition, { kind: "bound", values });
    const shown = await unlessTooLarge(() =>
      search.showAll(factsOf(search.terms.draft.formulaOf(condition).formula)),
    );
    search.hints.push(...(shown ?? []));
  }
  for (const fact of search.hints.length > 0 ? goal : [])
    await search.conclude(fact, [...search.hints, ...sides, ...factsAbout(search, ...polynomialsIn(fact))]);
}

async function prove(proposition: Proposition, setting: Setting): Promise<GoalProof | undefined> {
  const choices: PlanChoices[] = [{ form: "positive" }, { form: "cleared" }];
  if (hasGuards(proposition)) choices.push({ form: "cleared", guards: "inline" });
  for (const choice of choices) {
    const bare = translateGoal(proposition, { ...choice, hints: [] });
    const early = await earlyProofs(bare, setting.deadline);
    if (!early) continue;
    const search = new Search(bare, setting);
    await search.settleFacts();
    const rename = search.namesOf(bare.goals[0]!.variables);
    const owed = bare.statement.goals
      .slice(early.length)
      .map(({ show }) => factsOf(renamedFormula(show, rename)));
    const sides = await search.showAll(owed.slice(0, -1).flat());
    if (!sides) continue;
    if (proposition.hints.length > 0) await useHints(search, sides, owed.at(-1)!);
    return complete(search, early);
  }
  return undefined;
}

/** A proof of the proposition, which is not yet checked. */
export function findProof(proposition: Proposition, deadline: Deadline): Promise<GoalProof | undefined> {
  const guarded: Setting["prove"] = (goal, setting) => unlessTooLarge(() => prove(goal, setting));
  return guarded(generalised(proposition), {
    deadline,
    strategy: STRATEGY,
    prove: guarded,
    level: 0,
    mayCut: true,
    mayTurn: true,
  });
}
