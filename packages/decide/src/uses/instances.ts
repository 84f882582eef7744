// Chooses the values at which to apply the claims that a goal uses. Parts of a claim are matched with parts of the goal,
// and the matches are joined. Sample points discard the values that miss the claim's assumptions.
import { LimitError } from "@gpta/kernel";
import {
  binding,
  byName,
  type Condition,
  Draft,
  type Expression,
  generalised,
  lettersOf,
  linksIn,
  mapParts,
  mapTerms,
  nodesOf,
  ProblemError,
  type Proposition,
  substituteIn,
  termsOf,
  variable,
  variablesIn,
  whole,
  writtenOut,
} from "@gpta/syntax";
import { addendsOf, at, keyOf, keyOfFactors, minus } from "../discrete/algebra/normal-form.js";
import { allOf, type Goal, isOpaque, nodesIn } from "../discrete/proving/goal.js";
import { claim, type Use, use, written } from "../discrete/proving/uses.js";
import type { Deadline } from "../time.js";
import { LETTER, lettersIn, MEMBER, match, type Values } from "./matching.js";

/** The parts of a claim, and of a goal, that are matched. */
const [MOST_PIECES, MOST_TARGETS]: [number, number] = [30, 80];
/** The lists of values that are tried for one claim. */
const MOST_TRIED: number = 200;
/** What a mark against an instance leaves of its likeness. */
const DOUBT: number = 0.75;

/** A claim at some values. What a `let` defines is written out. */
export interface Instance {
  /** The instance, after a claim for each hypothesis that takes more than polynomials. */
  readonly uses: readonly Use[];
  /** The hypotheses that some sample point fails. The others are likely to hold throughout. */
  readonly cases: readonly Condition[];
  readonly conclusion: Condition;
  /** How much it has in common with the goal. */
  readonly likeness: number;
}

/** The single comparisons of a condition, whatever joins them. */
function comparisonsIn(condition: Condition): Condition[] {
  if (condition.kind === "compare") return linksIn(condition);
  if (condition.kind === "not") return comparisonsIn(condition.of);
  return ("of" in condition ? condition.of : [condition.left, condition.right]).flatMap(comparisonsIn);
}

const differenceOf = (comparison: Condition): Expression =>
  minus(...(termsOf(comparison) as [Expression, Expression]));

/** Conditions have one key if each comparison has the same difference of its sides. */
export const keyOfCondition = (condition: Condition): string =>
  comparisonsIn(condition)
    .map((one) => keyOf(differenceOf(one)))
    .join();

const isClosed = (term: Expression): boolean => {
  const nodes = nodesOf([term]);
  const indices = nodes.flatMap((node) => (node.kind === "series" ? node.index : []));
  return nodes.every((node) => node.kind !== "bound" || indices.includes(node.name));
};

/** The functions, entries and series of some conditions, by their keys. */
export const atomsIn = (...conditions: Condition[]): Map<string, Expression> =>
  new Map(
    nodesIn(...conditions)
      .filter((node) => isOpaque(node) && isClosed(node))
      .map((node) => [keyOf(node), node]),
  );

/** The products and the atoms that some conditions have. An atom counts as much as three products. */
function featuresOf(conditions: readonly Condition[]): Set<string> {
  const products = conditions.flatMap(comparisonsIn).flatMap((one) => addendsOf(differenceOf(one)));
  const atoms = [...atomsIn(...conditions).keys()].flatMap((key) =>
    [1, 2, 3].map((copy) => `${copy} ${key}`),
  );
  return new Set([...products.map(keyOfFactors).filter(Boolean), ...atoms]);
}

/** The distinct parts of some conditions, with the atoms first. */
function piecesOf(conditions: readonly Condition[], most: number): Expression[] {
  const pieces = new Map(
    nodesIn(...conditions)
      .filter(isClosed)
      .map((node) => [`${node.kind} ${keyOf(node)}`, node]),
  );
  return [...pieces.values()].sort((a, b) => Number(isOpaque(b)) - Number(isOpaque(a))).slice(0, most);
}

/** A claim's goal, in which its letters are marked. */
function patternOf(used: Proposition): Condition {
  const letters = lettersOf(used);
  function marked(term: Expression): Expression {
    const inner = mapParts(term, marked);
    const isLetter = (inner.kind === "variable" || inner.kind === "call") && letters.has(inner.name);
    return isLetter ? { ...inner, name: LETTER + inner.name } : inner;
  }
  return mapTerms(generalised(used).goal.condition, (term) =>
    marked(writtenOut(term, byName(used.definitions))),
  );
}

const keyOfValues = (values: Values): string =>
  Array.from(values, ([letter, term]) => `${letter} ${keyOf(term)}`)
    .sort()
    .join();

