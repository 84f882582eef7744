// A counterexample has finitely many entries of each list, but the assumptions are about all. A list that is concave
// and never negative cannot fall, although any finite start of one can. So it counts only with a tail that goes on for
// ever: one that repeats, which the evaluator can check, or one with a formula, of which the assumptions are proved.
import { Rational } from "@gpta/kernel";
import {
  type Assertion,
  add,
  apply,
  binding,
  comparison,
  conjunctsOf,
  type Definition,
  divide,
  type Expression,
  entriesAt,
  evaluateProposition,
  evaluateTerm,
  evaluateWithWholeLists,
  fraction,
  linear,
  multiply,
  naturalOf,
  nodesOf,
  type Proposition,
  printExpression,
  substitute,
  termsOf,
  variable,
} from "@gpta/syntax";
import type { Context, Method } from "../method.js";
import { type Counterexample, type Finding, setback } from "../verdict.js";
import { type Assignment, entryName, indexIn, lengthOf, listed, listsOf, textsOf, ZERO } from "./points.js";
import { counterexampleByAsking, refutationAt } from "./refutation.js";

/** Lists with these periods are asked for. Any divisor of one is a period too. */
const PERIODS: readonly number[] = [1, 2, 12];
/** So many choices of a tail for each list are evaluated, and of those that pass, so many get a try at a proof. */
const MOST_EVALUATED: number = 200;
const MOST_PROVED: number = 4;
const I: Expression = { kind: "bound", name: "i" };

export const assumesForAll = ({ assumptions }: Proposition): boolean =>
  assumptions.some(({ forAll }) => forAll);

const entry = (name: string, index: Expression): Expression => ({ kind: "call", name, args: [index] });

const inOrder = ([a]: readonly [string, unknown], [b]: readonly [string, unknown]): number =>
  Number(indexIn(a) >= 0) - Number(indexIn(b) >= 0) || a.localeCompare(b, "en", { numeric: true });

function nOf({ goal }: Proposition, { values }: Counterexample): number | undefined {
  return goal.forAll && Number(values[goal.forAll.index]);
}

/** The point with only the entries that are shown, and then with up to `more` further ones of each list. */
function* beginningsOf({ values, point = new Map() }: Counterexample, more: number): Iterable<Assignment> {
  const only = (keeps: (name: string) => boolean): Assignment =>
    new Map([...point].filter(([name]) => keeps(name)).sort(inOrder));
  yield only((name) => Object.hasOwn(values, name));
  const shown = lengthOf(Object.keys(values));
  for (let length = shown; length <= Math.min(shown + more, lengthOf([...point.keys()])); length++)
    yield only((name) => indexIn(name) < length);
}

/** The counterexample at a point, with a sentence on how each list goes on from there. */
function withTails(
  found: Counterexample,
  proposition: Proposition,
  point: Assignment,
  tails: readonly string[],
): Counterexample {
  const lists = listsOf(proposition).map((list, i) => {
    const [first, ...others] = entriesAt(list, point);
    const isHidden = others.length > 0 && !point.has(entryName(list, 0));
    return `${isHidden ? `${entryName(list, 0)} = ${printExpression(first!)}, and ` : ""}${tails[i]}`;
  });
  const n = Object.entries(found.values).filter(([name]) => !point.has(name));
  return { ...found, values: { ...Object.fromEntries(n), ...textsOf(point), ...found.values }, point, lists };
}

function withRepeatingLists(
  proposition: Proposition,
  found: Counterexample,
  more: number,
): Counterexample | undefined {
  for (const point of beginningsOf(found, more)) {
    const { kind, period = 1 } = evaluateWithWholeLists(proposition, point, nOf(proposition, found));
    if (kind !== "false" && kind !== "undefined") continue;
    const tails = listsOf(proposition).map((list) => {
      const entries = entriesAt(list, point);
      const back = Math.min(period, entries.length);
      const [tail, from] =
        back === 1
          ? [entries.at(-1)!, entries.length - 1]
          : [entry(list, linear(1, I, -back)), entries.length];
      return `${list}(i) = ${printExpression(tail)} for all i >= ${from}`;
    });
    return withTails(found, proposition, point, tails);
  }
  return undefined;
}

/** A finding as it is, unless it is a counterexample whose lists are not known to go on, and cannot simply repeat. */
export function ifListsGoOn(proposition: Proposition, finding: Finding): Finding {
  if (finding.kind !== "counterexample" || finding.lists || !assumesForAll(proposition)) return finding;
  const start = { ...finding.values, ...textsOf([...beginningsOf(finding, 2)].at(-1)!) };
  const reason = `the goal fails at ${listed(start)}, but no way was found for the lists to go on from there under the assumptions`;
  return (
    withRepeatingLists(proposition, finding, 2) ?? setback({ kind: "finite-list", start: finding }, reason)
  );
}

