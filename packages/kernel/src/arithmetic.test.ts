import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  and,
  evaluate,
  factsOf,
  holds,
  LimitError,
  not,
  or,
  Polynomial,
  Rational,
  variablesOf,
  withWorkLimit,
} from "./index.js";
import { is, k, points, polynomials, rationals, x, y } from "./testing/build.js";

describe("rationals", () => {
  it.each([
    [6n, -4n, "-3/2"],
    [-6n, -4n, "3/2"],
    [-6n, 4n, "-3/2"],
    [0n, -7n, "0"],
    [14n, 7n, "2"],
  ])("puts %s/%s in lowest terms", (top, bottom, text) => {
    expect(`${new Rational(top, bottom)}`).toBe(text);
  });

  it.each(["", "1.5", "1/0", "1/-2", "+1", " 1", "1\n", "0x10", "1e3", "١"])("does not read %j", (text) => {
    expect(Rational.parse(text)).toBeUndefined();
  });

  it("agrees with floats, and reads what it prints", () => {
    const float = (r) => Number(r.numerator) / Number(r.denominator);
    fc.assert(
      fc.property(rationals, rationals, (a, b) => {
        expect(float(a.add(b))).toBeCloseTo(float(a) + float(b), 9);
        expect(float(a.sub(b))).toBeCloseTo(float(a) - float(b), 9);
        expect(float(a.mul(b))).toBeCloseTo(float(a) * float(b), 9);
        if (b.sign !== 0) expect(a.div(b).mul(b)).toEqual(a);
        expect(Rational.parse(`${a}`)).toEqual(a);
      }),
    );
  });

  it("refuses a division by zero, and floats", () => {
    expect(() => new Rational(1n).div(new Rational(0n))).toThrow("division by zero");
    for (const parts of [[1, 2], [1n, 2], [1]]) expect(() => new Rational(...parts)).toThrow(TypeError);
    expect(() => Polynomial.constant(0.1)).toThrow(RangeError);
  });
});

describe("polynomials", () => {
  it("compute what their values do", () => {
    fc.assert(
      fc.property(polynomials, polynomials, points, (a, b, at) => {
        for (const operation of ["add", "sub", "mul"]) {
          expect(evaluate(a[operation](b), at)).toEqual(evaluate(a, at)[operation](evaluate(b, at)));
        }
        expect(a.mul(b).sub(b.mul(a)).isZero).toBe(true);
      }),
    );
  });

  it("replace all variables at once", () => {
    const swapped = x.sub(y.mul(y)).substitute((name) => (name === "x" ? y : x));
    expect(swapped.sub(y.sub(x.mul(x))).isZero).toBe(true);
  });

  it("never confuse a name with a product", () => {
    for (const name of ["xy", "x*y", "x y", "x,y"])
      expect(Polynomial.variable(name).sub(x.mul(y)).isZero).toBe(false);
    for (const name of ["x\ny", ""]) expect(() => Polynomial.variable(name)).toThrow(RangeError);
  });

  it("stop at each limit", () => {
    const square = (p, times) => (times === 0 ? p : square(p.mul(p), times - 1));
    const wide = (name) =>
      Polynomial.sum(Array.from({ length: 4000 }, (_, i) => Polynomial.variable(`${name}${i}`)));
    expect(() => square(x, 10)).toThrow(/degree/);
    expect(() => square(k(10), 10)).toThrow(/digits/);
    expect(() => wide("a").mul(wide("b"))).toThrow(/terms/);
    expect(() => withWorkLimit(() => wide("a").mul(wide("b")))).toThrow(/steps/);
    expect(() => Rational.parse("9".repeat(1e6))).toThrow(LimitError);
    expect(x.mul(x).terms).toHaveLength(1);
  });
});

describe("formulas", () => {
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 3 },
      fc
        .tuple(
          fc.oneof(polynomials, fc.constant(x)),
          fc.constantFrom("<", "<=", "=", "!=", ">=", ">"),
          fc.constantFrom(x, y),
        )
        .map((parts) => is(...parts)),
      tie("formula").map(not),
      fc.array(tie("formula"), { maxLength: 3 }).map((parts) => and(...parts)),
      fc.array(tie("formula"), { maxLength: 3 }).map((parts) => or(...parts)),
    ),
  }));

  it("mean the same as their facts", () => {
    fc.assert(
      fc.property(formula, points, fc.boolean(), (f, at, truth) => {
        const sign = (p) => evaluate(p, at).sign;
        const fact = (item) =>
          item.kind === "or"
            ? item.cases.some((facts) => facts.every(fact))
            : { ">": [1], ">=": [0, 1], "=": [0] }[item.kind].includes(sign(item.polynomial));
        expect(factsOf(f, truth).every(fact)).toBe(holds(f, sign) === truth);
      }),
      { numRuns: 500 },
    );
  });

  it("list their variables", () => {
    expect(variablesOf([not(or(is(y, "<", 1), and(is(x, "=", y))))])).toEqual(["x", "y"]);
  });
});
