import { LimitError, Rational } from "@gpta/kernel";
import Decimal from "decimal.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { StepBudget } from "../size.js";
import { Imprecise, Reals } from "./reals.js";

const Precise = Decimal.clone({ precision: 120 });
const realsOf = (precision = 128) => new Reals(precision, new StepBudget());

/** A term is a fraction's text, or an operation and its arguments. */
function exact(reals, term) {
  if (!Array.isArray(term)) return Rational.parse(`${term}`);
  const [name, ...args] = term;
  const [a, b] = args.map((arg) => exact(reals, arg));
  if (name === "root" || name === "ln") fc.pre(reals.sign(a) > 0);
  if (name === "reciprocal") fc.pre(reals.sign(a) !== 0);
  if (name === "power") return reals.power(a, b.numerator);
  return name === "root" ? reals.root(a, args[1]) : reals[name](a, b);
}

const PRECISELY = {
  add: (a, b) => a.plus(b),
  multiply: (a, b) => a.times(b),
  negate: (a) => a.neg(),
  reciprocal: (a) => a.pow(-1),
  root: (a, b) => a.pow(b.pow(-1)),
  power: (a, b) => a.pow(b),
  pi: () => Precise.acos(-1),
  atan: (a) =>
    a.abs().gt(2)
      ? Precise.acos(0).times(a.s).minus(a.pow(-1).atan())
      : a.div(a.pow(2).plus(1).sqrt().plus(1)).atan().times(2),
};

function precise(term) {
  if (!Array.isArray(term))
    return `${term}`
      .split("/")
      .map((part) => new Precise(part))
      .reduce((a, b) => a.div(b));
  const [name, ...args] = term;
  return (PRECISELY[name] ?? ((a) => a[name]()))(...args.map(precise));
}

function valueOfForm(form) {
  const ofAtom = ({ lnOf, atanOf }) =>
    lnOf ? valueOfForm(lnOf).ln() : atanOf ? PRECISELY.atan(valueOfForm(atanOf)) : Precise.acos(-1);
  return form.reduce((sum, { coefficient, atoms, exponent, angle }) => {
    const start = precise(`${coefficient}`)
      .times(valueOfForm(exponent).exp())
      .times(valueOfForm(angle).cos());
    return sum.plus(
      atoms.reduce((product, [atom, power]) => product.times(ofAtom(atom).pow(`${power}`)), start),
    );
  }, new Precise(0));
}

const fractions = fc
  .tuple(fc.integer({ min: -12, max: 12 }), fc.constantFrom(1, 1, 2, 3, 4, 6, 7))
  .map((two) => two.join("/"));
const { terms } = fc.letrec((tie) => ({
  terms: fc.oneof(
    { maxDepth: 4, depthSize: "large" },
    fractions,
    fractions.map((turns) => ["multiply", turns, ["pi"]]),
    { weight: 3, arbitrary: fc.tuple(fc.constantFrom("add", "multiply"), tie("terms"), tie("terms")) },
    {
      weight: 5,
      arbitrary: fc.tuple(
        fc.constantFrom("negate", "reciprocal", "exp", "ln", "sin", "cos", "atan"),
        tie("terms"),
      ),
    },
    fc.tuple(fc.constantFrom("root", "power"), tie("terms"), fc.integer({ min: 2, max: 4 })),
  ),
}));

function expectEnclosed(term, precision) {
  const value = exact(realsOf(precision), term);
  const truth = precise(term);
  const slack = truth.abs().times(1e-100).plus(1e-100);
  if (value instanceof Rational) return expect(precise(`${value}`).minus(truth).abs().lte(slack)).toBe(true);
  const { low, high, scale } = value.interval;
  const [from, to] = [low, high].map((end) => Precise.pow(2, scale).times(`${end}`));
  expect([from.lte(truth.plus(slack)), to.gte(truth.minus(slack))]).toEqual([true, true]);
  if (value.form) expect(valueOfForm(value.form).minus(truth).abs().lte(slack)).toBe(true);
}

