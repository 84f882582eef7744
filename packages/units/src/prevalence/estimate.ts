// The prevalence from pools of any sizes, after Hepworth and Biggerstaff. It is worked out for the rate
// λ = −ln(1 − p), under which a pool of m is clean with chance exp(−mλ), so that nothing cancels when p is small.
import { bestPoolSize, InputError } from "@gpta/core";
import { readNumber } from "../samples/risk.js";

/** The pools of one size. */
export interface PoolCount {
  readonly size: number;
  readonly tested: number;
  readonly positive: number;
}

/** The assay's rates, which are 1 unless given, and the interval's level. Each is a number, or text such as "95%". */
export interface EstimateOptions {
  readonly sensitivity?: number | string | undefined;
  /** The sensitivity on a pool of two or more, if that is less. */
  readonly poolSensitivity?: number | string | undefined;
  readonly specificity?: number | string | undefined;
  /** By default 0.95. */
  readonly level?: number | string | undefined;
}

/** What some pools say of the share of samples that are positive. */
export interface Prevalence {
  readonly pools: number;
  readonly positive: number;
  readonly samples: number;
  /** With Firth's correction, which removes most of the bias of the maximum likelihood. */
  readonly estimate: number;
  readonly mle: number;
  /** The ends of the score interval. */
  readonly low: number;
  readonly high: number;
  /** A sentence for the user, if the pools say little or do not fit the assay's rates. */
  readonly warning?: string;
}

type Rates = Readonly<Record<keyof EstimateOptions, number>>;

/** The search steps through ln λ by this much, and then bisects. */
const STEP: number = 0.25;
/** Where mλ is this large, a pool is positive to within a float's precision. */
const SATURATED: number = 36;
/** Beyond this, exp(−mλ) would be 0. */
const LARGEST_EXPONENT: number = 600;
const MOST_LEVEL: number = 0.999999;
/** No assay is trusted on larger pools without a study of its own. */
const LARGEST_SUGGESTED: number = 100;

function checkedRates(options: EstimateOptions): Rates {
  const rate = (what: string, given: number | string = 1, most: number = 1): number => {
    const value = typeof given === "number" ? given : (readNumber(given.trim())?.value ?? 0);
    if (value > 0 && value <= most) return value;
    throw new InputError(`The ${what} must be above 0 and at most ${most}. For 95 percent, write 0.95.`);
  };
  const sensitivity = rate("sensitivity", options.sensitivity);
  const poolSensitivity = rate("sensitivity on a pool", options.poolSensitivity ?? sensitivity, sensitivity);
  const specificity = rate("specificity", options.specificity);
  if (poolSensitivity + specificity <= 1)
    throw new InputError(
      "The sensitivity and the specificity add up to 1 or less, so the test is no better than a guess.",
    );
  return {
    sensitivity,
    poolSensitivity,
    specificity,
    level: rate("level", options.level ?? 0.95, MOST_LEVEL),
  };
}

/** Where a condition that holds at `inside` ends, on the way to `outside`. */
function bisect(holds: (x: number) => boolean, inside: number, outside: number): number {
  let [yes, no] = [inside, outside];
  while (Math.abs(yes - no) > 1e-12) {
    const middle = (yes + no) / 2;
    if (holds(middle)) yes = middle;
    else no = middle;
  }
  return yes;
}

/** The z within which a standard normal variable lies with this chance. */
function normalBound(level: number): number {
  const chanceWithin = (z: number): number => {
    let sum = 0;
    for (let term = z, odd = 3; sum + term > sum; term *= (z * z) / odd, odd += 2) sum += term;
    return sum * Math.exp((-z * z) / 2) * Math.sqrt(2 / Math.PI);
  };
  return bisect((z) => chanceWithin(z) < level, 0, 6);
}