const distinct = (all: readonly Values[]): Values[] => [
  ...new Map(all.map((one) => [keyOfValues(one), one])).values(),
];

/** So many of the earliest, which come from the largest parts, and so many of the shortest. */
function selected(all: readonly Values[], count: number): Values[] {
  const sizeOf = (values: Values): number => nodesOf([...values.values()]).length;
  const shortest = all.toSorted((a, b) => sizeOf(a) - sizeOf(b));
  return [...new Set([...shortest.slice(0, count / 2), ...all.slice(0, count)])];
}

/** The values that one match gives, or two or three that agree. */
function matchesOf(
  pattern: Condition,
  show: Condition,
  targets: readonly Expression[],
  deadline: Deadline,
): Values[] {
  const pieces = piecesOf([pattern], MOST_PIECES).filter(
    (piece) => piece.kind !== "variable" && lettersIn(piece).length > 0,
  );
  // A piece such as 2x is linear in its letter, and would match every target.
  const pairs = pieces.flatMap((piece) =>
    targets.flatMap((target) =>
      target.kind === piece.kind || piece.kind === "apply" ? { piece, target } : [],
    ),
  );
  for (const piece of termsOf(pattern)) pairs.unshift(...termsOf(show).map((target) => ({ piece, target })));
  let found: Values[] = [];
  let latest: Values[] = [new Map()];
  for (let round = 0; round < 3; round++) {
    const extend = (values: Values): Values[] =>
      deadline.hasPassed
        ? []
        : pairs.flatMap(({ piece, target }) =>
            lettersIn(piece).every((letter) => values.has(letter)) ? [] : [...match(piece, target, values)],
          );
    latest = distinct(selected(latest, MOST_TRIED / 10).flatMap(extend));
    found = [...found, ...latest];
  }
  return distinct(found);
}

/** Terms for all the letters. One that is left over is the goal's name of the same spelling, or else any of its variables. */
function completions(values: Values, used: Proposition, { proposition }: Goal): Values[] {
  let all = [values];
  for (const [name, sort] of lettersOf(used)) {
    if (values.has(LETTER + name)) continue;
    const lists = proposition.definitions.filter(({ kind }) => kind === "list").map((list) => list.name);
    const names = { function: lists, whole: proposition.integers ?? [], real: proposition.variables }[sort];
    const terms = (names.includes(name) ? [name] : names).map(
      (one): Expression =>
        sort === "function" ? { kind: "call", name: one, args: [variable(MEMBER)] } : variable(one),
    );
    all = all
      .flatMap((some) => terms.map((term) => new Map(some).set(LETTER + name, term)))
      .slice(0, MOST_TRIED);
  }
  return all;
}

/** The goal's own variables in any order, since a claim that is multiplied out has no shape to match. */
function permutations(used: Proposition, { proposition: { variables } }: Goal): Values[] {
  let all: Values[] = [new Map()];
  for (const [name, sort] of lettersOf(used)) {
    if (sort === "function") continue;
    const extend = (some: Values): Values[] =>
      variables
        .filter((one) => ![...some.values()].some((term) => keyOf(term) === keyOf(variable(one))))
        .map((one) => new Map(some).set(LETTER + name, variable(one)));
    all = all.flatMap(extend).slice(0, MOST_TRIED / 4);
  }
  return all;
}

class Judge {
  readonly #goal: Goal;
  readonly #shown: ReadonlySet<string>;
  readonly #around: ReadonlySet<string>;
  readonly #atoms: ReadonlyMap<string, Expression>;

  /** `around` are all the conditions whose terms the proof may need. */
  constructor(goal: Goal, around: readonly Condition[]) {
    this.#goal = goal;
    this.#shown = featuresOf([goal.show]);
    this.#around = featuresOf(around);
    this.#atoms = atomsIn(...around);
  }

