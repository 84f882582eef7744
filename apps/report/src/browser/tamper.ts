/** A certificate with one number changed, and where the new number stands. */
export interface Tampered {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly change: string;
}

/** Adds 1 to the numerator of one weight; failing that, to the last number. Undefined if there is no number. */
export function tamper(proof: string): Tampered | undefined {
  // A sum's only weight can be scaled without harm, so the first choice is one that has a neighbour.
  const found =
    /(?<="weight":\s*")\d+(?=(?:(?!"step")[\s\S])*?"weight")/.exec(proof) ??
    /(?<="weight":\s*")\d+/.exec(proof) ??
    [...proof.matchAll(/\d+/g)].at(-1);
  if (!found) return undefined;
  const changed = `${BigInt(found[0]) + 1n}`;
  return {
    text: proof.slice(0, found.index) + changed + proof.slice(found.index + found[0].length),
    start: found.index,
    end: found.index + changed.length,
    change: `One ${found[0]} is now ${changed}.`,
  };
}
