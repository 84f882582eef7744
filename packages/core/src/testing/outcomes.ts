import { Fraction, type Plan } from "../index.js";

/** Plays a plan round by round against the truth. It throws if a batch, `next` or a state is ever wrong. */
export function play(plan: Plan, defective: readonly boolean[]) {
  const run = plan.start();
  const pools = [];
  let rounds = 0;
  const watched = defective.length <= 12;
  for (let batch = run.batch(); batch.length > 0; batch = run.batch(), rounds++) {
    for (const pool of batch) {
      if (String(run.next()) !== String(pool))
        throw new Error(`The batch has ${pool}, but ${run.next()} is next.`);
      if (pool.length === 0 || new Set(pool).size < pool.length) throw new Error(`[${pool}] is no pool.`);
      if (pool.some((unit) => run.state(unit))) throw new Error(`[${pool}] holds a classified unit.`);
      run.record(pool.some((unit) => defective[unit]));
      pools.push(pool);
      if (watched && defective.some((bad, unit) => run.state(unit) === (bad ? "good" : "defective"))) {
        throw new Error(`A unit is misclassified after test ${run.testsDone}.`);
      }
    }
  }
  const wrong = defective.findIndex((bad, unit) => run.state(unit) !== (bad ? "defective" : "good"));
  if (wrong >= 0) throw new Error(`Unit ${wrong} ends as ${run.state(wrong)}.`);
  if (run.next() !== null || run.testsDone !== pools.length) throw new Error("The run did not end cleanly.");
  return { pools, rounds, run };
}

/** Plays all 2ⁿ outcomes, and sums them up exactly. */
export function playAll(plan: Plan, p: readonly Fraction[]) {
  const weights: bigint[] = [];
  let [mostRounds, largestPool, weightedRounds] = [0, 0, 0n];
  for (let outcome = 0; outcome < 2 ** p.length; outcome++) {
    const defective = p.map((_, unit) => Boolean((outcome >> unit) & 1));
    const { pools, rounds } = play(plan, defective);
    const weight = p.reduce((w, { n, d }, unit) => w * (defective[unit] ? n : d - n), 1n);
    weights[pools.length] = (weights[pools.length] ?? 0n) + weight;
    weightedRounds += weight * BigInt(rounds);
    mostRounds = Math.max(mostRounds, rounds);
    largestPool = Math.max(largestPool, ...pools.map((pool) => pool.length));
  }
  const whole = p.reduce((w, { d }) => w * d, 1n);
  const moment = (k: bigint) =>
    new Fraction(
      weights.reduce((s, w, tests) => s + w * BigInt(tests) ** k, 0n),
      whole,
    );
  const mean = moment(1n);
  return {
    distribution: Array.from(weights, (weight) => new Fraction(weight ?? 0n, whole)),
    mean,
    variance: moment(2n).sub(mean.mul(mean)),
    mostRounds,
    meanRounds: new Fraction(weightedRounds, whole),
    largestPool,
  };
}