  #read(one: Use) {
    const { proposition, index } = this.#goal;
    try {
      return new Draft(proposition, "cleared").read(written([one], index).lemmas[0]!);
    } catch (error) {
      if (error instanceof ProblemError || error instanceof LimitError) return undefined;
      throw error;
    }
  }

  /** The instance, if it has something in common with the goal, and its assumptions hold at some sample point. */
  instanceOf(one: Use): Instance | undefined {
    const goal = this.#goal;
    const statement = this.#read(one);
    if (!statement) return undefined;
    const conclusion = goal.plain(statement.conclusion);
    const features = [...featuresOf([conclusion])];
    const share = (of: ReadonlySet<string>, size: number): number =>
      features.filter((feature) => of.has(feature)).length / (size || 1);
    // A claim at the goal's own variables is always worth a try.
    const isAsItIs = Object.entries(one.with).every(
      ([letter, term]) => keyOf(term) === keyOf(variable(letter)),
    );
    const likeness =
      share(this.#around, features.length) +
      share(this.#shown, this.#shown.size) +
      (isAsItIs ? 1 - DOUBT : 0);
    const hasAtom = [...atomsIn(conclusion).keys()].some((key) => this.#atoms.has(key));
    const bears =
      hasAtom || share(this.#shown, 1) > 0 || (isAsItIs && variablesIn(termsOf(goal.show)).size > 0);
    // An auxiliary goal inherits many assumptions that have no bearing on it.
    if (likeness === 0 || (goal.depth > 0 && !bears)) return undefined;

    // A list's assumptions are tried at the first indices.
    const premises = statement.premises.flatMap(({ each, assume, show }) =>
      [0, 1, 2, 3, 7].map((i) =>
        substituteIn({ kind: "implies", left: allOf(assume), right: show }, binding(each!.name, whole(i))),
      ),
    );
    const isDefined = (term: Expression): Condition => ({
      kind: "compare",
      terms: [term, term],
      signs: ["="],
    });
    const terms = Object.values(one.with).filter(
      (term) => !nodesOf([term]).some((node) => node.kind === "variable" && node.name === goal.index),
    );
    if (!goal.always(allOf([...terms.map(isDefined), ...premises]))) return undefined;
    const cases = statement.hypotheses.filter((hypothesis) => !goal.always(hypothesis));
    // One whose conclusion fails throughout is of use the other way round.
    const never = (condition: Condition): boolean => goal.always({ kind: "not", of: condition });
    const isReversed = (): boolean =>
      cases.length === 1 &&
      never(conclusion) &&
      goal.points.every((point) => goal.isFinite(conclusion, point));
    if (cases.length > 0 && never(allOf(cases)) && !isReversed()) return undefined;
    const known = goal.known.flatMap(comparisonsIn).map(keyOfCondition);
    const isHard = (part: Condition): boolean =>
      nodesIn(part).some(isOpaque) && !known.includes(keyOfCondition(part));
    const hard = statement.hypotheses
      .filter((part) => !cases.includes(part))
      .map((part) => goal.plain(part))
      .filter(isHard);
    // A name that the claim and the goal share is likely to mean the same in both.
    const changed = Object.entries(one.with).filter(
      ([letter, term]) =>
        goal.proposition.variables.includes(letter) &&
        !goal.isWhole(variable(letter)) &&
        keyOf(term) !== keyOf(variable(letter)),
    );
    return {
      uses: [...hard.map((part): Use => ({ ...claim(goal.provided(part)), role: "sign" })), one],
      cases: cases.map((part) => goal.plain(part)),
      conclusion,
      likeness: likeness * (cases.length > 0 ? DOUBT : 1) * (changed.length > 0 ? DOUBT ** 2 : 1),
    };
  }
}

function instancesAround(goal: Goal, around: readonly Condition[], deadline: Deadline): Instance[] {
  const targets = piecesOf(around, MOST_TARGETS);
  const judge = new Judge(goal, around);
  const instances = new Map<string, Instance | undefined>(
    goal.known.map((one) => [keyOfCondition(one), undefined]),
  );
  for (const { id, propositions } of goal.proposition.uses ?? []) {
    for (const [number, used] of propositions.entries()) {
      const hasList = [...lettersOf(used).values()].includes("function");
      const matches = [new Map(), ...matchesOf(patternOf(used), goal.show, targets, deadline)];
      const all = [...matches, ...permutations(used, goal)].flatMap((values) =>
        completions(values, used, goal),
      );
      for (const values of selected(distinct(all), MOST_TRIED)) {
        if (deadline.hasPassed) break;
        const terms = Array.from(values, ([letter, term]) => [
          letter.slice(LETTER.length),
          at(term, MEMBER, variable(goal.index)),
        ]);
        const instance = judge.instanceOf(
          use(`uses ${id} ${number}`, Object.fromEntries(terms), { hasList }),
        );
        const key = instance && keyOfCondition(allOf([...instance.cases, instance.conclusion]));
        if (key && !instances.has(key)) instances.set(key, instance);
      }
    }
  }
  return [...instances.values()].filter((one) => one !== undefined).sort((a, b) => b.likeness - a.likeness);
}

/** The instances that may bear on a goal, the most promising first. `hints` suggest terms too. */
export function instancesFor(goal: Goal, hints: readonly Condition[], deadline: Deadline): Instance[] {
  const around = [goal.show, ...hints, ...goal.premises, ...goal.assumptions];
  const first = instancesAround(goal, around, deadline);
  // The best instance may bring in an atom, of which another claim speaks.
  const known = atomsIn(...around);
  const brought = first.slice(0, 1).map(({ conclusion }) => conclusion);
  if ([...atomsIn(...brought).keys()].every((key) => known.has(key)) || deadline.hasPassed) return first;
  return instancesAround(goal, [...around, ...brought], deadline);
}
