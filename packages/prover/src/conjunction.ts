// Refutes a list of comparisons.
import { variablesIn } from "./algebra.js";
import { type Attempt, attempt, attemptSeries, EFFORTS, linearAttempt, narrowAttempts } from "./attempts.js";
import { about, likelyBounds } from "./bounds.js";
import type { Clock } from "./clock.js";
import { type Atom, cites, type Derivation, lemmaSplit, type Sum } from "./derivation.js";
import { eliminate } from "./eliminate.js";
import { isContradiction, sharpen } from "./strictness.js";
import { contradiction, inWholeNumbers, type System } from "./system.js";

async function linearSum(system: System, clock: Clock): Promise<Sum | undefined> {
  const plain = system.constraints.map(contradiction).find((sum) => sum !== undefined);
  if (plain) return inWholeNumbers(system.lift(plain));
  const sum = await attempt(linearAttempt(system), EFFORTS.length - 1, clock);
  return sum === "too large" ? undefined : sum;
}

/** A quick try, by elimination and linear arithmetic alone. */
export async function refuteLinear(atoms: readonly Atom[], clock: Clock): Promise<Derivation | undefined> {
  const sum = await linearSum(await eliminate(atoms, clock), clock);
  return sum && isContradiction(sum) ? sum : undefined;
}

export async function refuteConjunction(
  atoms: readonly Atom[],
  clock: Clock,
  lemmas = true,
): Promise<Derivation | undefined> {
  const system = await eliminate(atoms, clock);
  const finish = (sum: Sum) => sharpen(sum, (gained) => refuteConjunction([...atoms, ...gained], clock));
  const linear = await linearSum(system, clock);
  if (linear) return finish(linear);
  const variables = variablesIn(system.constraints.map((c) => c.polynomial));
  if (lemmas && variables.length > 1) {
    const proved = [];
    for (const variable of variables) {
      for (const claim of likelyBounds(variable, atoms)) {
        const split = lemmaSplit(claim);
        const proof = await refuteConjunction([...about(variable, atoms), ...split.gains[0]!], clock, false);
        if (proof) proved.push({ split, claim, proof });
      }
    }
    let rest = await refuteConjunction([...atoms, ...proved.map((p) => p.claim)], clock, false);
    for (const { split, claim, proof } of proved) {
      if (rest && cites(rest, [claim])) rest = { split, branches: [proof, rest] };
    }
    return rest;
  }
  for (const next of narrowAttempts(system)) {
    const sum = await attempt(next, 2, clock);
    if (typeof sum === "object") return finish(sum);
  }
  const series = attemptSeries(system);
  for (const effort of EFFORTS.keys()) {
    let open: Attempt[][] = series.filter((s) => s.length > 0);
    while (open.length > 0) {
      const first = open.reduce((a, b) => (b[0]!.shape.degree < a[0]!.shape.degree ? b : a));
      const sum = await attempt(first[0]!, effort, clock);
      if (typeof sum === "object") return finish(sum);
      if (sum === undefined) first.shift();
      if (sum === "too large" || first.length === 0) open = open.filter((s) => s !== first);
    }
  }
  return undefined;
}
