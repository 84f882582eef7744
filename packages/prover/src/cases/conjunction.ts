// Refutes a list of comparisons: by one sum if it can, and otherwise by cutting the problem up.

import { remembered } from "@gpta/support";
import { degree, primitive } from "../arithmetic/algebra.js";
import { bitLength } from "../arithmetic/numbers.js";
import type { Clock } from "../clock.js";
import { linearContradiction, linearSolution } from "../linear/decide.js";
import { EFFORTS } from "../sums/attempts.js";
import { sumsByEffort } from "../sums/sums.js";
import { eliminate } from "../systems/eliminate.js";
import { definesRoot, reduce } from "../systems/reduce.js";
import { contradiction, inWholeNumbers, systemOf, topDegree } from "../systems/system.js";
import { type Atom, type Derivation, lemmaSplit, refuteBranches, type Sum } from "./derivation.js";
import { decideOneVariable, refuteByBoxes } from "./exact.js";
import { withBounds } from "./lemmas.js";
import { findPoint, type Point, Satisfiable } from "./sample.js";
import { bisection, fixedCuts } from "./splits.js";
import { sharpen } from "./strictness.js";

/** How many equations may be learned one after another from sums that are not strict. */
const MOST_SHARPENINGS: number = 12;
/** How many times a box may be cut, at each level of effort. */
const MOST_BISECTIONS: readonly number[] = [8, 48, 0];

/** Up to this degree, and this many bits in a whole coefficient, one sum is tried first. */
const [HIGHEST_EASY_DEGREE, MOST_EASY_BITS]: [number, number] = [6, 20];

/** How hard to try. */
interface Allowance {
  /** How many of the levels of effort may be used. */
  readonly efforts: number;
  readonly cuts: boolean;
  readonly sharpenings: number;
  /** Another method, to try once the first level of effort has failed. */
  readonly interlude?: (() => Promise<Derivation | undefined>) | undefined;
}

const uncut = (efforts: number): Allowance => ({ efforts, cuts: false, sharpenings: MOST_SHARPENINGS });

/** A quick try, by linear arithmetic and elimination alone. For linear atoms it is complete. */
export async function refuteLinear(atoms: readonly Atom[], clock: Clock): Promise<Sum | undefined> {
  const direct = await linearContradiction(systemOf(atoms), clock);
  if (direct || topDegree(atoms) < 2 || atoms.every(({ kind }) => kind !== "=")) return direct;
  return linearContradiction(await eliminate(atoms, clock), clock);
}

/** Tries everything. Throws {@link Satisfiable} if it comes upon a point where the atoms all hold. */
export async function refuteConjunction(
  atoms: readonly Atom[],
  clock: Clock,
): Promise<Derivation | undefined> {
  const linear = await refuteLinear(atoms, clock);
  if (linear) return linear;
  const { constraints } = systemOf(atoms);
  const reduction = reduce(constraints, constraints.filter(definesRoot));
  const derivation = await refuteReduced(
    reduction.constraints.map(({ fact }) => fact),
    clock,
  );
  return derivation && reduction.justify(derivation);
}

async function refuteReduced(atoms: readonly Atom[], clock: Clock): Promise<Derivation | undefined> {
  const system =
    topDegree(atoms) < 2
      ? { ...systemOf(atoms), complete: (point: Point) => point }
      : await eliminate(atoms, clock);
  const plain = system.constraints.map(contradiction).find((sum) => sum !== undefined);
  if (plain) return inWholeNumbers(system.lift(plain));
  const point = (await findPoint(system.constraints, clock)) ?? (await linearSolution(system, clock));
  if (point) throw new Satisfiable(system.complete(point));

  const exactly = remembered(async (): Promise<Derivation | undefined> => {
    const result = (await refuteByBoxes(system, clock)) ?? (await decideOneVariable(system, clock));
    if (result === undefined || "split" in result || "products" in result) return result;
    throw new Satisfiable(system.complete(result));
  });
  const bySums = (): Promise<Derivation | undefined> =>
    withBounds(
      atoms,
      (some) => refute(some, uncut(1), clock),
      (all) => refute(all, { ...uncut(EFFORTS.length), cuts: true, interlude: exactly }, clock),
    );
  const [first, second] = system.constraints.every(suitsFloats) ? [bySums, exactly] : [exactly, bySums];
  return (await first()) ?? second();
}

/** One sum makes the shortest proof, but floats seldom find one of high degree or with long numbers. */
function suitsFloats({ polynomial }: Atom): boolean {
  if (degree(polynomial) > HIGHEST_EASY_DEGREE) return false;
  return primitive(polynomial).terms.every(
    ({ coefficient }) => bitLength(coefficient.numerator) <= MOST_EASY_BITS,
  );
}

async function refute(
  atoms: readonly Atom[],
  allowance: Allowance,
  clock: Clock,
): Promise<Derivation | undefined> {
  const { efforts, cuts, sharpenings, interlude } = allowance;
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
      effort === 0
        ? await interlude?.()
        : cuts && (await refuteInPieces(atoms, system.constraints, effort, clock));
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
