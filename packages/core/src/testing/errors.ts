import { Fraction, type Plan } from "../index.js";

/** Plays a plan on every true state and every sequence of right and wrong results, and sums it all up exactly. */
export function playWithErrors(
  plan: Plan,
  p: readonly Fraction[],
  sensitivity: Fraction,
  specificity: Fraction,
  poolSensitivity: Fraction = sensitivity,
) {
  const [zero, one] = [new Fraction(0), new Fraction(1)];
  const distribution: Fraction[] = [];
  const counts = { found: zero, missed: zero, falseAlarms: zero, cleared: zero };
  const isDefective = (outcome: number, unit: number) => Boolean((outcome >> unit) & 1);

  // `weights` has, for each true state, the chance of that state together with these results.
  const visit = (results: boolean[], weights: Fraction[]) => {
    if (weights.every((weight) => weight.equals(0))) return;
    const run = plan.start();
    for (const positive of results) run.record(positive);
    const pool = run.next();
    if (pool) {
      const detects = pool.length > 1 ? poolSensitivity : sensitivity;
      const ifPositive = weights.map((weight, outcome) =>
        weight.mul(pool.some((unit) => isDefective(outcome, unit)) ? detects : one.sub(specificity)),
      );
      visit([...results, true], ifPositive);
      visit(
        [...results, false],
        weights.map((weight, outcome) => weight.sub(ifPositive[outcome])),
      );
      return;
    }
    weights.forEach((weight, outcome) => {
      distribution[results.length] = weight.add(distribution[results.length] ?? 0);
      p.forEach((_, unit) => {
        const called = { defective: ["falseAlarms", "found"], good: ["cleared", "missed"] }[run.state(unit)];
        const kind = called[Number(isDefective(outcome, unit))];
        counts[kind] = counts[kind].add(weight);
      });
    });
  };
  visit(
    [],
    Array.from({ length: 2 ** p.length }, (_, outcome) =>
      p.reduce((weight, x, unit) => weight.mul(isDefective(outcome, unit) ? x : one.sub(x)), one),
    ),
  );

  const { found, missed, falseAlarms, cleared } = counts;
  const share = (right: Fraction, wrong: Fraction) => right.div(right.add(wrong));
  const moment = (k: number) =>
    distribution.reduce((total, chance, tests) => total.add(chance.mul(tests ** k)), zero);
  return {
    distribution: Array.from(distribution, (chance) => chance ?? zero),
    mean: moment(1),
    variance: moment(2).sub(moment(1).pow(2)),
    accuracy: {
      sensitivity: share(found, missed),
      specificity: share(cleared, falseAlarms),
      ppv: share(found, falseAlarms),
      npv: share(cleared, missed),
      expectedMissed: missed,
      expectedFalsePositives: falseAlarms,
    },
  };
}
