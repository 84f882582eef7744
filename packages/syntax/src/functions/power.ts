// a^b. For a < 0, it is defined where b is whole, or is a fraction with an odd denominator that has no real variable.
import { LimitError, Rational } from "@gpta/kernel";
import { problemLimits } from "../limits.js";
import type { Real } from "../numbers/reals.js";
import { apply, divide, naturalOf, whole } from "../tree/build.js";
import type { Expression } from "../tree/tree.js";
import { ATOM, type Evaluating, type MathFunction, POWER } from "./function.js";
import { rootValue } from "./root.js";

/** The term base^exponent. */
export const powerOf = (base: Expression, exponent: Expression): Expression => apply("power", base, exponent);

const raised = (base: Expression, count: bigint): Expression =>
  count === 1n ? base : powerOf(base, whole(count));

function rationalPower(base: Real, { numerator, denominator }: Rational, evaluating: Evaluating): Real {
  const { reals } = evaluating;
  const root = denominator === 1n ? base : rootValue(base, Number(denominator), evaluating);
  if (numerator >= 0n) return reals.power(root, numerator);
  if (reals.sign(root) === 0) evaluating.fail("division", "divides by zero");
  return reals.power(reals.reciprocal(root), -numerator);
}

export const power: MathFunction = {
  name: "power",
  arity: 2,
  spellings: [{ word: "^" }],
  tightness: POWER,
  text([a, b], print) {
    const isSimple = ["number", "variable", "bound"].includes(b!.kind);
    // Without parentheses, this would be read as the exponential.
    const base = a!.kind === "apply" && a!.name === "e" ? "(e)" : print(a!, ATOM);
    return `${base}^${isSimple ? print(b!) : `(${print(b!)})`}`;
  },
  tex: ([a, b], print) => `{${print(a!, ATOM)}}^{${print(b!)}}`,

  isWhole: ([a, b], sorts) => naturalOf(b!) !== undefined && sorts.isWhole(a!),
  isTotal: ([, b]) => naturalOf(b!) !== undefined,
  domain: ([, b], sorts) => ({
    includes: sorts.isWhole(b!) ? "a != 0 or b >= 0" : "a > 0 or (a = 0 and b >= 0)",
  }),
  isRepeatedProduct: true,
  rewrite([a, b], lowering) {
    const exponent = lowering.constantOf(b!);
    if (!exponent) return undefined;
    const { numerator, denominator } = exponent;
    if (denominator > 1n) {
      if (denominator > problemLimits.rootDegree || !lowering.isTyped(b!)) return undefined;
      if (denominator > lowering.writeOut || numerator ** 2n > lowering.writeOut ** 2) return undefined;
      return { rule: "root", to: raised(apply("root", a!, whole(denominator)), numerator) };
    }
    if (numerator >= 0n || -numerator > lowering.writeOut) return undefined;
    return { rule: "reciprocal", to: raised(divide(whole(1), a!), -numerator) };
  },
  derivatives([, b], sorts) {
    const count = naturalOf(b!);
    if (count === 0n) return ["0", "0"];
    if (count !== undefined) return [count === 2n ? "2*a" : `${count}*a^${count - 1n}`, "0"];
    return [sorts.isWhole(b!) ? "b*a^(b - 1)" : "b*a^b/a", "a^b*ln(a)"];
  },

  value([a, b], evaluating) {
    const { reals } = evaluating;
    const isRoot = b instanceof Rational && b.denominator <= problemLimits.rootDegree;
    if (isRoot && (b.denominator === 1n || reals.sign(a!) >= 0 || evaluating.isTyped(1)))
      return rationalPower(a!, b, evaluating);
    if (reals.sign(a!) > 0) return reals.exp(reals.multiply(b!, reals.ln(a!)));
    const below = reals.floor(b!);
    if (reals.sign(reals.add(b!, below.neg())) === 0) return rationalPower(a!, below, evaluating);
    if (reals.sign(a!) === 0) return rationalPower(a!, new Rational(BigInt(reals.sign(b!))), evaluating);
    if (evaluating.isTyped(1) && !(b instanceof Rational && b.denominator % 2n === 0n))
      throw new LimitError(`an exponent is no fraction with a denominator up to ${problemLimits.rootDegree}`);
    return evaluating.fail("power", "raises a negative number to a power that is not whole");
  },
  approximate([a, b]) {
    if (Number.isNaN(a) || (a === 0 && b! < 0)) return Number.NaN;
    if (a! >= 0 || Number.isInteger(b)) return a! ** b!;
    for (let degree = 3; degree < problemLimits.rootDegree; degree += 2) {
      const top = Math.round(b! * degree);
      if (Math.abs(top - b! * degree) < 1e-12) return (-1) ** top * (-a!) ** b!;
    }
    return Number.NaN;
  },

  lemmas: [
    { name: "power-exp", title: "the definition of a power", holds: "a > 0 implies a^b = exp(b*ln(a))" },
    { name: "power-positive", title: "the sign of a power", holds: "a > 0 implies a^b > 0" },
    { name: "power-of-zero", title: "the powers of 0", holds: "a = 0 and b > 0 implies a^b = 0" },
    { name: "power-zeroth", title: "the exponent 0", holds: "b = 0 implies a^b = 1" },
    {
      name: "power-add",
      title: "the laws of powers",
      holds: "a > 0 and d = b + c implies a^d = a^b*a^c",
    },
    {
      name: "power-add-whole",
      title: "the laws of powers",
      holds: "a != 0 or (m >= 0 and n >= 0) implies a^(m + n) = a^m*a^n",
    },
    {
      name: "power-product-whole",
      title: "the laws of powers",
      holds: "n >= 0 and c = a*b implies c^n = a^n*b^n",
    },
    {
      name: "power-rises-whole",
      title: "the order of powers",
      holds: "0 <= a <= b and n >= 0 implies 0 <= a^n <= b^n",
    },
    { name: "power-is-whole", title: "powers of whole numbers", holds: "n >= 0 implies floor(m^n) = m^n" },
  ],
};
