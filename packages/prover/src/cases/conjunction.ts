// Refutes a list of comparisons: by one sum if it can, and otherwise by cutting the problem up.

import type { Clock } from "../clock.js";
import { EFFORTS, linearSum } from "../sums/attempts.js";
import { sumsByEffort } from "../sums/sums.js";
import { eliminate } from "../systems/eliminate.js";
import { type Atom, type Derivation, lemmaSplit, refuteBranches } from "./derivation.js";
import { withBounds } from "./lemmas.js";
import { findPoint, Satisfiable } from "./sample.js";
import { bisection, fixedCuts } from "./splits.js";
import { isContradiction, sharpen } from "./strictness.js";

/** How many equations may be learned one after another from sums that are not strict. */
const MOST_SHARPENINGS: number = 12;
/** How many times a box may be cut, at each level of effort. */
const MOST_BISECTIONS: readonly number[] = [8, 48, 0];

/** How hard to try. */
interface Allowance {
  /** How many of the levels of effort may be used. */
  readonly efforts: number;
  readonly cuts: boolean;
  readonly sharpenings: number;
}

const uncut = (efforts: number): Allowance => ({ efforts, cuts: false, sharpenings: MOST_SHARPENINGS });

/** A quick try, by elimination and linear arithmetic alone. */
export async function refuteLinear(atoms: readonly Atom[], clock: Clock): Promise<Derivation | undefined> {
  const sum = await linearSum(await eliminate(atoms, clock), clock);
  return sum && isContradiction(sum) ? sum : undefined;
}

/** Tries everything. Throws {@link Satisfiable} if it comes upon a point where the atoms all hold. */
export async function refuteConjunction(
  atoms: readonly Atom[],
  clock: Clock,
): Promise<Derivation | undefined> {
  const linear = await refuteLinear(atoms, clock);
  if (linear) return linear;
  const { constraints, complete } = await eliminate(atoms, clock);
  const point = await findPoint(constraints, clock);
  if (point) throw new Satisfiable(complete(point));
  return withBounds(
    atoms,
    (some) => refute(some, uncut(1), clock),
    (all) => refute(all, { ...uncut(EFFORTS.length), cuts: true }, clock),
  );
}

async function refute(
  atoms: readonly Atom[],
  allowance: Allowance,
  clock: Clock,
): Promise<Derivation | undefined> {
  const { efforts, cuts, sharpenings } = allowance;
  const system = await eliminate(atoms, clock);
  let effort = 0;
  for await (const sum of sumsByEffort(system, efforts, clock)) {
    if (sum) {
      // With one more equation the problem is only easier, so there is no going back.
      return sharpen(sum, async (gained) =>
        sharpenings > 0
          ? refute([...gained, ...atoms], { ...allowance, sharpenings: sharpenings - 1 }, clock)
          : undefined,
      );
    }
    // Many small pieces cost about as much as one attempt at the next level.
    const pieces =
      cuts && effort > 0 ? await refuteInPieces(atoms, system.constraints, effort, clock) : undefined;
    if (pieces) return pieces;
    effort++;
  }
  return undefined;
}

/** `reduced` is what elimination leaves of the atoms: the cuts are in its variables. */
async function refuteInPieces(
  atoms: readonly Atom[],
  reduced: readonly Atom[],
  efforts: number,
  clock: Clock,
): Promise<Derivation | undefined> {
  async function cutAll(
    known: readonly Atom[],
    [cut, ...later]: readonly Atom[],
  ): Promise<Derivation | undefined> {
    if (cut === undefined) return refute(known, uncut(efforts), clock);
    return (
      (await refuteLinear(known, clock)) ??
      refuteBranches(lemmaSplit(cut), (gained) => cutAll([...gained, ...known], later))
    );
  }
  for (const cuts of fixedCuts(atoms)) {
    const derivation = await cutAll(atoms, cuts);
    if (derivation) return derivation;
  }

  let bisections = MOST_BISECTIONS[efforts - 1]!;
  async function halve(made: readonly Atom[]): Promise<Derivation | undefined> {
    const cut = bisection([...made, ...reduced], reduced);
    if (cut === undefined || bisections-- <= 0) return undefined;
    return refuteBranches(lemmaSplit(cut), async (gained) => {
      const more = [...gained, ...made];
      return (await refute([...more, ...atoms], uncut(efforts), clock)) ?? halve(more);
    });
  }
  return halve([]);
}
