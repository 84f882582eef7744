// The natural logarithm, and the logarithm of a to the base b.
import { knownValue, type MathFunction, powerSeries, texCommand } from "./function.js";

const laws: string = "the laws of the logarithm";

/** ln(a/b) = 2(z + z³/3 + z⁵/5 + …) for z = (a − b)/(a + b). These are its terms up to the power 2n + 1. */
function series(n: number): string {
  const odd = powerSeries({ first: 1, step: 2, count: n + 1, alternates: false }, BigInt);
  return `2*(${odd.replaceAll("a", "((a - b)/(a + b))")})`;
}

export const ln: MathFunction = {
  name: "ln",
  arity: 1,
  spellings: [{ word: "ln" }, { word: "log" }],
  tex: texCommand("\\ln"),

  domain: () => ({ is: "a > 0" }),
  rewrite: knownValue(1n, 0),
  derivatives: () => ["1/a"],

  value: ([a], { reals, fail }) =>
    reals.sign(a!) > 0 ? reals.ln(a!) : fail("ln", "takes the logarithm of a number that is not positive"),
  approximate: ([a]) => (a! > 0 ? Math.log(a!) : Number.NaN),

  lemmas: [
    {
      name: "exp-ln",
      title: "the definition of the logarithm",
      holds: "a > 0 and b = ln(a) implies exp(b) = a",
    },
    { name: "ln-exp", title: "the definition of the logarithm", holds: "b = exp(a) implies ln(b) = a" },
    { name: "ln-product", title: laws, holds: "a > 0 and b > 0 and c = a*b implies ln(c) = ln(a) + ln(b)" },
    { name: "ln-power", title: laws, holds: "a > 0 and c = a^b implies ln(c) = b*ln(a)" },
    { name: "ln-rises", title: "the growth of the logarithm", holds: "0 < a <= b implies ln(a) <= ln(b)" },
    {
      name: "ln-rises-strictly",
      title: "the growth of the logarithm",
      holds: "0 < a < b implies ln(a) < ln(b)",
    },
    {
      name: "ln-tangent",
      title: "a tangent of the logarithm",
      holds: "a > 0 and b > 0 implies b*(ln(a) - ln(b)) <= a - b",
    },
    {
      name: "ln-tangent-strict",
      title: "a tangent of the logarithm",
      holds: "a > 0 and b > 0 and a != b implies b*(ln(a) - ln(b)) < a - b",
    },
    {
      name: "ln-series-below",
      title: "the series of the logarithm",
      orders: [0, 50],
      atOrder: (n) => ({ holds: `0 < b <= a implies ln(a) - ln(b) >= ${series(n)}` }),
    },
    {
      name: "ln-series-above",
      title: "the series of the logarithm",
      orders: [0, 50],
      atOrder: (n) => ({
        holds: `0 < b <= a implies ln(a) - ln(b) <= ${series(n)} + ((a - b)/(a + b))^${2 * n + 1}*(a - b)^2/(${4 * n + 6}*a*b)`,
      }),
    },
  ],
};

export const log: MathFunction = {
  name: "log",
  arity: 2,
  spellings: [{ word: "log2", supplies: 2 }, { word: "log10", supplies: 10 }, { word: "log_" }],
  text([a, b], print) {
    const base = print(b!);
    if (base === "2" || base === "10") return `log${base}(${print(a!)})`;
    return `log_${/^(0|[1-9]\d{0,8}|[a-zA-Z])$/.test(base) ? base : `(${base})`}(${print(a!)})`;
  },
  tex: ([a, b], print) => texCommand(`\\log_{${print(b!)}}`)([a!], print),
  definition: "ln(a)/ln(b)",
};
