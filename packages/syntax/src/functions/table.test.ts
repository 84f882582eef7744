// Holds what the table says of each function, and the derivative of any term, to decimal.js.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  allFunctions,
  apply,
  approximator,
  conditionFrom,
  derivative,
  evaluateProposition,
  NoDerivativeError,
  printExpression,
  readExpression,
  scopeOf,
  variable,
  whole,
} from "../index.js";
import { Precise, preciseTruth, preciseValue, TooLarge, worldOf } from "../testing/precise.js";
import { propositionOf } from "../testing/trees.js";

const proposition = propositionOf("show x + y > 0");
const [x, y] = [variable("x"), variable("y")];
const VALUES = "0 1 -1 2 -2 3 1/2 -1/2 7/3 1/1000 -40 30 pi/2 pi e sqrt(2)".split(" ");
const values = fc.constantFrom(...VALUES);
const worldAt = (a, b) =>
  worldOf({
    x: preciseValue(readExpression(a), worldOf({})),
    y: preciseValue(readExpression(b), worldOf({})),
  });

/** The function at these arguments, as many as it takes. A root's degree is typed. */
function applied({ name, arity }, [a, b], degree) {
  return apply(name, ...[a, name === "root" ? whole(degree) : b].slice(0, arity === "several" ? 2 : arity));
}

describe.each(allFunctions().map((one) => [one.name, one]))("%s", (_, one) => {
  const check = (assertion) =>
    fc.assert(
      fc.property(values, values, fc.integer({ min: 2, max: 5 }), (a, b, degree) => {
        const [term, world] = [applied(one, [x, y], degree), worldAt(a, b)];
        const point = new Map(Object.entries({ x: readExpression(a), y: readExpression(b) }));
        assertion({ term, world, point, value: preciseValue(term, world) });
      }),
      { seed: 1, numRuns: one.arity === 0 ? 1 : one.arity === 1 ? 50 : 120 },
    );

  test("is enclosed to 40 digits, and is undefined just where it should be", () =>
    check(({ term, point, value }) => {
      const within = value.isNaN() ? new Precise(0) : value.abs().times(1e-40);
      const [low, high] = [value.minus(within), value.plus(within)].map((end) =>
        readExpression(end.isNaN() ? "0" : end.toFixed()),
      );
      const condition = { kind: "compare", terms: [low, term, high], signs: ["<=", "<="] };
      const { kind } = evaluateProposition({ ...proposition, goal: { condition } }, point);
      expect(kind).toBe(value.isNaN() ? "undefined" : "true");
    }));

  test("has the domain, the facts and the sort that the table gives it", () =>
    check(({ term, world, value }) => {
      const holds = (text) => preciseTruth(conditionFrom(text, term.args, term), world);
      const sorts = { isWhole: (arg) => preciseValue(arg, world).isInteger() };
      const domain = one.domain?.(term.args, sorts);
      const isSaidDefined = one.isTotal?.(term.args) || (domain && holds(domain.is ?? domain.includes));
      if (isSaidDefined || domain?.is) expect(!value.isNaN()).toBe(isSaidDefined);
      if (value.isNaN()) return;
      if (one.facts) expect(holds(one.facts(term.args))).toBe(true);
      if (one.isWhole?.(term.args, sorts)) expect(value.isInteger()).toBe(true);
    }));

  test("is near its value in floats", () =>
    check(({ term, world, value }) => {
      const rough = approximator(term)((name) => world.valueOf(name).toNumber());
      if (!value.isNaN()) expect(value.minus(rough).abs().lte(value.abs().plus(1).times(1e-10))).toBe(true);
    }));
});

describe("a symbolic derivative", () => {
  const STEP = new Precise("1e-20");

  /** Wherever the term and the slope are defined, the term has that slope on both sides. Undefined elsewhere. */
  function isSlope(term, slope, world) {
    const [here, claimed] = [term, slope].map((one) => preciseValue(one, world));
    if (here.isNaN() || claimed.isNaN()) return undefined;
    const slack = claimed.abs().plus(here.abs()).plus(1).times(1e-10);
    return [STEP, STEP.neg()].every((step) => {
      const there = preciseValue(term, worldOf({ x: world.valueOf("x").plus(step), y: world.valueOf("y") }));
      return there.minus(here).div(step).minus(claimed).abs().lte(slack);
    });
  }

  function expectRight(term, a, b) {
    try {
      const isRight = isSlope(term, derivative(term, x, scopeOf(proposition)), worldAt(a, b));
      expect(isRight, `${printExpression(term)} at ${a}, ${b}`).not.toBe(false);
      return isRight;
    } catch (error) {
      if (error instanceof NoDerivativeError || error instanceof TooLarge) return undefined;
      throw error;
    }
  }

  const SMALL = ["0", "1", "-1", "2", "1/2", "-7/3"];

  test.each(allFunctions().map((one) => [one.name, one]))("of %s is right, or refused", (_, one) => {
    const pairs = [[x, y], [y, x], [x, x], ...[0, 1, 2, 3].map((count) => [x, whole(count)])];
    const terms = pairs.map((args, i) => applied(one, args, 2 + (i % 3)));
    for (const term of new Map(terms.map((each) => [printExpression(each), each])).values())
      for (const a of SMALL) for (const b of ["2", "1/2", "0"]) expectRight(term, a, b);
  });

  test("of a drawn term is right", () => {
    const smooth = allFunctions().filter(({ derivatives, definition }) => derivatives ?? definition);
    const k = { kind: "bound", name: "k" };
    const { term } = fc.letrec((tie) => {
      const two = fc.tuple(tie("term"), tie("term"));
      return {
        term: fc.oneof(
          { maxDepth: 2, depthSize: "xlarge" },
          fc.constantFrom(x, x, x, y, whole(2)),
          two.map((of) => ({ kind: "add", of: [of[0], { kind: "negate", of: of[1] }] })),
          two.map((of) => ({ kind: "multiply", of })),
          two.map(([dividend, divisor]) => ({ kind: "divide", dividend, divisor })),
          tie("term").map((of) => ({ ...readExpression("sum(k = 1..3, k)"), of: apply("power", of, k) })),
          {
            weight: 4,
            arbitrary: fc.tuple(fc.constantFrom(...smooth), two).map(([one, args]) => applied(one, args, 3)),
          },
        ),
      };
    });
    const small = fc.constantFrom(...SMALL);
    const cases = fc.sample(fc.tuple(term, small, small), { seed: 1, numRuns: 300 });
    expect(cases.filter((one) => expectRight(...one)).length).toBeGreaterThan(120);
  });

  test.each([
    ["cos(x)", "sin(x)", "1"],
    ["x^x", "x x^(x - 1)", "2"],
    ["sqrt(x^2)", "1", "0"],
    ["x sqrt(x)", "3 sqrt(x)/2", "0"],
  ])("of %s is not %s at %s", (term, slope, at) => {
    expect(isSlope(readExpression(term), readExpression(slope), worldAt(at, "0"))).toBe(false);
  });
});
