// What an instance of a lemma says: one of the table, a claim of the plan or of a paper, an assumption, or a
// recurrence's equation.
import { cached } from "@gpta/support";
import type { LemmaStatement } from "../functions/function.js";
import { allLemmas } from "../functions/table.js";
import { withoutPlaces } from "../functions/template.js";
import { readCondition, readExpression } from "../plain/fragments.js";
import { quote } from "../source.js";
import { comparison, linear, whole } from "../tree/build.js";
import { derivative, NoDerivativeError } from "../tree/derivative.js";
import { printExpression } from "../tree/print.js";
import { isWhole, scopeOf } from "../tree/sorts.js";
import type { Assertion, Condition, Definition, Expression, Proposition } from "../tree/tree.js";
import {
  byName,
  conjunctsOf,
  indicesOf,
  mapParts,
  mapTerms,
  nodesOf,
  type Substitution,
  substitute,
  substituteIn,
  termsOf,
  variablesIn,
} from "../tree/walk.js";
import { calling } from "./definedness.js";
import type { ForEach, Mode } from "./ledger.js";
import type { Claim, LemmaInstance, Plan } from "./plan.js";
import type { LemmaUse } from "./record.js";
import { refuse, withVariables } from "./subgoals.js";
import { ClaimAtValues } from "./used-claims.js";

export type Sort = "real" | "whole" | "function";

/** A lemma, before its letters have values. */
export interface Schema {
  readonly title: string;
  readonly letters: ReadonlyMap<string, Sort>;
  /** The modes in which its hypotheses and its conclusion may be lowered. */
  readonly modes: readonly [hypotheses: Mode, conclusion: Mode];
  readonly used?: LemmaUse["used"];
  at(values: ReadonlyMap<string, Expression>, index: string, scope: Proposition): Statement;
}

/** If the premises hold, and then the hypotheses, so does the conclusion. */
export interface Statement {
  readonly premises: readonly ForEach[];
  readonly hypotheses: readonly Condition[];
  readonly conclusion: Condition;
  /** Wherever the hypotheses hold, the conclusion's terms are defined. */
  readonly isDefined?: boolean;
}

function checkVariables(terms: readonly Expression[], scope: Proposition): void {
  // A stray variable could have the name of a new one.
  const stray = [...variablesIn(terms, byName(scope.definitions))].find(
    (name) => !scope.variables.includes(name),
  );
  if (stray !== undefined) refuse(scope, `the stray variable ${quote(stray)}`);
}

/** A term of a plan. */
export function readTerm(text: string, scope: Proposition): Expression {
  const term = withoutPlaces(readExpression(text, scope));
  checkVariables([term], scope);
  return term;
}

/** A condition of a plan. */
export function readWhere(text: string, scope: Proposition): Condition {
  const condition = withoutPlaces(readCondition(text, scope));
  checkVariables(termsOf(condition), scope);
  return condition;
}

function split(condition: Condition, premises: readonly ForEach[] = []): Statement {
  if (condition.kind !== "implies") return { premises, hypotheses: [], conclusion: condition };
  const { hypotheses, conclusion } = split(condition.right);
  return { premises, hypotheses: [...conjunctsOf(condition.left), ...hypotheses], conclusion };
}

const sortOf = (letter: string): Sort =>
  /^[fg]/.test(letter) ? "function" : /^[i-n]/.test(letter) ? "whole" : "real";

/** The table's f, g and f_1, …, and their derivatives, as the reader needs them. */
const FUNCTIONS: readonly Definition[] = [
  "f",
  "f'",
  "g",
  ...Array.from({ length: 20 }, (_, i) => `f_${i + 1}`),
].map((name) => ({ kind: "function", name, parameters: ["t"], body: whole(0) }));

const statements: Map<string, Condition> = new Map();

const readStatement = (text: string): Condition =>
  cached(statements, text, () => withoutPlaces(readCondition(text, { definitions: FUNCTIONS })));

