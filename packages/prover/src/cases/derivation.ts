// Proofs that cite the facts themselves, so that a step can be dropped without renumbering anything.
import { compare, type Fact, Polynomial, type Proof, type Rational } from "@gpta/kernel";

/** A fact that is not a choice of cases. */
export type Atom = Exclude<Fact, { kind: "or" }>;

export interface Addend {
  readonly weight: Rational;
  readonly square: Polynomial;
  readonly facts: readonly Atom[];
}

/** Addends that cannot be negative and multiples of equations, which together are the zero polynomial. */
export interface Sum {
  readonly products: readonly Addend[];
  readonly multiples: readonly { readonly times: Polynomial; readonly fact: Atom }[];
}

/** A way to divide a proof, and the facts that each of its branches gains. */
export type Split<F extends Fact = Fact> = { readonly gains: readonly (readonly F[])[] } & (
  | { readonly step: "cases"; readonly fact: Fact }
  | { readonly step: "sign"; readonly of: Polynomial }
  | { readonly step: "lemma"; readonly claim: Atom }
);

export type Derivation = Sum | { readonly split: Split; readonly branches: readonly Derivation[] };

export function signSplit(of: Polynomial): Split<Atom> {
  const [below, zero, above]: Atom[] = [
    { kind: ">", polynomial: of.neg() },
    { kind: "=", polynomial: of },
    { kind: ">", polynomial: of },
  ];
  return { step: "sign", of, gains: [[below!], [zero!], [above!]] };
}

/** The inequality that holds exactly when this one does not. */
export function opposite({ kind, polynomial }: Atom): Atom {
  return { kind: kind === ">" ? ">=" : ">", polynomial: polynomial.neg() };
}

/** First the inequality is denied, and then it is granted. */
export function lemmaSplit(claim: Atom): Split<Atom> {
  return { step: "lemma", claim, gains: [[opposite(claim)], [claim]] };
}

/** Adds to `cited` every fact that the derivation uses, those that its own splits gain included. */
export function citedBy(derivation: Derivation, cited: Set<Fact> = new Set()): Set<Fact> {
  if ("split" in derivation) {
    if (derivation.split.step === "cases") cited.add(derivation.split.fact);
    for (const branch of derivation.branches) citedBy(branch, cited);
  } else {
    for (const { facts } of derivation.products) for (const fact of facts) cited.add(fact);
    for (const { fact } of derivation.multiples) cited.add(fact);
  }
  return cited;
}

export function cites(derivation: Derivation, facts: readonly Fact[]): boolean {
  const cited = citedBy(derivation);
  return facts.some((fact) => cited.has(fact));
}

export function mapSums(derivation: Derivation, change: (sum: Sum) => Sum): Derivation {
  if (!("split" in derivation)) return change(derivation);
  return { ...derivation, branches: derivation.branches.map((branch) => mapSums(branch, change)) };
}

/** Refutes every branch. A branch that needs nothing of what it gained replaces the whole split. */
export async function refuteBranches<F extends Fact>(
  split: Split<F>,
  refute: (gained: readonly F[], branch: number) => Promise<Derivation | undefined>,
): Promise<Derivation | undefined> {
  const branches: Derivation[] = [];
  for (const [i, gained] of split.gains.entries()) {
    const branch = await refute(gained, i);
    if (branch === undefined || !cites(branch, gained)) return branch;
    branches.push(branch);
  }
  return { split, branches };
}

/** Numbers the facts as the kernel does. `restore` gives a polynomial its original variables. */
export function toProof(
  derivation: Derivation,
  facts: readonly Fact[],
  restore: (polynomial: Polynomial) => Polynomial,
): Proof {
  if (!("split" in derivation)) {
    return {
      step: "sum",
      products: derivation.products.map(({ weight, square, facts: cited }) => ({
        weight,
        square: restore(square),
        facts: cited.map((fact) => facts.indexOf(fact)),
      })),
      multiples: derivation.multiples.map(({ times, fact }) => ({
        times: restore(times),
        fact: facts.indexOf(fact),
      })),
    };
  }
  const { split, branches } = derivation;
  const cases = branches.map((branch, i) => toProof(branch, [...facts, ...split.gains[i]!], restore));
  if (split.step === "cases") return { step: "cases", fact: facts.indexOf(split.fact), cases };
  if (split.step === "sign") return { step: "sign", of: restore(split.of), cases };
  const claim = compare(restore(split.claim.polynomial), split.claim.kind, Polynomial.constant(0));
  return { step: "lemma", claim, proof: cases[0]!, rest: cases[1]! };
}
