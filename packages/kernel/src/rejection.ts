/**
 * Why the kernel refused: the data is `malformed`, or past a `limit`; a proof is missing (`hole`);
 * an `invariant` does not fit its relation; a step cites the wrong `fact`; a `sum` is no contradiction;
 * or a `clause` does not follow.
 */
export type RejectionKind = "malformed" | "limit" | "hole" | "invariant" | "fact" | "sum" | "clause";

/** A certificate does not prove its statement. That says nothing of whether the statement is true. */
export class Rejection extends Error {
  override readonly name: string = "Rejection";

  constructor(
    readonly kind: RejectionKind,
    /** Where, such as `rule cons > case 1 > sum`. */
    readonly step: string,
    cause: string,
  ) {
    super(`${step}: ${cause}`);
  }
}