/** Asks for another counterexample at the same n, whose lists repeat soon after the entries that the goal reads. */
async function withOtherRepeatingLists(
  proposition: Proposition,
  start: Counterexample,
  context: Context,
): Promise<Counterexample | undefined> {
  const from = lengthOf(Object.keys(start.values)) + 1;
  for (const period of PERIODS) {
    const repeats = listsOf(proposition).map(
      (list): Assertion => ({
        forAll: { index: "i", from },
        condition: comparison(entry(list, linear(1, I, period)), "=", entry(list, I)),
      }),
    );
    const narrowed = { ...proposition, assumptions: [...proposition.assumptions, ...repeats] };
    const found = await counterexampleByAsking(
      narrowed,
      nOf(proposition, start),
      3,
      context.probe,
      context.deadline.share(0.15),
    );
    const whole = typeof found === "object" && withRepeatingLists(proposition, found, 2 * period + 2);
    if (whole) return whole;
  }
  return undefined;
}

/** How a list goes on: `list(index + shift) = body`. A closed form also holds of the last entry before it. */
interface Tail {
  readonly index: string;
  readonly shift: number;
  readonly body: Expression;
  readonly isClosed?: boolean;
}

/** The recurrences that the assumptions state for a list, such as a(i + 1) = a(i) + d. */
function statedTails({ assumptions }: Proposition, list: string): Tail[] {
  return assumptions.flatMap(({ forAll, condition }) =>
    conjunctsOf(condition).flatMap((part) => {
      if (!forAll || part.kind !== "compare" || `${part.signs}` !== "=") return [];
      return part.terms.flatMap((side, i): Tail[] => {
        if (side.kind !== "call" || side.name !== list) return [];
        const shift = Number(nodesOf(side.args).map(naturalOf).find(Boolean) ?? 0);
        return [{ index: forAll.index, shift, body: part.terms[1 - i]! }];
      });
    }),
  );
}

/** Tails that go on from a list's last two entries: in a line, in a ratio, or towards a limit that the problem suggests. */
function closedTails(proposition: Proposition, list: string, point: Assignment): Tail[] {
  const entries = entriesAt(list, point);
  const rational = (term: Expression): Rational | undefined => evaluateTerm(proposition, term, point);
  const closed = (body: Expression): Tail => ({ index: "i", shift: 0, body, isClosed: true });
  const last = rational(entries.at(-1)!);
  if (!last) return [closed(entries.at(-1)!)];
  const before = rational(entries.at(-2) ?? entries[0]!) ?? last;
  const steps = linear(1, I, 1 - entries.length);
  const plus = (number: Rational, term: Expression): Expression =>
    number.sign === 0 ? term : add([fraction(number), term]);
  const times = (number: Rational, term: Expression): Expression =>
    `${number}` === "1" ? term : multiply([fraction(number), term]);
  const geometric = (limit: Rational, ratio: Rational): Expression =>
    plus(limit, times(last.sub(limit), apply("power", fraction(ratio), steps)));
  const harmonic = (limit: Rational): Expression =>
    plus(limit, divide(fraction(last.sub(limit).mul(new Rational(BigInt(entries.length)))), linear(1, I, 1)));
  const [one, half, tiny] = [1n, 2n, 1000n].map((bottom) => new Rational(1n, bottom)) as [
    Rational,
    Rational,
    Rational,
  ];
  const named = nodesOf(proposition.assumptions.flatMap(({ condition }) => termsOf(condition)))
    .filter(({ kind }) => kind === "number" || kind === "variable")
    .flatMap((term) => rational(term) ?? []);
  const limits = [ZERO, ...named.slice(0, 6), last.sub(tiny), last.add(tiny)];
  const ratios = [...(before.sign === 0 ? [] : [last.div(before)]), tiny, new Rational(1000n)];
  const bodies = [
    fraction(last),
    ...[last.sub(before), one, one.neg()].map((step) => plus(last, times(step, steps))),
    ...limits.flatMap((limit) => [harmonic(limit), geometric(limit, half)]),
    ...ratios.map((ratio) => geometric(ZERO, ratio)),
  ];
  return [...new Map(bodies.map((body) => [printExpression(body), closed(body)])).values()];
}

/** One of each list's tails, in every way: first those of one kind. */
function choicesAmong(tails: readonly (readonly Tail[])[]): Tail[][] {
  const alike = tails[0]?.map((_, i) => tails.map((own) => own[i % own.length]!)) ?? [[]];
  const mixed = tails.reduce<Tail[][]>(
    (choices, own) =>
      choices.flatMap((choice) => own.map((tail) => [...choice, tail])).slice(0, MOST_EVALUATED),
    [[]],
  );
  return tails.length > 1 ? [...alike, ...mixed] : alike;
}

