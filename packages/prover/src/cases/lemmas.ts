import { variablesIn } from "../arithmetic/algebra.js";
import { about, likelyBounds } from "./bounds.js";
import { type Atom, cites, type Derivation, lemmaSplit } from "./derivation.js";

type Refute = (atoms: readonly Atom[]) => Promise<Derivation | undefined>;

/**
 * Refutes the atoms with the help of linear bounds on single variables, which lower the degree that a sum
 * needs. `check` proves each bound from the facts about its variable, and only those that are cited are kept.
 */
export async function withBounds(
  atoms: readonly Atom[],
  check: Refute,
  refute: Refute,
): Promise<Derivation | undefined> {
  const variables = variablesIn(atoms.map((atom) => atom.polynomial));
  const lemmas = [];
  for (const variable of variables.length > 1 ? variables : []) {
    for (const claim of likelyBounds(variable, atoms)) {
      const split = lemmaSplit(claim);
      const proof = await check([...about(variable, atoms), ...split.gains[0]!]);
      if (proof) lemmas.push({ claim, split, proof });
    }
  }
  let rest = await refute([...lemmas.map(({ claim }) => claim), ...atoms]);
  for (const { claim, split, proof } of lemmas) {
    if (rest && cites(rest, [claim])) rest = { split, branches: [proof, rest] };
  }
  return rest;
}
