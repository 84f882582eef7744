// The sentences around one identity.
import { type Condition, type Expression, multiply } from "@gpta/syntax";
import type { Argument, Sum } from "./argument.js";
import { type Citations, inWords, shown } from "./citations.js";
import { after, type Block, type Flow, part, say } from "./document.js";
import { type Fact, type Sign, signOf } from "./facts.js";
import { textOf } from "./formulas.js";
import { type Identity, identityOf, isLinearIn } from "./identity.js";
import type { Comparing, Notation } from "./notation.js";
import { integerOf, isRearranged, isShort, lengthOf, ZERO } from "./terms.js";

/** Past this many characters, an identity is summed up in a sentence. */
const LONGEST_IDENTITY: number = 240;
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

function identityFor(argument: Argument, target: Fact | undefined, notation: Notation): Identity {
  const { sum, denial } = sumOf(argument, target)!;
  if (!denial) return identityOf(notation, sum);
  const goal = signOf(notation, target!.formula as Comparing, !target!.truth, { kind: "step" });
  const isTurned = target !== denial && denial.polynomial.sub(goal.polynomial).isZero;
  const multiples = sum.multiples.map((one) => (isTurned ? { ...one, times: one.times.neg() } : one));
  return identityOf(notation, { ...sum, multiples }, { denial, shown: goal });
}

/** `left = right >= 0`, or without its left side. */
function lineOf(left: Expression, { right, is }: Identity, showsLeft: boolean): Block & { kind: "display" } {
  const condition: Condition = showsLeft
    ? { kind: "compare", terms: [left, right, ZERO], signs: ["=", is] }
    : { kind: "compare", terms: [right, ZERO], signs: [is] };
  return { kind: "display", text: [{ condition }], identity: showsLeft ? {} : { left } };
}

function summaryOf({ factor, terms, is, value, isLinear }: Identity, isAbsurd: boolean): Flow {
  if (isAbsurd) return say`A computation gives a contradiction`;
  if (isLinear) return say`This follows by adding up multiples of what we know`;
  const subject = `${factor ? "a positive multiple of " : ""}the difference of the two sides`;
  if (value && lengthOf(value) <= 60) return say`A computation shows that ${subject} is ${value}`;
  const signs =
    is === "=" ? "each of them 0" : `none of them negative${is === ">" ? " and one positive" : ""}`;
  return say`A computation writes ${subject} as a sum of ${`${terms}`} terms, ${signs}`;
}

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
  const identity = identityFor(argument, target, cite.notation);
  const { factor, gap, right, is } = identity;
  const isLong = lengthOf(right) > LONGEST_IDENTITY;
  if (unstated && (isLong || (factor && !isShort(unstated.claim)))) return { flow: [], isWhole: false };
  const facts = [...argument.uses].filter((fact) => fact !== target);
  const { follows, others } = cite.besideRecent(facts);
  const reasons = after(", ", cite.reasons(facts));
  const left = factor ? multiply([factor, gap]) : gap;
  const stated = ({ claim, gives }: Unstated): Flow =>
    gives.length > 0 ? cite.state(gives, claim) : shown(claim);
  const whole = (flow: Flow) => ({ flow, isWhole: true });

  if (target && !factor && integerOf(right) === 0n) {
    if (!unstated) return whole(say`Written out, the two sides are equal. `);
    return whole(say`Writing out both sides shows that ${stated(unstated)}. `);
  }
  if (target && !factor && isRearranged(left, right)) {
    if (!unstated && follows && others.length === 0) return whole(say`The result follows. `);
    if (!unstated)
      return whole(reasons.length > 0 ? say`This holds ${reasons.slice(1)}. ` : say`This is clear. `);
    return whole(say`We have ${stated(unstated)}${reasons}. `);
  }
  const isNamed = !unstated && !factor && lengthOf(gap) > LONGEST_GAP;
  const plain = lineOf(left, identity, !isNamed);
  const line = unstated && !factor ? cite.stateBy(unstated.gives, plain) : plain;
  const claim = unstated && factor ? inWords(unstated.claim) : say`the result follows`;
  const closing = target
    ? factor && say`The first factor is ${is === ">" ? "not negative" : "positive"}, so ${claim}. `
    : say`This is absurd. `;
  const opening = isNamed ? "The difference of the two sides is" : follows && !isLong ? "Then" : "We have";
  if (!isLong) return whole(say`${opening} ${line}${reasons}. ${closing}`);
  const isBrief = reasons.map((one) => textOf(one as string)).join("").length <= 80;
  const summary = say`${summaryOf(identity, !target)}${isBrief && reasons}.`;
  return whole([part(undefined, summary, say`${opening} ${line}${!isBrief && reasons}. ${closing}`, true)]);
}
