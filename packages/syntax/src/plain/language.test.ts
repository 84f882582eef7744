import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  ProblemError,
  parseProblem,
  printAssertion,
  printCondition,
  printFormula,
  readFormula,
  readProblem,
} from "../index.js";
import { refusal } from "../testing/formulas.js";
import { propositionOf } from "../testing/trees.js";

const tex = String.raw;

test.each([
  ["x^-2 + 3^(-1/3) > x⁻¹", "x^(-2) + 3^(-1/3) > x^(-1)"],
  ["√5 x + 2√(x + 1) > √2√3/2", "sqrt(5) x + 2 sqrt(x + 1) > sqrt(2) sqrt(3)/2"],
  ["|x||y| + ||x| - 1| >= 2|x| - |y|^2", "abs(x) abs(y) + abs(abs(x) - 1) >= 2 abs(x) - abs(y)^2"],
  ["|x| > 1 || |y| > 1", "abs(x) > 1 or abs(y) > 1"],
  ["x > 0 and y > 0 ⇔ min(x, y, 1) > 0", "x > 0 and y > 0 iff min(x, y, 1) > 0"],
  ["max >= min", "max >= min"],
  [tex`$\frac{a+b}{2} \geq \sqrt{a\,b} \cdot \alpha_1$`, "(a + b)/2 >= sqrt(a b) α_1"],
  [tex`\left(\frac12 - \dfrac a b\right)^{2} \le \sqrt[3]{x}`, "(1/2 - a/b)^2 <= cbrt(x)"],
  [tex`\left| x \left| y \right| \right| \ne \max\{x, y\}`, "abs(x abs(y)) != max(x, y)"],
  [tex`\forall n \ge 1: \sum_{k=1}^n \frac{1}{k^2} + 1 < 3`, "for all n >= 1: sum(k = 1..n, 1/k^2) + 1 < 3"],
  ["for all n > 0: 2^n(n + 1) >= xⁿ⁺¹ n!", "for all n >= 1: 2^n (n + 1) >= x^(n + 1) n!"],
  ["0 <= 2 x <= 1", "0 <= 2x <= 1"],
  ["2·3·5 > x^2·3", "2*3*5 > x^2*3"],
])("%s is read as %s", (typed, read) => {
  expect(printAssertion(propositionOf(`show ${typed}`).goal)).toBe(read);
});

test("a goal shows how it was read only where that is news", () => {
  expect(propositionOf("show p(1-p) <= 1/4").reading).toBeUndefined();
  expect(propositionOf("show 1/2 x ≤ x²").reading).toBe("(1/2) x <= x^2");
});

test("definitions are expanded, wherever they stand", () => {
  const [goal] = readProblem("show E(2) > q(1 + q)\nlet E(k) := 1/k + 1 - q^k\nLet q = 1 - p").goals;
  expect([printFormula(goal.show), goal.variables]).toEqual(["1/2 + 2p - p^2 > 2 - 3p + p^2", ["p"]]);
});

test.each([
  ["q = 1 - p, p > 0", "q = 1 - p and p > 0"],
  ["a < b, b <= c, c <= d", "a < b and b <= c and c <= d"],
  ["a + b > c, b + c > a", "a + b > c and b + c > a"],
  ["a <= b, c > 0", "a <= b and c > 0"],
  ["for all i: a(i), b(i) > 0", "a(i) > 0 and b(i) > 0"],
])("assume %s is a list", (line, read) => {
  expect(printCondition(propositionOf(`assume ${line}\nshow true`).assumptions[0].condition)).toBe(read);
});