/** The proposition at a point, where each list is defined by its entries there and its tail, and nothing is assumed of it. */
function withListsDefined(proposition: Proposition, point: Assignment, tails: readonly Tail[]): Proposition {
  const lists = listsOf(proposition);
  const definitions = proposition.definitions.map((definition): Definition => {
    const { name } = definition;
    const tail = tails[lists.indexOf(name)];
    return tail
      ? { kind: "recurrence", name, first: 0, starts: entriesAt(name, point), ...tail }
      : definition;
  });
  const assumptions = proposition.variables.map((name): Assertion => {
    const value = point.get(name) ?? ZERO;
    return {
      condition: comparison(variable(name), "=", value instanceof Rational ? fraction(value) : value),
    };
  });
  return { ...proposition, definitions, assumptions, hints: [] };
}

function seemsToHold(defined: Proposition, assumption: Assertion, point: Assignment): boolean {
  const { forAll } = assumption;
  const length = lengthOf([...point.keys()]);
  const offsets = forAll ? [...Array(length + 3).keys(), length + 10, length + 40] : [0];
  return offsets.every(
    (offset) =>
      evaluateProposition({ ...defined, goal: assumption }, point, forAll && forAll.from + offset).kind ===
      "true",
  );
}

/** Whether the assumptions with `for all` are proved of the lists so defined, and by whom. */
async function provedOf(
  proposition: Proposition,
  point: Assignment,
  tails: readonly Tail[],
  context: Context,
): Promise<"kernel" | "z3" | undefined> {
  const defined = withListsDefined(proposition, point, tails);
  let checker: "kernel" | "z3" = "kernel";
  for (const goal of proposition.assumptions.filter(({ forAll }) => forAll)) {
    const { index } = goal.forAll!;
    const n: Expression = { kind: "bound", name: index };
    const hints = listsOf(proposition).flatMap((list, i): Assertion[] => {
      const { isClosed, body } = tails[i]!;
      const forAll = { index, from: Math.max(entriesAt(list, point).length - 1, goal.forAll!.from) };
      return isClosed
        ? [{ forAll, condition: comparison(entry(list, n), "=", substitute(body, binding("i", n))) }]
        : [];
    });
    const verdict = await context.prove({ ...defined, goal, hints }, 0.7);
    if (verdict.status !== "proved") return undefined;
    if (!verdict.certified) checker = "z3";
  }
  return checker;
}

async function withProvedTails(
  proposition: Proposition,
  start: Counterexample,
  context: Context,
): Promise<Counterexample | undefined> {
  const lists = listsOf(proposition);
  let proofsLeft = MOST_PROVED;
  for (const point of [...beginningsOf(start, 2)].slice(1)) {
    const all = lists.map((list) => [
      ...statedTails(proposition, list),
      ...closedTails(proposition, list, point),
    ]);
    for (const tails of choicesAmong(all)) {
      if (context.deadline.hasPassed || proofsLeft === 0) return undefined;
      const defined = withListsDefined(proposition, point, tails);
      if (!proposition.assumptions.every((assumption) => seemsToHold(defined, assumption, point))) continue;
      if (!refutationAt(defined, point, nOf(proposition, start))) continue;
      proofsLeft--;
      const checker = await provedOf(proposition, point, tails, context);
      if (!checker) continue;
      const texts = tails.map(({ index, shift, body }, i) => {
        const term = entry(lists[i]!, linear(1, { kind: "bound", name: index }, shift));
        return `${printExpression(term)} = ${printExpression(body)} for all ${index} >= ${entriesAt(lists[i]!, point).length - shift}`;
      });
      return {
        ...withTails(start, proposition, point, texts),
        ...(checker === "z3" && { checkedBy: ["z3"] }),
      };
    }
  }
  return undefined;
}

const tried: WeakSet<Counterexample> = new WeakSet();

const untriedStarts = (findings: readonly Finding[]): Counterexample[] =>
  findings
    .flatMap((one) => (one.kind === "setback" && one.doubt.kind === "finite-list" ? [one.doubt.start] : []))
    .filter((start) => !tried.has(start));

/** Looks for whole lists, where an earlier method has refuted the goal for the start of some. */
export const withWholeLists: Method = {
  name: "whole lists",
  seeks: "counterexample",
  share: 0.5,
  suits: (_, findings) => untriedStarts(findings).length > 0,
  async run(proposition, context) {
    const starts = untriedStarts(context.findings);
    for (const start of starts) tried.add(start);
    const start = starts.at(-1)!;
    return (
      (await withOtherRepeatingLists(proposition, start, context)) ??
      withProvedTails(proposition, start, context)
    );
  },
};