/** The chances that a pool tests positive and negative at the rate λ, and the slope of the first. */
function chances(size: number, lambda: number, rates: Rates): { yes: number; no: number; slope: number } {
  const sensitivity = size > 1 ? rates.poolSensitivity : rates.sensitivity;
  const youden = sensitivity - (1 - rates.specificity);
  const exponent = Math.min(size * lambda, LARGEST_EXPONENT);
  const clean = Math.exp(-exponent);
  return {
    yes: 1 - rates.specificity + youden * (clean < 0.99 ? 1 - clean : -Math.expm1(-exponent)),
    no: 1 - sensitivity + youden * clean,
    slope: youden * size * clean,
  };
}

/** The pools' likelihood, as a function of x = ln λ. */
class Likelihood {
  readonly #counts: readonly PoolCount[];
  readonly #rates: Rates;
  /** Rising values of x. The first stands for p = 0, and the last for p = 1. */
  readonly grid: number[] = [];

  constructor(counts: readonly PoolCount[], samples: number, rates: Rates) {
    this.#counts = counts;
    this.#rates = rates;
    const end = Math.log(SATURATED / counts.reduce((least, { size }) => Math.min(least, size), Infinity));
    const oneCase = -Math.log(samples);
    this.grid.push(oneCase - 30);
    for (let x = oneCase - 4; x < end; x += STEP) this.grid.push(x);
    this.grid.push(end);
  }

  log(x: number): number {
    return this.#counts.reduce((sum, { size, tested, positive }) => {
      const { yes, no } = chances(size, Math.exp(x), this.#rates);
      return sum + positive * Math.log(yes) + (tested - positive) * Math.log(no);
    }, 0);
  }

  /** The score, the same with Firth's correction, and the same in standard deviations. */
  scores(x: number): { score: number; firth: number; z: number } {
    const lambda = Math.exp(x);
    let [score, information, weighted] = [0, 0, 0];
    for (const { size, tested, positive } of this.#counts) {
      const { yes, no, slope } = chances(size, lambda, this.#rates);
      const own = tested * (slope / yes) * (slope / no);
      score += positive * (slope / yes) - (tested - positive) * (slope / no);
      information += own;
      weighted += own * (size - 1);
    }
    return { score, firth: score - weighted / information / 2, z: score / Math.sqrt(information) };
  }

  /** With errors and mixed sizes there may be several. The highest comes first. */
  peaks(): number[] {
    const { grid } = this;
    const rises = (x: number): boolean => this.scores(x).score > 0;
    const rising = grid.map(rises);
    const inner = grid.flatMap((x, at) =>
      rising[at - 1] && !rising[at] ? bisect(rises, grid[at - 1]!, x) : [],
    );
    const all = [...(rising[0] ? [] : [grid[0]!]), ...inner, ...(rising.at(-1) ? [grid.at(-1)!] : [])];
    return all.sort((a, b) => this.log(b) - this.log(a));
  }

  /** How far a condition goes on holding from `from`, upward or downward. */
  reach(holds: (x: number) => boolean, from: number, direction: 1 | -1): number {
    let last = from;
    for (const x of direction > 0 ? this.grid : this.grid.toReversed()) {
      if ((x - from) * direction <= 0) continue;
      if (!holds(x)) return bisect(holds, last, x);
      last = x;
    }
    return last;
  }

  prevalenceAt(x: number): number {
    return x === this.grid[0] ? 0 : x === this.grid.at(-1) ? 1 : -Math.expm1(-Math.exp(x));
  }
}