describe("what release 1 read in one of two ways", () => {
  const DOUBTFUL = [
    ["assume x >= 1\nshow x >= 0 y >= 0", /line 2, column 13.*"x >= 0 and y >= 0".*"0\*y"/],
    ["assume x <= 1 y <= 1\nshow x <= y", /"x <= 1 and y <= 1"/],
    ["assume (x <= 1\n y <= 1)\nshow x <= y", /line 2.*"and" may be missing/],
    ["assume (0 <= x\n y <= 1)\nshow x <= y", /"and" may be missing/],
    ["assume a < b c < d\nshow a < d", /"a < b and c < d".*"b\*c"/],
    ["assume 0 < x x < 1\nshow x > 0", /"and" may be missing/],
    ["assume x = 1 y = 2\nshow x < y", /"and" may be missing/],
    ["show x >= 0 -y >= 0", /"x >= 0 and -y >= 0"/],
    ["show (2e-1)^2 + (e x)^2 > 0", /variable e/],
    ["show 0.(3) < 0.3", /repeating decimal/],
    ["show 0.1(6) > 0.5", /repeating decimal/],
    ["show 5!=121", /factorial/],
    ["show 2·5 > 3", /2\.5 or 2\*5/],
    ["assume 0 < p < 1\nassume q = 1 - p\nshow pq <= 1/4", /line 3.*write p q.*"real pq"/],
    ["goal g\nshow x >= 0 y >= 0", /"and" may be missing/],
  ];

  test.each(DOUBTFUL)("%j is refused", (text, cause) => {
    expect(refusal(() => readProblem(text)).message).toMatch(cause);
  });

  test.each(DOUBTFUL)("%j is read with a note, if it was stored", (text) => {
    expect(readProblem(text, { stored: true }).notes[0]).toMatch(/^On line \d, .* is read as /);
  });

  test("a stored problem keeps its formula", () => {
    expect(printFormula(readProblem("show x >= 0 y >= 0", { stored: true }).goals[0].show)).toBe(
      "x >= 0 >= 0",
    );
  });

  test("readFormula refuses it too, but reads what was printed", () => {
    expect(() => readFormula("x >= 0 y >= 0")).toThrow(/may be missing/);
    expect(printFormula(readFormula("a < b c < d"))).toBe("a < b c < d");
  });
});

test.each([
  ["show a/b c > 0", 1, /a\/\(b c\) or \(a\/b\) c/],
  ["show 1/(1 - p)(1 - q) > 0", 1, /divisor ends/],
  ["show √2x > 0", 1, /root ends/],
  ["show √x^2 > 0", 1, /root ends/],
  ["show |x - 2|y| + 1| > 0", 1, /which bars/],
  ["show |x > 0", 1, /never closed/],
  ["show x^-1/2 > 0", 1, /exponent ends/],
  ["show for all n: x^2n >= 0", 1, /x\^\(2n\) or x\^2\*n/],
  ["show for all n: n!=1", 1, /factorial/],
  [tex`show 2\frac{1}{2} > 2`, 1, /mixed number/],
  [tex`show \sqrt25 > 2`, 1, /expected "\{"/],
  [tex`show for all n: \sum_{k=1}^n k \sum_{j=1}^n j >= 0`, 1, /inside the sum/],
  ["show max(1,000, x) > 0", 1, /comma/],
  ["show a > 0 iff b > 0 iff c > 0", 1, /two readings/],
  ["assume a, b, c > 0, abc = 1\nshow 1/a + b + c > 0", 1, /product, write a b c\./],
  ["show for all n: (1 + x)^n >= 1 + nx", 1, /product, write n x\./],
  [tex`show $xy^2 \ge 0$`, 1, /product, write x y\./],
  ["assume c > 0\nassume for all i: p(i + 1) <= cp(i)\nshow p(1) > 0", 2, /product, write c p\./],
  ["let f(y) = y^2 - y\nshow for all t: f(t) >= 0", 2, /For all reals/],
  ["show for all x: 2^x >= 1 + x", 1, /For all reals/],
  ["show for all n: a_n > 0", 1, /Write a\(n\)/],
  ["show for all n: a_{2n} > 0", 1, /Write a\(2n\)/],
  [tex`show \sum_{i=1}^2 a_{ij} = 2 a_{ij}`, 1, /the same for each i/],
  ["let q = 1 - p\nlet f(p) = p q\nshow f(0.6) < f(0.9)", 2, /"q" has a "p" of its own/],
  ["let p = 0.1, q = 1 - p, r = q^2\nlet f(p) = p r\nshow f(0.6) < f(0.9)", 2, /"q" has a "p" of its own/],
  ["let c = n + 1\nlet t(0) = 0\nlet t(n + 1) = t(n) + c\nshow t(2) = 2 t(1)", 3, /"c" has a "n" of its own/],
  ["let q = 1 - p\ngoal g\nlet f(p) = p q\nshow f(1) = 0", 3, /"q" has a "p" of its own/],
  ["let `sqrt`(x) = x\nshow `sqrt`(4) = √4", 2, /another meaning/],
  ["let f(x) = ax^2 + 1\nshow f(1) = f(5)", 1, /product, write a x\./],
  ["show for all n >= 1: nx^2 >= 0", 1, /product, write n x\./],
  ["show sum(i = 1..3, xi) = 3 xi", 1, /product, write x i\./],
  ["show for all x: x^2 >= x", 1, /For all reals/],
  ["show 2^n > n for all n", 1, /Put it first/],
  ["assume n >= 2\nshow for all n: 2^n > n", 1, /real variable here/],
  ["let y = 2k\nshow sum(k = 1..3, y) > 0", 1, /real variable here/],
  ["assume for all i: x > i\nshow x > 0", 1, /entries of a list/],
  ["show sum(k = 1..n, k) > 0", 1, /whole number/],
  ["let t(n + 1) = 2 t(n)\nshow t(1) > 0", 1, /has no start/],
  ["let t(n) = 2 t(n - 1)\nshow t(1) > 0", 1, /give it a start/],
  ["let t(0) = 1\nlet t(n + 2) = t(n)\nshow t(1) > 0", 2, /t\(1\) is not defined/],
  ["let t(0) = 1\nlet t(n + 1) = t(n - 1)\nshow t(1) > 0", 2, /t\(-1\) is out of range/],
  ["let t(0) = 1\nshow t(0) > 0", 1, /no recurrence/],
  ["let q = 1\nlet q = 2\nshow q > 0", 2, /already defined on line 1/],
  ["let t(0) = 1\nlet t(0) = 2\nlet t(n + 1) = 1\nshow t(0) > 0", 2, /"t\(0\)" is already defined/],
  ["let t(0) = 1, t(1) = 5\nlet t(n + 1) = 2 t(n)\nshow t(1) > 0", 2, /t\(1\) is defined twice.*for n >= 1/],
  ["let a = b + 1\nlet b = a\nshow 1 > 0", 1, /loops/],
  ["let t(0) = 1\nlet t(n + 1) = t(n + 1)\nshow 1 > 0", 2, /loops/],
  ["let t(0) = 1\nlet t(n + 1) = g(n)\nlet g(k) = t(k + 2)\nshow 1 > 0", 3, /loops/],
  ["let t(1) = 1, t(n + 1) = t(n)\nshow for all n: t(n) > 0", 2, /t\(0\) is out of range/],
  ["assume for all i: p(i) <= p(i - 1)\nshow p(1) > 0", 1, /p\(-1\) is out of range/],
  ["let t(0) = 1, t(n + 1) = t(n)\nshow t(1/2) > 0", 2, /whole number/],
  ["let P(0, x) = 1\nshow 1 > 0", 1, /one index/],
  ["let E(k) = k\nshow E > 0", 2, /takes 1 argument/],
  ["let sqrt(x) = x\nshow 1 > 0", 1, /already has a meaning/],
  ["\nshow for all n: u(n + 1) > 0", 2, /not defined/],
])("%j is refused", (text, line, cause) => {
  const error = refusal(() => parseProblem(text));
  expect(error.message).toMatch(cause);
  expect(error.line).toBe(line);
});

