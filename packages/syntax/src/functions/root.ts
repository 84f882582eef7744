// The root of a, whose degree b is typed as digits. An odd root of a negative number is negative.
import { Rational } from "@gpta/kernel";
import type { Real } from "../numbers/reals.js";
import { naturalOf } from "../tree/build.js";
import type { Expression } from "../tree/tree.js";
import type { Evaluating, MathFunction } from "./function.js";

const degreeOf = (args: readonly Expression[]): number => Number(naturalOf(args[1]!));
const isOdd = (args: readonly Expression[]): boolean => degreeOf(args) % 2 === 1;

export function rootValue(value: Real, degree: number, { reals, fail }: Evaluating): Real {
  const sign = reals.sign(value);
  if (sign < 0 && degree % 2 === 0) fail("root", "is an even root of a negative number");
  if (sign === 0) return new Rational(0n);
  return sign > 0 ? reals.root(value, degree) : reals.negate(reals.root(reals.negate(value), degree));
}

export const root: MathFunction = {
  name: "root",
  arity: 2,
  spellings: [
    ...["sqrt", "√", "\\sqrt"].map((word) => ({ word, supplies: 2, isRadical: true })),
    ...["cbrt", "∛"].map((word) => ({ word, supplies: 3, isRadical: true })),
    { word: "∜", supplies: 4, isRadical: true },
    // The lexer's name for `\sqrt[n]`.
    { word: "\\root", isRadical: true },
  ],
  text(args, print) {
    const [degree, inside] = [degreeOf(args), print(args[0]!)];
    return degree > 3 ? `\\sqrt[${degree}]{${inside}}` : `${degree === 2 ? "sqrt" : "cbrt"}(${inside})`;
  },
  tex: (args, print) => `\\sqrt${degreeOf(args) === 2 ? "" : `[${degreeOf(args)}]`}{${print(args[0]!)}}`,

  isTotal: isOdd,
  domain: (args) => (isOdd(args) ? undefined : { is: "a >= 0" }),
  facts: (args) => `${isOdd(args) ? "" : "y >= 0 and "}y^${degreeOf(args)} = a`,
  isDetermined: true,
  derivatives: (args) => [degreeOf(args) === 2 ? "1/(2*y)" : `1/(b*y^${degreeOf(args) - 1})`, "0"],

  value: ([a, b], evaluating) => rootValue(a!, Number((b as Rational).numerator), evaluating),
  approximate: ([a, b]) => (a! < 0 && b! % 2 === 1 ? -((-a!) ** (1 / b!)) : a! ** (1 / b!)),
};