function fromTable(title: string, { given = [], holds }: LemmaStatement): Schema {
  const lettersIn = (...texts: string[]): string[] =>
    nodesOf(texts.map(readStatement).flatMap(termsOf)).flatMap((node) =>
      node.kind === "variable" || node.kind === "call" ? [node.name.replace("'", "")] : [],
    );
  const letters = [
    ...lettersIn(holds),
    ...given.flatMap(({ each, assume, show }) => lettersIn(assume, show).filter((letter) => letter !== each)),
  ];

  function at(values: ReadonlyMap<string, Expression>, index: string, scope: Proposition): Statement {
    const own: Expression = { kind: "bound", name: index };
    /** Its series and its premises take the instance's index, which nothing else has. None of them is inside another. */
    function fill(term: Expression, each?: string): Expression {
      if (term.kind === "bound" || (term.kind === "variable" && term.name === each)) return own;
      if (term.kind === "variable") return values.get(term.name)!;
      const filled = mapParts(term, (part) => fill(part, each));
      if (filled.kind === "series") return { ...filled, index };
      if (filled.kind !== "call") return filled;
      const body = values.get(filled.name.replace("'", ""))!;
      const value = filled.name.endsWith("'") ? slopeOf(body, index, scope) : body;
      return substitute(value, { kind: "variable", values: new Map([[index, filled.args[0]!]]) });
    }
    const filledIn = (text: string, each?: string): Condition =>
      mapTerms(readStatement(text), (term) => fill(term, each));
    const premises = given.map(
      ({ each, assume, show }): ForEach => ({
        purpose: "premise",
        each: { name: index, isWhole: sortOf(each) === "whole" },
        assume: [filledIn(assume, each)],
        show: filledIn(show, each),
      }),
    );
    return split(filledIn(holds), premises);
  }

  return {
    title,
    letters: new Map(letters.map((letter) => [letter, sortOf(letter)])),
    modes: ["total", "total"],
    at,
  };
}

function slopeOf(body: Expression, index: string, scope: Proposition): Expression {
  try {
    return derivative(body, { kind: "variable", name: index }, scopeOf(scope));
  } catch (error) {
    if (!(error instanceof NoDerivativeError)) throw error;
    return refuse(scope, `a derivative through ${quote(printExpression(error.through))}`);
  }
}

/** A line with `for all`, whose indices are letters. */
function fromAssertion(title: string, assertion: Assertion, mode: Mode): Schema {
  const ranges = indicesOf(assertion);
  return {
    title,
    letters: new Map(ranges.map(({ index }) => [index, "whole"])),
    modes: ["total", mode],
    at: (values) => ({
      premises: [],
      hypotheses: ranges.map(({ index, from }) => comparison(values.get(index)!, ">=", whole(from))),
      conclusion: substituteIn(assertion.condition, { kind: "bound", values }),
    }),
  };
}

/** A claim's scope and its goal. In the condition, the indices of its `for all` are still variables. */
export function readClaim(proposition: Proposition, { reals = [], integers = [], forAll = [], show }: Claim) {
  const indices = forAll.map(({ index }) => index);
  const condition = readWhere(show, withVariables(proposition, reals, [...integers, ...indices]));
  const values = new Map(indices.map((name): [string, Expression] => [name, { kind: "bound", name }]));
  const goal: Assertion = {
    condition: substituteIn(condition, { kind: "variable", values }),
    ...(forAll[0] && { forAll: forAll[0] }),
    ...(forAll.length > 1 && { moreIndices: forAll.slice(1) }),
  };
  return { scope: withVariables(proposition, reals, integers), goal, condition };
}

function fromClaim(proposition: Proposition, claim: Claim, number: number): Schema {
  const { reals = [], integers = [], forAll = [] } = claim;
  const { condition } = readClaim(proposition, claim);
  const wholes = [...integers, ...forAll.map(({ index }) => index)];
  return {
    title: `claim ${number + 1}`,
    letters: new Map([
      ...reals.map((name) => [name, "real"] as const),
      ...wholes.map((name) => [name, "whole"] as const),
    ]),
    modes: ["total", "total"],
    at(values) {
      const { hypotheses, conclusion } = split(substituteIn(condition, { kind: "variable", values }));
      const ranges = forAll.map(({ index, from }) => comparison(values.get(index)!, ">=", whole(from)));
      return { premises: [], hypotheses: [...ranges, ...hypotheses], conclusion };
    },
  };
}

/** A goal of a proved claim. It says nothing where an assumption is undefined, so its hypotheses have to be defined. */
function fromUsedClaim({ uses = [] }: Proposition, which: string): Schema | undefined {
  const [, id = "", digits] = /^(\S+) (\d+)$/.exec(which) ?? [];
  const goals = uses.find((one) => one.id === id)?.propositions ?? [];
  const number = Number(digits);
  const claim = goals[number];
  if (!claim) return undefined;
  return {
    title: goals.length > 1 ? `part ${number + 1} of the claim ${id}` : `the claim ${id}`,
    letters: lettersOf(claim),
    modes: ["owed", "total"],
    used: { id, number, proposition: claim },
    at(values, index, scope) {
      const instance = new ClaimAtValues(claim, values, index, scope);
      const [assumed, shown] = [instance.assumptions(), split(instance.goal())];
      const hypotheses = [...assumed.hypotheses, ...shown.hypotheses];
      return { ...shown, premises: assumed.premises, hypotheses, isDefined: instance.keepsDefinedness };
    },
  };
}