function estimateWith(counts: readonly PoolCount[], rates: Rates): Prevalence {
  const total = (of: (count: PoolCount) => number): number =>
    counts.reduce((sum, count) => sum + of(count), 0);
  const [pools, positive] = [total((count) => count.tested), total((count) => count.positive)];
  const samples = total(({ size, tested }) => size * tested);
  const likelihood = new Likelihood(counts, samples, rates);
  const bound = normalBound(rates.level);
  const isInside = (x: number): boolean => Math.abs(likelihood.scores(x).z) <= bound;
  const peaks = likelihood.peaks();
  const best = peaks[0]!;
  // Far from the pools' evidence the score can be small again, so only likely peaks count.
  const likely = peaks.filter((x) => 2 * (likelihood.log(best) - likelihood.log(x)) <= bound ** 2);
  const end = (direction: 1 | -1): number[] =>
    likely.map((x) => likelihood.prevalenceAt(likelihood.reach(isInside, x, direction)));
  const isAboveFirth = (x: number): boolean => likelihood.scores(x).firth <= 0;
  const estimate = likelihood.prevalenceAt(
    isAboveFirth(best) ? likelihood.reach(isAboveFirth, best, -1) : best,
  );
  const [mle, low, high] = [likelihood.prevalenceAt(best), Math.min(...end(-1)), Math.max(...end(1))];
  const found = { pools, positive, samples, estimate, mle, low, high };

  // The score interval is then empty, and a single point would claim certainty.
  if (high === 0 && rates.specificity < 1) {
    const warning =
      "Fewer pools are positive than false positives alone would give, so the specificity seems too low. The upper limit takes it as 1.";
    return { ...found, high: estimateWith(counts, { ...rates, specificity: 1 }).high, warning };
  }
  const sizeWarning =
    counts.some(({ size }) => size > 1) &&
    "the pools were too large, and only the lower limit can be relied on";
  if (low === 1 && rates.poolSensitivity < 1) {
    const warning = `More pools are positive than the sensitivity allows${sizeWarning ? `: ${sizeWarning}` : ""}. The lower limit takes the sensitivity as 1.`;
    return {
      ...found,
      low: estimateWith(counts, { ...rates, sensitivity: 1, poolSensitivity: 1 }).low,
      warning,
    };
  }
  if (high < 1 || !sizeWarning) return found;
  return {
    ...found,
    warning: `${positive === pools ? "Every pool is" : "So many pools are"} positive: ${sizeWarning}.`,
  };
}

/** Estimates the share of positive samples. It takes them to be independent, and pooled without regard to their risks. */
export function estimatePrevalence(counts: readonly PoolCount[], options: EstimateOptions = {}): Prevalence {
  const isSound = ({ size, tested, positive }: PoolCount): boolean =>
    [size, tested, positive].every(Number.isSafeInteger) && size >= 1 && positive >= 0 && positive <= tested;
  if (!counts.every(isSound))
    throw new InputError(
      "Sizes and counts of pools must be whole numbers, with no more positive than tested.",
    );
  const tested = counts.filter((count) => count.tested > 0);
  if (tested.length === 0)
    throw new InputError("No pool is positive or negative, so there is nothing to estimate from.");
  return estimateWith(tested, checkedRates(options));
}

/** The pool sizes, up to 100, that suit a prevalence. */
export interface SuitablePools {
  /** The prevalence that they are for: the estimate, or the interval's end if none or all of the pools are positive. */
  readonly prevalence: number;
  /** The size at which a test tells most about the prevalence. */
  readonly toEstimate: number;
  /** The size that finds each positive sample with the fewest tests, by Dorfman's two rounds. */
  readonly toFind: number;
  readonly testsPerSample: number;
}

/** Which pool sizes suit the prevalence that was estimated. */
export function suitablePools(
  { estimate, low, high }: Prevalence,
  options: EstimateOptions = {},
): SuitablePools {
  const rates = checkedRates(options);
  const prevalence = estimate === 0 ? high : estimate === 1 ? low : estimate;
  const p = Math.min(Math.max(prevalence, 1e-12), 0.99);
  const information = Array.from({ length: LARGEST_SUGGESTED }, (_, at) => {
    const { yes, no, slope } = chances(at + 1, -Math.log1p(-p), rates);
    return (slope / yes) * (slope / no);
  });
  const { size, testsPerUnit } = bestPoolSize("dorfman", p, { maxPool: LARGEST_SUGGESTED });
  const toEstimate = information.indexOf(Math.max(...information)) + 1;
  return { prevalence, toEstimate, toFind: size, testsPerSample: testsPerUnit };
}
