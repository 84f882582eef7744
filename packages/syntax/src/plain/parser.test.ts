import { evaluate, Rational } from "@gpta/kernel";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { printFormula, printPolynomial, readFormula, readProblem } from "../index.js";
import { formulas, polynomials, refusal, structure } from "../testing/formulas.js";

const AT = { x: 3, y: 5, p: 7, q: 2, q_1: 11, q_2: 13, xy: 17, e: 19, rate: 23, alpha: 29, "x'": 31, f: 37 };

function valueOfText(text) {
  const formula = readFormula(`${text} = 0`);
  return evaluate(formula.left, (name) => new Rational(BigInt(AT[name]))).toString();
}

describe("what people type", () => {
  test.each([
    ["2q", "4"],
    ["2*q", "4"],
    ["2 · q × x ⋅ y", "60"],
    ["q_1 q_2", "143"],
    ["q₁q₂", "143"],
    ["q_{1}q_{2}", "143"],
    ["(1-p)(1-q)", "6"],
    ["p(1-p)", "-42"],
    ["x(y+1)", "18"],
    ["f(1-f)", "-1332"],
    ["rate(1 - rate)", "-506"],
    ["alpha(1 - x)", "-58"],
    ["q**3", "8"],
    ["q²", "4"],
    ["q²³", "8388608"],
    ["q^{10}", "1024"],
    ["q^(1+2)", "8"],
    ["x^0", "1"],
    ["x²y", "45"],
    ["x^2y", "45"],
    ["x^3/2", "27/2"],
    ["-x^2", "-9"],
    ["-2^2", "-4"],
    ["(-x)^2", "9"],
    ["x − y – 1", "-3"],
    ["x - -y", "8"],
    ["x*-y", "-15"],
    ["x - y + 1", "-1"],
    ["x - y*-2", "13"],
    ["1/3", "1/3"],
    ["12/2/3", "2"],
    ["1/2*x", "3/2"],
    ["1/2 x", "3/2"],
    ["x/(1+1)", "3/2"],
    ["x/-2", "-3/2"],
    ["0.1 + 0.2", "3/10"],
    [".5", "1/2"],
    ["1e-3", "1/1000"],
    ["2.5E+2x", "750"],
    ["1e−3 + e", "19001/1000"],
    ["xy", "17"],
    ["x alpha", "87"],
    ["2 rate", "46"],
    ["e + 2e", "57"],
    ["x′ - x", "28"],
    ["x\u00a0+\ty", "8"],
    ["(x +\n y)", "8"],
    ["x + # more\n y", "8"],
    ["`x` y", "15"],
  ])("%j is %s", (text, value) => {
    expect(valueOfText(text)).toBe(value);
  });

  test.each([
    ["0 < q <= 1", "(0 < q) and (q <= 1)"],
    ["x ≤ 1 ∧ y ≥ 2 ∨ ¬ x ≠ y", "((x <= 1) and (y >= 2)) or (not (x != y))"],
    ["x == 1 && y <> 2 || x<-1", "((x = 1) and (y != 2)) or (x < -1)"],
    ["NOT x > 0 AND y > 0", "(not (x > 0)) and (y > 0)"],
    ["x > 0 and(y > 0)", "(x > 0) and (y > 0)"],
    ["x > 0 => y > 0 implies q > 0", "(not (x > 0)) or ((not (y > 0)) or (q > 0))"],
  ])("%s", (text, meaning) => {
    expect(structure(readFormula(text))).toEqual(structure(readFormula(meaning)));
  });

  test("each show is under all the assumptions, and keeps a variable that cancels", () => {
    const { goals } = readProblem("# title\nassume x > 0\n\nShow: x > y - y # why\nshow 1 > 0\nassume q = 1");
    expect(goals.map(({ name, line, variables }) => [name, line, variables])).toEqual([
      ["x > y - y", 4, ["q", "x", "y"]],
      ["1 > 0", 5, ["q", "x"]],
    ]);
    for (const goal of goals) expect(goal.assume.map(printFormula)).toEqual(["x > 0", "q = 1"]);
  });
});