test("every interval holds what decimal.js gives, and every symbolic form has that value", () => {
  const property = fc.property(terms, fc.constantFrom(24, 128, 256), (term, precision) => {
    try {
      expectEnclosed(term, precision);
    } catch (error) {
      fc.pre(!(error instanceof Imprecise || error instanceof LimitError));
      throw error;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test.each(["exp", "ln", "sin", "cos", "atan"])(
  "%s keeps nearly all bits, of large and small arguments",
  (name) => {
    const property = fc.property(fc.bigInt(1n, 10n ** 9n), fc.integer({ min: 0, max: 40 }), (top, places) => {
      const term = [name, `${top}/${10n ** BigInt(places)}`];
      const value = exact(realsOf(256), term);
      fc.pre(!(value instanceof Rational));
      const { low, high } = value.interval;
      expect(((high - low) << 128n) ** 2n < low ** 2n).toBe(true);
      const from = Precise.pow(2, value.interval.scale).times(`${low}`);
      expect(from.div(precise(term)).minus(1).abs().lt(1e-38)).toBe(true);
    });
    fc.assert(property, { seed: 2, numRuns: 20 });
  },
);

const [E, PI] = [["exp", 1], ["pi"]];
const over = (a, b) => ["multiply", a, ["reciprocal", b]];
const square = (a) => ["power", a, 2];
const turns = (fraction) => ["multiply", fraction, PI];
const log2 = (a) => over(["ln", a], ["ln", 2]);
const differ = (reals, a, b) => reals.sign(exact(reals, ["add", a, ["negate", b]]));

test.each([
  ["ln e", ["ln", E], 1],
  ["ln 1", ["ln", 1], 0],
  ["ln 6", ["ln", 6], ["add", ["ln", 2], ["ln", 3]]],
  ["exp ln 2", ["exp", ["ln", 2]], 2],
  ["e e", square(E), ["exp", 2]],
  ["e/e", over(E, E), ["ln", E]],
  ["sin pi", ["sin", PI], 0],
  ["cos(pi/2)", ["cos", turns("1/2")], 0],
  ["e sin(pi/6)", ["multiply", E, ["sin", turns("1/6")]], over(E, 2)],
  ["cos(pi/5)", ["cos", turns("1/5")], over(["add", 1, ["root", 5, 2]], 4)],
  ["atan 1", ["atan", 1], turns("1/4")],
  ["atan(-sqrt 3)", ["atan", ["negate", ["root", 3, 2]]], turns("-1/3")],
  ["atan 2 + atan(1/2)", ["add", ["atan", 2], ["atan", "1/2"]], turns("1/2")],
  ["sin(atan(3/4))", ["sin", ["atan", "3/4"]], "3/5"],
  ["cos(atan(-2))", ["cos", ["atan", -2]], over(1, ["root", 5, 2])],
  ["cos(atan(1/2) + atan(1/3))", ["cos", ["add", ["atan", "1/2"], ["atan", "1/3"]]], ["root", "1/2", 2]],
  ["4^(1/4)", ["exp", over(["ln", 4], 4)], ["root", 2, 2]],
  ["log2 8", log2(8), 3],
  ["floor log2 8", ["floor", log2(8)], 3],
  ["2^log2 3", ["exp", ["multiply", log2(3), ["ln", 2]]], 3],
  ["sin² + cos²", ["add", square(["sin", "3/7"]), square(["cos", "3/7"])], 1],
  ["sin 2", ["sin", 2], ["multiply", 2, ["multiply", ["sin", 1], ["cos", 1]]]],
  ["1 + tan²", ["add", 1, square(over(["sin", 2], ["cos", 2]))], over(1, square(["cos", 2]))],
  ["the logistic function", over(E, ["add", 1, E]), over(1, ["add", 1, ["exp", -1]])],
  ["sqrt(1 + pi)²", square(["root", ["add", 1, PI], 2]), ["add", PI, 1]],
  [
    "ln of a hidden 1",
    ["ln", ["add", ["root", ["add", 3, ["root", 8, 2]], 2], ["negate", ["root", 2, 2]]]],
    0,
  ],
])("%s is found exactly, and told from a number 10^-200 away", (_, left, right) => {
  expect(differ(realsOf(1024), left, right)).toBe(0);
  const beside = ["add", right, ["power", "1/10", 200]];
  expect(differ(realsOf(1024), left, beside)).toBe(-1);
});

test("what nothing decides is never taken for zero", () => {
  expect(() => differ(realsOf(), ["exp", ["exp", -500]], 1)).toThrow(Imprecise);
  expect(() => exact(realsOf(), ["floor", ["cos", ["exp", -500]]])).toThrow(Imprecise);
  expect(differ(realsOf(1024), ["exp", ["exp", -500]], 1)).toBe(1);
  const machin = ["add", ["atan", "1/2"], ["atan", "1/3"]];
  expect(() => differ(realsOf(8192), machin, turns("1/4"))).toThrow(Imprecise);
  expect(() => differ(realsOf(32_768), machin, turns("1/4"))).toThrow(LimitError);
});

test("a tower is refused", () => {
  expect(() => exact(realsOf(), ["exp", ["exp", ["exp", 5]]])).toThrow(LimitError);
  expect(() => exact(realsOf(), ["power", 2, 10n ** 30n])).toThrow(LimitError);
});

test.each([
  [["exp", 1000], 0, "≈ 1.970071114e+434"],
  [["power", "1/2", 5000], 0, "≈ 7.079811261e-1506"],
  [["sin", 4], 0, "≈ -0.7568024953"],
  [PI, "3141592653589793/1000000000000000", "≈ 3.141592653589793238"],
  [["floor", ["negate", PI]], 0, "-4"],
  ["22/7", 3, "22/7"],
  ["22/7", PI, "≈ 3.142857143"],
  ["31416/10000", PI, "3.1416"],
])("prints %j beside %s", (term, beside, text) => {
  const reals = realsOf();
  expect(reals.print(exact(reals, term), exact(reals, beside))).toBe(text);
});
