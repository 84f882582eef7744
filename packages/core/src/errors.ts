/** Bad input, or input past a limit. The message names the cause and the remedy. */
export class InputError extends Error {
  override readonly name: string = "InputError";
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