describe("what could be misread is refused, at its column", () => {
  test.each([
    ["sin(x) < 2", 1, /not a polynomial/],
    ["sin x < 2", 1, /not a polynomial/],
    ["2sqrt(x + 1) > 0", 2, /not a polynomial/],
    ["x cos^2(x) < 2", 3, /not a polynomial/],
    ["log2 x > 0", 1, /not a polynomial/],
    ["max(x, y) > 0", 1, /not a polynomial/],
    ["f(x) > 0", 1, /function/],
    ["p (x) > p", 1, /function/],
    ["T(2) > 0", 1, /function/],
    ["g(x + y) > 0", 1, /function/],
    ["E(x^2) > 0", 1, /function/],
    ["Gamma(x + 1) > 0", 1, /function/],
    ["Φ(x + 1) + Φ(1 - x) > 0", 1, /function/],
    ["𝑓(x + 1) > 0", 1, /function/],
    ["𝑙𝑛 x > 0", 1, /not a polynomial/],
    ["f^{2}(x + y) > 0", 1, /function/],
    ["f^(2)(x + y) > 0", 1, /function/],
    ["𝜋 > 3", 1, /not a polynomial/],
    ["x =< 1", 3, /write <=/],
    ["x > 0 // why", 7, /comment/],
    ["x ∈ {0, 1}", 3, /interval/],
    ["logit x > 0", 1, /not part of the syntax/],
    ["x squared >= 0", 3, /not part of the syntax/],
    ["x > 0 if y > 0", 7, /not part of the syntax/],
    ["x > 0 so y > 0", 7, /not part of the syntax/],
    ["x mod 2 = 0", 3, /not part of the syntax/],
    ["x >= 0 for all x", 8, /not part of the syntax/],
    ["1/2x > 0", 2, /divisor ends/],
    ["1/2(x + 1) > 0", 2, /divisor ends/],
    ["1 / 2 x > 0", 3, /divisor ends/],
    ["1/x > 0", 2, /not a polynomial/],
    ["0*(1/x) = 0", 5, /not a polynomial/],
    ["1/(x - x) > 0", 2, /not a polynomial/],
    ["2e - 3 > 0", 1, /not a decimal/],
    ["e > 2e-3", 5, /variable e/],
    ["0x10 = 0", 1, /not a decimal/],
    ["0·5 = 0", 1, /decimal point/],
    ["1.2.3 > 0", 4, /operator is missing/],
    ["2 3 = 6", 3, /operator is missing/],
    ["1 000 = 0", 3, /operator is missing/],
    ["2 1/2 = 1", 3, /missing/],
    ["(x + 1)2 > 0", 8, /operator is missing/],
    ["1_000 > 0", 2, /cannot stand/],
    ["2½ = 1", 2, /1\/2/],
    ["x > 1,5", 6, /comma/],
    ["0 < x, y < 1", 6, /comma/],
    ["x, y > 0", 2, /comma/],
    ["x > 5%", 6, /percent/],
    ["x^2^3 > 0", 4, /power of a power/],
    ["x²^3 > 0", 3, /power of a power/],
    ["x ² > 0", 3, /apart/],
    ["x^-1 > 0", 3, /not a polynomial/],
    ["x^0.5 > 0", 3, /not a polynomial/],
    ["x^1/2 > 0", 3, /exponent/],
    ["e^x > 0", 3, /not a polynomial/],
    ["x⁻¹ > 0", 2, /not a polynomial/],
    ["xⁿ > 0", 2, /not a polynomial/],
    ["2ˣ > 0", 2, /cannot stand/],
    ["|x| >= 0", 1, /not a polynomial/],
    ["√x >= 0", 1, /not a polynomial/],
    ["[x] <= x", 1, /floor\(x\)/],
    ["n! > 0", 1, /not a polynomial/],
    ["pi > 3", 1, /not a polynomial/],
    ["2π > 6", 2, /not a polynomial/],
    ["x < inf", 5, /infinite/],
    ["x < y > 0", 7, /one way/],
    ["x != y != q", 8, /one way/],
    ["x => 1", 1, /write >=/],
    ["x > 1 or 2", 10, /comparison/],
    ["(x > 1) + 1 > 0", 1, /number is needed/],
    ["x + 1", 1, /comparison/],
    ["(x + 1 > 0", 1, /never closed/],
    ["x > 0)", 6, /found "\)"/],
    ["x >", 4, /end of the line/],
    ["x\u200by > 0", 2, /U\+200B/],
    ["x\x1b[2J > 0", 2, /U\+001B/],
  ])("%j", (text, column, cause) => {
    const error = refusal(() => readFormula(text));
    expect(error.message).toMatch(cause);
    expect([error.line, error.column]).toEqual([1, column]);
  });

  test.each([
    ["show x > 0\n- 1", 2],
    ["assume x > 0 and\nshow x > 0", 2],
    ["assume x > 0 show x > 0", 1],
    ["assume x > 0\nprove x > 0", 2],
    ["assume x > 0", 1],
    ["", 1],
  ])("the lines %j", (text, line) => {
    const error = refusal(() => readProblem(text, { name: "a.txt" }));
    expect(error).toMatchObject({ name: "ProblemError", file: "a.txt", line });
    expect(error.message).toContain(`a.txt, line ${line}, column `);
  });
});

