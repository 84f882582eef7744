// The sentences around one identity.
import type { Rational } from "@gpta/kernel";
import { type Condition, comparison, type Expression, multiply } from "@gpta/syntax";
import type { Argument, Sum } from "./argument.js";
import { type Citations, inWords, shown } from "./citations.js";
import { after, type Block, type Flow, say, summarised } from "./document.js";
import { type Fact, type Sign, signOf } from "./facts.js";
import { textOf } from "./formulas.js";
import { cancelling, type Identity, identityOf, isLinearIn } from "./identity.js";
import type { Comparing, Notation } from "./notation.js";
import { integerOf, isNumber, isRearranged, isShort, lengthOf, ZERO } from "./terms.js";

/** Past this many characters, an identity is summed up in a sentence. */
const LONGEST_IDENTITY: number = 240;
/** Past this many characters, a number is rounded in a sentence. */
const LONGEST_NUMBER: number = 30;
/** Past this many characters, the left side of an identity is named in words. */
const LONGEST_GAP: number = 50;

/** A claim that the text has yet to state, and the facts that later sentences may cite of it. */
interface Unstated {
  readonly claim: Condition;
  readonly gives: readonly Fact[];
}

/** For an equation whose sides differ by multiples of other equations, one of its two cases is enough. */
function sumOf(
  { claims, ending }: Argument,
  target: Fact | undefined,
): { sum: Sum; denial?: Sign } | undefined {
  if (claims.length > 0 || ending.kind === "search") return undefined;
  if (ending.kind === "sum") {
    if (!target) return { sum: ending };
    return target.kind !== "or" && isLinearIn(ending, target) ? { sum: ending, denial: target } : undefined;
  }
  if (ending.choice !== target || target.formula.kind !== "compare") return undefined;
  const { argument, facts } = ending.cases[0]!;
  const half = sumOf(argument, facts[0]);
  const isExact = half?.sum.products.every((one) => one.facts.includes(half.denial!));
  return isExact ? half : undefined;
}

/** Whether one identity shows the opposite of the target, or, without a target, is absurd. */
export const isComputed = (argument: Argument, target: Fact | undefined): boolean =>
  !!sumOf(argument, target);

const shownBy = (target: Fact, notation: Notation): Sign =>
  signOf(notation, target.formula as Comparing, !target.truth, { kind: "step" });

function identityFor(argument: Argument, target: Fact | undefined, notation: Notation): Identity {
  const { sum, denial } = sumOf(argument, target)!;
  if (!denial) return identityOf(notation, sum);
  const goal = shownBy(target!, notation);
  const isTurned = target !== denial && denial.polynomial.sub(goal.polynomial).isZero;
  const multiples = sum.multiples.map((one) => (isTurned ? { ...one, times: one.times.neg() } : one));
  return identityOf(notation, { ...sum, multiples }, { denial, shown: goal });
}

/** `left = right >= 0`, or without its left side. */
function lineOf(
  left: Expression,
  { right, is, omitted }: Identity,
  showsLeft: boolean,
): Block & { kind: "display" } {
  const condition: Condition = showsLeft
    ? { kind: "compare", terms: [left, right, ZERO], signs: ["=", is] }
    : { kind: "compare", terms: [right, ZERO], signs: [is] };
  return {
    kind: "display",
    text: [{ condition }],
    identity: { left: showsLeft ? undefined : left, omitted },
  };
}

/** Such as "about 4.71e-5", for a positive number that takes many digits. */
function rounded({ numerator, denominator }: Rational): Flow {
  const shift = 20 + `${denominator}`.length - `${numerator}`.length;
  const digits = (numerator * 10n ** BigInt(Math.max(shift, 0))) / denominator;
  const size = Number(`${digits}e-${Math.max(shift, 0)}`);
  if (!(size > 1e-300 && size < 1e300)) return say`a positive number`;
  const text = size.toPrecision(3).replace("e+", "e");
  return say`a positive number, about ${{ kind: "number", text }}`;
}

