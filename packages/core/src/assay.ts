// Tests that err. Errors are independent, and their rates are the same in all pools of two or more.
import Fraction from "fraction.js";
import { complement, type Field } from "./arithmetic.js";
import { PlanError } from "./errors.js";
import type { PlanOptions } from "./model.js";
import { shown, writtenFraction } from "./probabilities.js";
import { nearestFloat } from "./rounding.js";

export interface Assay {
  readonly sensitivity: Fraction;
  readonly poolSensitivity: Fraction;
  readonly specificity: Fraction;
}

/** What the recurrences need of an assay. The result of a unit alone leads to no test, so these are a pool's. */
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

const WORDS: Readonly<Record<keyof Assay, string>> = {
  sensitivity: "sensitivity",
  poolSensitivity: "sensitivity on a pool",
  specificity: "specificity",
};

function rate(options: PlanOptions, option: keyof Assay, otherwise: Fraction = ONE): Fraction {
  const written = options[option];
  if (written === undefined) return otherwise;
  const value = writtenFraction(written);
  const refuse = (fault: string): PlanError =>
    new PlanError(`The ${WORDS[option]} ${shown(written)} ${fault}`, { kind: "bad-option", option });
  if (!value?.gt(0) || value.gt(1)) throw refuse("is not above 0 and at most 1. For 95 percent, write 0.95.");
  if (String(value.d).length > MOST_DIGITS) throw refuse(`has ${MOST_DIGITS} digits or more. Round it.`);
  return value;
}

/** Checks the rates. Without any there is no assay. */
export function assayOf(options: PlanOptions): Assay | null {
  if ((options.sensitivity ?? options.poolSensitivity ?? options.specificity) === undefined) return null;
  const [sensitivity, specificity] = [rate(options, "sensitivity"), rate(options, "specificity")];
  const poolSensitivity = rate(options, "poolSensitivity", sensitivity);
  if (poolSensitivity.gt(sensitivity)) {
    throw new PlanError(
      "The sensitivity on a pool is above that on one sample, but dilution can only lower it.",
      {
        kind: "bad-option",
        option: "poolSensitivity",
      },
    );
  }
  const assay = { sensitivity, poolSensitivity, specificity };
  if (poolSensitivity.add(specificity).gt(1)) return assay;
  const lowest = poolSensitivity.lt(sensitivity) ? "poolSensitivity" : "sensitivity";
  throw new PlanError(
    `The ${WORDS[lowest]} and the specificity add up to 1 or less, so the test is no better than a guess. Each is the chance of a right result, such as 0.95.`,
    { kind: "bad-option", option: poolSensitivity.lt(specificity) ? lowest : "specificity" },
  );
}

/** The first rate that is below 1, if there is one. */
export function erringRate(assay: Assay | null): keyof Assay | undefined {
  return (["sensitivity", "poolSensitivity", "specificity"] as const).find((option) => assay?.[option].lt(1));
}

export function errs(assay: Assay | null): boolean {
  return erringRate(assay) !== undefined;
}

/** The same assay, if it missed nothing. */
export function withoutMisses(assay: Assay | null): Assay | null {
  return assay && { ...assay, sensitivity: ONE, poolSensitivity: ONE };
}

/** The assay as it works on a unit alone. */
export function undiluted(assay: Assay | null): Assay | null {
  return assay && { ...assay, poolSensitivity: assay.sensitivity };
}

/** Each rate is worked out exactly and then rounded, so nothing cancels. */
export function roundedRates(assay: Assay | null): Rates<number> {
  const { poolSensitivity: sensitivity = ONE, specificity = ONE } = assay ?? {};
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
  const sensitivity = lifted(assay?.poolSensitivity);
  const falsePositive = complement(field, lifted(assay?.specificity));
  return {
    sensitivity,
    falseNegative: complement(field, sensitivity),
    falsePositive,
    youden: sub(sensitivity, falsePositive),
  };
}