describe("assumptions with commas", () => {
  const read = (line) => readProblem(`assume ${line}\nshow true`).goals[0].assume[0];

  test.each([
    ["a > 0, b > 0", "a > 0 and b > 0"],
    ["a,b,c >= 0, a + b + c = 1", "a >= 0 and b >= 0 and c >= 0 and a + b + c = 1"],
    ["a, b > 0 and a b = 1", "a > 0 and b > 0 and a b = 1"],
    ["0 < x < 1, 0 < y < 1", "0 < x and x < 1 and 0 < y and y < 1"],
    ["0 < x, 0 < y", "0 < x and 0 < y"],
    ["a, b > c > 0", "a > c and b > c and c > 0"],
  ])("%s", (line, meaning) => {
    expect(structure(read(line))).toEqual(structure(readFormula(meaning)));
  });

  test.each([
    "0 < x, y < 1",
    "0 < a, b, c < 1",
    "0 < x + y, x - y < 1",
    "x > 0,5 > y",
    "x > 1,5",
    "0,5 < x",
    "x > 0, y > 0 or y < x",
    "x > 0 or y > 0, y < 1",
    "x > 0, y > 0 => x y > 0",
    "not x > 0, y > 0",
    "a, b + c > 0",
    "a, 0 < b",
    "a + b, c > 0",
  ])("%s is refused at its first comma", (line) => {
    const { column, message } = refusal(() => read(line));
    expect([column, message]).toEqual([8 + line.indexOf(","), expect.stringMatching(/comma cannot/)]);
  });
});

describe("printing", () => {
  test("reads like the paper", () => {
    expect(printFormula(readFormula("q*q*q - 2*q + 2 < 1 and (0 < q and q < 1)"))).toBe(
      "2 - 2q + q^3 < 1 and 0 < q < 1",
    );
    expect(printFormula(readFormula("-1 + y*x/2 >= 2*e*rate"))).toBe("1/2 x y - 1 >= 2*e*rate");
  });

  test("does not depend on the order of the terms", () => {
    fc.assert(
      fc.property(polynomials, polynomials, (a, b) => {
        expect(printPolynomial(a.add(b))).toBe(printPolynomial(b.add(a)));
      }),
    );
  });

  test("then reading gives the formula back", () => {
    fc.assert(
      fc.property(formulas, (formula) => {
        expect(structure(readFormula(printFormula(formula)))).toEqual(structure(formula));
      }),
      { numRuns: 1000 },
    );
  });
});
