import type { PlanOptions, ProcedureName } from "./model.js";

/** Bad input, or input past a limit. The message says what is wrong. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}

/** Why there is no plan, so that a command can name its flag and a page its field. */
export interface Refusal {
  readonly kind:
    | "unknown-procedure"
    | "bad-option"
    | "option-not-taken"
    | "too-many-units"
    | "too-many-rounds"
    | "needs-pairs"
    | "needs-cap"
    | "long-search"
    | "not-exact";
  /** The option to change, if there is one. */
  readonly option?: keyof PlanOptions;
  /** Procedures that do not have this obstacle. */
  readonly alternatives: readonly ProcedureName[];
}

/** A plan that cannot be made as asked. */
export class PlanError extends InputError {
  readonly refusal: Refusal;

  constructor(message: string, { alternatives = [], ...rest }: Partial<Refusal> & Pick<Refusal, "kind">) {
    super(message);
    this.refusal = { ...rest, alternatives };
  }
}

/** A result that contradicts the earlier ones. The run is left as it was. */
export class ImpossibleResultError extends InputError {
  /** The units of the positive pool in which no defective would be left. */
  readonly pool: readonly number[];

  constructor(message: string, pool: readonly number[]) {
    super(message);
    this.pool = pool;
  }
}