function summaryOf({ factor, terms, is, value, number, isLinear }: Identity): Flow {
  const subject = `${factor ? "a multiple of " : ""}the difference of the two sides`;
  if (value && lengthOf(value) <= (number ? LONGEST_NUMBER : 60))
    return say`A computation shows that ${subject} is ${value}`;
  if (number?.sign === 1) return say`A computation shows that ${subject} is ${rounded(number)}`;
  if (isLinear) return say`This follows by adding up multiples of what we know`;
  const signs =
    is === "=" ? "each of them 0" : `none of them negative${is === ">" ? " and one positive" : ""}`;
  if (terms === 1) return say`A computation writes ${subject} as a product whose sign we know`;
  return say`A computation writes ${subject} as a sum of ${`${terms}`} terms, ${signs}`;
}

/** Whether the condition says no more than that a term has a sign. */
const isSignOf = (term: Expression, condition: Condition): boolean =>
  condition.kind === "compare" &&
  condition.terms.some((side) => integerOf(side) === 0n) &&
  condition.terms.some((side) => isRearranged(side, term));

/**
 * The text for an argument that `isComputed`. With `unstated`, the identity has to state that claim too: if it cannot,
 * the text is not `isWhole`, and must not be used.
 */
export function computation(
  argument: Argument,
  target: Fact | undefined,
  cite: Citations,
  unstated?: Unstated,
): { flow: Flow; isWhole: boolean } {
  const { notation } = cite;
  const cancelled = target && target.kind !== "or" ? cancelling(shownBy(target, notation)) : undefined;
  const identity = cancelled ?? identityFor(argument, target, notation);
  const { factor, gap, right, is } = identity;
  const isLong = lengthOf(right) > (isNumber(right) && !factor ? LONGEST_NUMBER : LONGEST_IDENTITY);
  if (unstated && (isLong || (factor && !isShort(unstated.claim)))) return { flow: [], isWhole: false };
  const facts = cancelled ? [] : [...argument.uses].filter((fact) => fact !== target);
  const goal = target && notation.condition(target.formula, !target.truth);
  const isAim = !unstated && !!goal && cite.isAim(goal);
  const { follows } = cite.besideRecent(facts);
  const signs = (identity.divisors ?? []).map((divisor) => comparison(divisor, ">", ZERO));
  const left = factor ? multiply([factor, gap]) : gap;
  const stated = (): Flow =>
    unstated?.gives.length ? cite.state(unstated.gives, unstated.claim) : shown(unstated?.claim ?? goal!);
  const whole = (flow: Flow) => ({ flow, isWhole: true });

  if (goal && !factor && integerOf(right) === 0n) {
    const reasons = after(", ", cite.reasons(facts));
    if (isAim) return whole(say`Written out, the two sides are equal${reasons}. `);
    return whole(say`Writing out both sides shows that ${stated()}${reasons}. `);
  }
  if (goal && !factor && isRearranged(left, right)) {
    if (!unstated) return whole(cite.concluding(goal, facts, signs));
    const reasons = after(", ", cite.reasons(facts, signs));
    return whole(say`We have ${stated()}${reasons}. `);
  }
  const reasons = after(", ", cite.reasons(facts, signs));
  const isNamed = isAim && !factor && !isLong && lengthOf(gap) > LONGEST_GAP;
  const plain = lineOf(left, identity, !isNamed);
  const line = unstated && !factor ? cite.stateBy(unstated.gives, plain) : plain;
  const result = goal && isShort(goal) ? inWords(goal) : say`the result follows`;
  const isOwed = unstated && isShort(unstated.claim) && !isSignOf(gap, unstated.claim);
  const closing = !goal
    ? say`This is absurd. `
    : factor
      ? say`The ${is === ">" ? "product is positive and its first factor is not negative" : "first factor is positive"}, so ${result}. `
      : isOwed && say`So ${inWords(unstated.claim)}. `;
  const opening = isNamed ? "The difference of the two sides is" : follows && !isLong ? "Then" : "We have";
  const text = say`${opening} ${line}${reasons}. ${closing}`;
  if (!isLong) return whole(text);

  const isBrief = reasons.map((one) => textOf(one as string)).join("").length <= 80;
  const summary = goal ? summaryOf(identity) : say`A computation gives a contradiction`;
  const reminder = goal && !isAim && say`It remains to show that ${shown(goal)}. `;
  return whole(say`${reminder}${summarised(say`${summary}${isBrief && reasons}.`, text, true)}`);
}
