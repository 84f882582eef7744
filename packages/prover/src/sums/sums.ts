// The order in which sums are tried: by effort, and within one level of effort by degree.
import { degree } from "../arithmetic/algebra.js";
import type { Sum } from "../cases/derivation.js";
import type { Clock } from "../clock.js";
import { type System, topDegree } from "../systems/system.js";
import { viewsOf } from "../systems/views.js";
import { type Attempt, attempt, linearSum } from "./attempts.js";
import { linearPart, ownDegrees, type Shape } from "./shape.js";

/** How far the degree of a sum may be above that of the facts. */
const EXTRA_DEGREE: number = 6;

/** Degrees below that of every nonlinear constraint can give nothing that linear arithmetic does not. */
function usefulDegrees({ constraints }: System, degrees: readonly number[]): number[] {
  const nonlinear = constraints.map(({ polynomial }) => degree(polynomial)).filter((own) => own > 1);
  return [...new Set(degrees)].filter((candidate) => nonlinear.some((own) => own <= candidate));
}

/** Sums in which no variable has a higher degree than in the facts. They are few, and give short proofs. */
function narrowAttempts(system: System): Attempt[] {
  const caps = [...ownDegrees(system.constraints), linearPart(system.constraints)];
  const top = topDegree(system.constraints);
  return usefulDegrees(system, [2, top, top + 1]).map((degree) => ({
    system,
    shape: { degree, caps },
    squares: "pairs",
  }));
}

/** Series of attempts of rising degree. Once one is too large, so is the rest of its series. */
function attemptSeries(system: System): Attempt[][] {
  const top = topDegree(system.constraints);
  if (top < 2) return [];
  const series = (degrees: number[], rest: Omit<Shape, "degree">, squares: Attempt["squares"]): Attempt[] =>
    usefulDegrees(system, degrees).map((degree) => ({ system, shape: { degree, ...rest }, squares }));
  const [own, linear] = [ownDegrees(system.constraints), linearPart(system.constraints)];
  const rising = Array.from({ length: top + EXTRA_DEGREE + 1 }, (_, degree) => degree);
  return [
    ...(linear.variables.length > 1 ? [[linear], []] : [[]]).flatMap((caps) => [
      series(rising, { caps }, "pairs"),
      series(rising, { caps }, "any"),
    ]),
    series([top, top + 1], { caps: own }, "any"),
    series([top], { caps: [], productsOnly: "all" }, "singles"),
    series([own.reduce((sum, { most }) => sum + most, 0)], { caps: own, productsOnly: "longest" }, "singles"),
  ];
}

/** Takes attempts off the series, lowest degree first, until one succeeds or all that are left are too large. */
async function firstSum(
  series: readonly Attempt[][],
  effort: number,
  clock: Clock,
): Promise<Sum | undefined> {
  let open = series.filter((attempts) => attempts.length > 0);
  while (open.length > 0) {
    const lowest = open.reduce((a, b) => (b[0]!.shape.degree < a[0]!.shape.degree ? b : a));
    const sum = await attempt(lowest[0]!, effort, clock);
    if (typeof sum === "object") return sum;
    if (sum === undefined) lowest.shift();
    if (sum === "too large" || lowest.length === 0) open = open.filter((attempts) => attempts !== lowest);
  }
  return undefined;
}

/** For each level of effort, the sum that it finds, if any. A sum need not have a strictly positive addend. */
export async function* sumsByEffort(
  system: System,
  efforts: number,
  clock: Clock,
): AsyncIterable<Sum | undefined> {
  const narrow = [narrowAttempts(system)];
  const quick = (await linearSum(system, clock)) ?? (await firstSum(narrow, Math.min(2, efforts - 1), clock));
  if (quick) {
    yield quick;
    return;
  }
  const series = [...narrow, ...(await viewsOf(system, clock)).flatMap(attemptSeries)];
  for (let effort = 0; effort < efforts; effort++) yield firstSum(series, effort, clock);
}