describe("with one token left out", () => {
  const side = fc.constantFrom(
    "x",
    "y",
    "2 x",
    "x + 1",
    "- y",
    "x ^ 2",
    "( x + y )",
    "x / 2",
    "sqrt ( x )",
    "| y |",
    "0",
    "1",
  );
  const comparison = fc
    .tuple(side, fc.constantFrom("<", "<=", "=", ">="), side)
    .map((parts) => parts.join(" "))
    .filter((text) => /[xy]/.test(text));
  const problems = fc.tuple(comparison, fc.constantFrom("and", "or", "implies", "iff", ","), comparison);
  const textOf = (tokens) => `assume ${tokens.join(" ").replaceAll("- ", "-")}\nshow true`;

  function read(tokens) {
    try {
      return parseProblem(textOf(tokens));
    } catch (error) {
      if (error instanceof ProblemError) return undefined;
      throw error;
    }
  }

  test("a problem is refused, unless only its arithmetic changes, or two comparisons become a plain chain", () => {
    let accepted = 0;
    fc.assert(
      fc.property(problems, (parts) => {
        const tokens = parts.join(" ").split(" ");
        fc.pre(read(tokens) !== undefined);
        for (const [i, token] of tokens.entries()) {
          const problem = read(tokens.toSpliced(i, 1));
          if (
            !problem ||
            problem.doubt ||
            /^([01]|\( x \+ y \)) .* ([01]|\( x \+ y \))$/.test(tokens.join(" "))
          )
            continue;
          accepted++;
          expect(token, textOf(tokens.toSpliced(i, 1))).toMatch(/^([xy\d+/-]|sqrt)$/);
        }
      }),
      { numRuns: 200 },
    );
    expect(accepted).toBeGreaterThan(100);
  });
});