/** What a use of a claim gives terms for: its variables, its lists, and the indices of its goal. */
export function lettersOf({ definitions, integers, assumptions, goal }: Proposition): Map<string, Sort> {
  const named = byName(definitions);
  const terms = [...assumptions, goal].flatMap(({ condition }) => termsOf(condition));
  const letters = new Map<string, Sort>();
  for (const node of nodesOf(terms, named)) {
    if (node.kind === "variable") letters.set(node.name, integers?.includes(node.name) ? "whole" : "real");
    if (node.kind === "call" && named.get(node.name)!.kind === "list") letters.set(node.name, "function");
  }
  for (const { index } of indicesOf(goal)) letters.set(index, "whole");
  return letters;
}

function fromRecurrence({
  name,
  first,
  starts,
  index,
  shift,
  body,
}: Extract<Definition, { kind: "recurrence" }>): Schema {
  const left: Expression = { kind: "call", name, args: [linear(1, { kind: "bound", name: index }, shift)] };
  const forAll = { index, from: first + starts.length - shift };
  return fromAssertion("the recurrence", { forAll, condition: comparison(left, "=", body) }, "total");
}

function schemaOf(
  proposition: Proposition,
  plan: Plan,
  { lemma: name, order }: LemmaInstance,
): Schema | undefined {
  const [, kind, which = ""] = /^(claim|assumption|recurrence|uses) (.+)$/s.exec(name) ?? [];
  const number = /^\d+$/.test(which) ? Number(which) : -1;
  if (kind === "claim") return plan.claims?.[number] && fromClaim(proposition, plan.claims[number], number);
  if (kind === "uses") return fromUsedClaim(proposition, which);
  if (kind === "assumption") {
    const assumption = proposition.assumptions[number];
    return assumption?.forAll && fromAssertion("the assumption", assumption, "known");
  }
  if (kind === "recurrence") {
    const definition = byName(proposition.definitions).get(which);
    if (definition?.kind !== "recurrence") return undefined;
    checkVariables([calling(which)], proposition);
    return fromRecurrence(definition);
  }
  const lemma = allLemmas().find((one) => one.name === name);
  if (!lemma || !("orders" in lemma)) return lemma && fromTable(lemma.title, lemma);
  const isKnown =
    order !== undefined && Number.isInteger(order) && lemma.orders[0] <= order && order <= lemma.orders[1];
  return isKnown ? fromTable(lemma.title, lemma.atOrder(order)) : undefined;
}

/** Where an instance is read: `scope` has n as a whole variable, and `atN` puts its value for it. */
export interface Site {
  readonly proposition: Proposition;
  readonly plan: Plan;
  readonly scope: Proposition;
  readonly atN: Substitution;
}

export function readInstance({ proposition, plan, scope, atN }: Site, instance: LemmaInstance) {
  const named = quote(instance.lemma);
  const schema =
    schemaOf(proposition, plan, instance) ??
    refuse(scope, `the unknown lemma ${named}, or a wrong order for it`);
  const hasFunctions = [...schema.letters.values()].includes("function");
  const index = hasFunctions ? (instance.index ?? refuse(scope, `no index for ${named}`)) : "";
  const inside = hasFunctions ? withVariables(scope, [index], []) : scope;
  const letters = new Map<string, Expression>();
  for (const [letter, sort] of schema.letters) {
    if (!Object.hasOwn(instance.with, letter)) refuse(scope, `no term for ${quote(letter)} in ${named}`);
    const term = readTerm(instance.with[letter]!, sort === "function" ? inside : scope);
    if (sort === "whole" && !isWhole(term, scopeOf(scope)))
      refuse(scope, `${quote(printExpression(term))} in ${named}, where a whole number is needed`);
    letters.set(letter, substitute(term, atN));
  }
  return {
    schema,
    letters,
    terms: [...letters].flatMap(([letter, term]) =>
      schema.letters.get(letter) === "function" ? [] : [term],
    ),
    where: instance.where === undefined ? undefined : substituteIn(readWhere(instance.where, scope), atN),
    ...schema.at(letters, index, scope),
  };
}
