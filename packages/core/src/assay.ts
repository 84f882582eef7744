// Tests that err. Errors are independent, and their rates do not depend on a pool's size.
import Fraction from "fraction.js";
import { complement, type Field } from "./arithmetic.js";
import { PlanError } from "./errors.js";
import type { PlanOptions } from "./model.js";
import { shown, writtenFraction } from "./probabilities.js";
import { nearestFloat } from "./rounding.js";

export interface Assay {
  readonly sensitivity: Fraction;
  readonly specificity: Fraction;
}

/** What the recurrences need of an assay. */
export interface Rates<T> {
  readonly sensitivity: T;
  /** 1 − sensitivity. */
  readonly falseNegative: T;
  /** 1 − specificity. */
  readonly falsePositive: T;
  /** Youden's index, sensitivity + specificity − 1: what a defective adds to the chance of a positive test. */
  readonly youden: T;
}

const ONE: Fraction = new Fraction(1);
const MOST_DIGITS: number = 30;

function rate(options: PlanOptions, option: keyof Assay): Fraction {
  const written = options[option] ?? ONE;
  const value = writtenFraction(written);
  const refuse = (fault: string): PlanError =>
    new PlanError(`The ${option} ${shown(written)} ${fault}`, { kind: "bad-option", option });
  if (!value?.gt(0) || value.gt(1)) throw refuse("is not above 0 and at most 1. For 95 percent, write 0.95.");
  if (String(value.d).length > MOST_DIGITS) throw refuse(`has ${MOST_DIGITS} digits or more. Round it.`);
  return value;
}

/** Checks the rates. One that is left out is 1; if both are, there is no assay. */
export function assayOf(options: PlanOptions): Assay | null {
  if ((options.sensitivity ?? options.specificity) === undefined) return null;
  const [sensitivity, specificity] = [rate(options, "sensitivity"), rate(options, "specificity")];
  if (sensitivity.add(specificity).gt(1)) return { sensitivity, specificity };
  throw new PlanError(
    "The sensitivity and the specificity add up to 1 or less, so the test is no better than a guess. Each is the chance of a right result, such as 0.95.",
    { kind: "bad-option", option: sensitivity.lt(specificity) ? "sensitivity" : "specificity" },
  );
}

export function errs(assay: Assay | null): boolean {
  return assay !== null && (assay.sensitivity.lt(1) || assay.specificity.lt(1));
}

/** Each rate is worked out exactly and then rounded, so nothing cancels. */
export function roundedRates(assay: Assay | null): Rates<number> {
  const { sensitivity = ONE, specificity = ONE } = assay ?? {};
  return {
    sensitivity: nearestFloat(sensitivity),
    falseNegative: nearestFloat(ONE.sub(sensitivity)),
    falsePositive: nearestFloat(ONE.sub(specificity)),
    youden: nearestFloat(sensitivity.add(specificity).sub(1)),
  };
}

const LIMB: number = 1e15;

export function ratesIn<T>(field: Field<T>, assay: Assay | null): Rates<T> {
  const { of, add, sub, mul, div } = field;
  const whole = (x: bigint): T =>
    x < LIMB ? of(Number(x)) : add(mul(whole(x / BigInt(LIMB)), of(LIMB)), whole(x % BigInt(LIMB)));
  const lifted = ({ n, d }: Fraction = ONE): T => div(whole(n), whole(d));
  const sensitivity = lifted(assay?.sensitivity);
  const falsePositive = complement(field, lifted(assay?.specificity));
  return {
    sensitivity,
    falseNegative: complement(field, sensitivity),
    falsePositive,
    youden: sub(sensitivity, falsePositive),
  };
}
