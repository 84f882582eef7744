import { type Fraction, floats, fractions } from "@gpta/core";
import { type Contest, rivalWins } from "../evidence/contest.js";
import { exactly } from "../evidence/vectors.js";

/** Below this, a gap in floats is taken for rounding. */
const NOISE: number = 1e-12;
const MAX_DECIMALS: number = 11;

/** A counterexample that exact arithmetic has confirmed. */
export interface Hit {
  readonly p: readonly number[];
  readonly exact: readonly Fraction[];
  readonly worked: readonly string[];
}

/** Floats only choose what is worth computing exactly. */
export function attempt(contest: Contest, p: readonly number[]): Hit | undefined {
  const { champion, rival, domain } = contest;
  if (!domain.contains(floats, p) || champion.cost(floats, p) - rival.cost(floats, p) <= NOISE)
    return undefined;
  const exact = exactly(p);
  const worked = domain.contains(fractions, exact) ? rivalWins(contest, exact) : undefined;
  return worked && { p, exact, worked };
}

const decimalsOf = (x: number): number => x.toFixed(MAX_DECIMALS + 1).replace(/0+$/, "").length - 2;

/** Vectors that are simpler than p: first with a unit less, then with shorter decimals. */
function* simpler({ domain, sizes }: Contest, p: readonly number[]): Iterable<number[]> {
  if (p.length > sizes.from) for (const unit of p.keys()) yield p.toSpliced(unit, 1);
  for (let decimals = 1; decimals <= MAX_DECIMALS; decimals++) {
    const scale = 10 ** decimals;
    for (const round of [Math.round, Math.floor, Math.ceil]) {
      const short = (x: number): number => (decimalsOf(x) > decimals ? round(x * scale) / scale : x);
      const long = [...p.keys()].filter((unit) => decimalsOf(p[unit]!) > decimals);
      if (long.length > 0) yield p.map(short).sort((a, b) => a - b);
      if (!domain.equal) for (const unit of long) yield p.with(unit, short(p[unit]!)).sort((a, b) => a - b);
    }
  }
}

/** Takes simpler counterexamples for as long as there is one, and time to look. */
export function shrink(contest: Contest, hit: Hit, inTime: () => boolean): Hit {
  for (const p of simpler(contest, hit.p)) {
    if (!inTime()) break;
    const next = attempt(contest, p);
    if (next) return shrink(contest, next, inTime);
  }
  return hit;
}
