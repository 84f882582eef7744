/** A certificate with one number changed, and where the new number stands. */
export interface Tampered {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly change: string;
}

/** Changes the numerator of one weight. Undefined if the text has no weight. */
export function tamper(proof: string): Tampered | undefined {
  const inLongSum = /(?<="weight":\s*")\d+(?=(?:(?!"step")[\s\S])*?"weight")/.exec(proof);
  const found = inLongSum ?? /(?<="weight":\s*")[1-9]\d*/.exec(proof);
  if (!found) return undefined;
  // The only weight of a sum can be scaled without harm, unless it is to zero.
  const changed = inLongSum ? `${BigInt(found[0]) + 1n}` : "0";
  return {
    text: proof.slice(0, found.index) + changed + proof.slice(found.index + found[0].length),
    start: found.index,
    end: found.index + changed.length,
    change: `One weight’s ${found[0]} is now ${changed}.`,
  };
}
