/** What the kernel accepts. Past any of these it stops, so no input can make it hang. */
export const limits = Object.freeze({
  /** Decimal digits in a numerator or a denominator. */
  digits: 1000,
  /** The total degree of a polynomial. */
  degree: 1000,
  /** Characters in the names of one term's variables. Past 16,383, V8 stops hashing a key. */
  termLength: 8000,
  /** Terms in a polynomial. */
  terms: 20_000,
  /** Levels of nesting in a formula or a proof. */
  nesting: 300,
  /** Lists, objects and keys in a certificate's text. Checking each takes several steps of work. */
  structures: 3_000_000,
  /** Values in a certificate's text. To read one and to use it are each a step of work. */
  values: 5_000_000,
  /** Elementary steps of arithmetic in one check. */
  work: 10_000_000,
});

/** Input past one of the {@link limits}. */
export class LimitError extends Error {
  override readonly name: string = "LimitError";
  /** Which of the kernel's limits it is. Other packages throw this error for limits of their own. */
  readonly limit: keyof typeof limits | undefined;

  constructor(message?: string, options?: ErrorOptions & { readonly limit?: keyof typeof limits }) {
    super(message, options);
    this.limit = options?.limit;
  }
}

let workLeft: number = Number.POSITIVE_INFINITY;

/** Counts steps against the work limit, if one is in force. */
export function spend(steps: number): void {
  workLeft -= steps;
  if (workLeft < 0)
    throw new LimitError(`the arithmetic takes more than ${limits.work} steps`, { limit: "work" });
}

/** Runs a synchronous job, whose arithmetic throws a {@link LimitError} past the work limit. */
export function withWorkLimit<T>(job: () => T): T {
  const outer = workLeft;
  workLeft = limits.work;
  try {
    return job();
  } finally {
    workLeft = outer;
  }
}
