import { Rational } from "@gpta/kernel";
import { evaluateWithWholeLists, parseProblem, printExpression, readExpression } from "@gpta/syntax";
import { describe, expect, test } from "vitest";

import { admissiblePoints, approaches } from "./closest.js";
import { assumptionsByFloats, byFloats, byFloatsThoroughly } from "./methods.js";

const read = (text) => parseProblem(text.replaceAll("; ", "\n")).propositions[0];
const patiently = () => ({ share: () => patiently(), hasPassed: false });

async function run(method, text) {
  const tried = [];
  const found = await method.run(read(text), { deadline: patiently(), tried: (what) => tried.push(what) });
  return { ...found, tried };
}

/** Reads the values back as a stored report would, and evaluates there again. */
function failsAt(text, values) {
  const point = Object.entries(values).map(([name, value]) => [
    name,
    Rational.parse(value) ?? readExpression(value),
  ]);
  return evaluateWithWholeLists(read(text), new Map(point)).kind;
}

describe("the quick search refutes", () => {
  test.each([
    ["assume x > 0; show ln(x) < x/e", { x: "e" }],
    ["assume x > 0; show x ln(x) > -1/e", { x: "exp(-1)" }],
    ["assume 0 < x < 3; show sin(x) < 1", { x: "pi/2" }],
    ["show exp(x) - 2x > 2 - 2 ln(2)", { x: "ln(2)" }],
    ["assume x > 0; show 2 ln(x) - x^2/3 < ln(3) - 1", { x: "sqrt(3)" }],
    ["assume x > 0.3; show exp(x^2 - x - 1) > x^2 - x", { x: "1/2 + sqrt(5/4)" }],
    ["assume x != 0; show cosh(x - 7/3) > 1 + (x - 7/3)^2/2", { x: "7/3" }],
    ["assume x > 0; show x^(1/x) != e^(1/e)", { x: "e" }],
    ["integer n; assume n >= 1; show ln(n) < 20", { n: "485165196" }],
    ["show for all n >= 1: sum(k = 1..n, 1/k) < 10", { n: "12367" }],

    ["integer k; assume k >= 1; show k^(1/k) < 3^(1/3)", { k: "3" }],
    ["show pi^e > e^pi", {}],
    ["assume x > 0; show x^2 ln(x) > -1/(2e)", { x: "exp(-1/2)" }],
    ["show 3 sin(x) + 4 cos(x) < 5", { x: "atan(3/4)" }],
  ])("%s at just one place", async (text, values) => {
    expect(await run(byFloats, text)).toMatchObject({ checkedBy: ["exact"], values });
  });

  test.each([
    "assume x > 0; show ln(x) <= 0.36787944 x",
    "assume x > 0; show ln(x) <= x/e - 10^-30",
    "assume 0 < x < pi/2; show sin(x) >= 0.63662 x",
    "assume x >= 0; show exp(x) >= 1 + x + x^2/2 + x^3/6 + x^4/23.999",
    "assume x > 0; show ln(1 + x) >= 2.000001x/(2 + x)",
    "assume x > 0; show ln(x) < 200",
    "assume x > 10^4; show ln(x) < x^(1/10)",
    "assume x > 2; show x^1000 > exp(x)",
    "assume 0 < x < 1; show ln(x) > -1000 x^(-1/10000) + 600",
    "assume a > 0, b > 0; show a ln(a/b) > a - b",
    "assume a > 0, b > 0, a != b; show (a - b)/(ln(a) - ln(b)) <= 0.49999 (a + b)",
    "assume x > 2, y > 0; show x y < exp(x) + y ln(y) - y",
    "assume 0 < p < 1, 0 < q < 1; show (sqrt(p) - sqrt(q))^2 + (sqrt(1 - p) - sqrt(1 - q))^2 >= 1.0001 (p - q)^2",
    "assume a, b, c > 0, a + b + c = 1; show -a ln(a) - b ln(b) - c ln(c) < ln(3)",
    "assume a, b, c > 0, a + b + c = 1; show -a ln(a) - b ln(b) - c ln(c) <= 1.0986",
    "assume a, b, c > 0, a b c = 1; show exp(a) + exp(b) + exp(c) >= 8.155",
    "assume x^2 + y^2 = 1; show exp(x + y) < exp(sqrt(2))",
    "assume x^2 + y^2 <= 1; show exp(x + 2y) < 9.356",
    "assume a + b + c = 0, a^2 + b^2 + c^2 = 1; show exp(a b c) < 1.145",
    "assume p > 1, 1/p + 1/q = 1, a > 0, b > 0; show a b < a^p/p + b^q/q",
    "assume x exp(x) = 2 exp(2); show x < 2",
    "show x > 5 implies ln(x - 5) > -40",
    "show floor(x) + floor(y) >= floor(x + y)",
    "show ceil(x) = floor(x) + 1",
    "integer m, n; assume m = 2n + 1, n >= 0; show floor(m^2/8) < 1000",
    "integer a, b; assume a, b >= 1; show a^2 != 2 b^2 + 1",
    "integer a, b; show 91a + 55b != 1",
    "show for all m >= 2, n >= 2: m = n or m^n != n^m",
    "show for all n >= 1: (1 + 1/n)^n < 2.71828",
    "show sum(k = 1..10000, 1/sqrt(k)) < 198.5",
    "assume for all i: a(i) > 0; show for all n >= 2: sum(k = 1..n, ln(a(k))) < n ln(sum(k = 1..n, a(k))/n)",
    "assume for all i: p(i) > 0; show for all n >= 2: sum(k = 1..n, p(k)) = 1 implies -sum(k = 1..n, p(k) ln(p(k))) <= 0.999 ln(n)",
    "assume for all i: 0 < p(i) <= 1; show for all n: sum(k = 1..n, ln(1 + p(k))) < 20",
  ])("%s", async (text) => {
    expect(failsAt(text, (await run(byFloats, text)).values)).toBe("false");
  });

  test.each([
    ["assume 0 < x < 3; show tan(x)^2 >= 0", "pi/2"],
    ["assume x > 0; show 1/(ln(x) - 1)^2 > 0", "e"],
    ["show ln((7x - 3)^2) < 49 x^2 + 100 + 42 abs(x)", "3/7"],
    ["assume x > 0; show exp(1/(x^2 - 2)) > 0", "sqrt(2)"],
  ])("%s, which is undefined at %s", async (text, x) => {
    expect(await run(byFloats, text)).toMatchObject({ values: { x }, undefinedTerm: {} });
  });
});

test.each([
  "show for all n >= 1: n! < 300^n",
  "show for all n >= 0, k >= 0: binom(n, k) <= 1.95^n",
  "assume x > 0; show ln(x) < 1000",
  "assume x > 0; show ln(x) > -600",
  "assume x > 0; show sin(x) >= x - x^3/6 + 10^-12 x^3 exp(-x)",
  "show sin(2x) = 2 sin(x) cos(x) + 10^-20",
])("the two searches together refute %s", async (text) => {
  const { values } = await run(byFloatsThoroughly, text);
  expect(failsAt(text, values)).toBe("false");
});

test.each([
  ["assume x > 0; show ln(x) <= x/e", "the sides seem to touch at x = e"],
  ["assume x > 0; show (exp(x) - 1 - x)/x^2 > 1/2", expect.any(String)],
  ["show exp(-x^2) > 0", expect.any(String)],
  ["show exp(x) >= x^3 - 30 or x > 2", undefined],
  [
    "assume x > 0; show exp(x) > ln(x) + 2.33",
    "the sides come closest near x = 0.567143, where they differ by 0.000366",
  ],
  ["assume x > 0; show exp(ln(x)) = x", undefined],
  ["show cos(x) != x", "the sides come closest near x = 0.739085, where floats cannot tell them apart"],
  [
    "let f(x) = x sqrt(x); assume x >= 0; show f'(x) >= 0",
    "the goal cannot be evaluated at x = 0: it is not known whether f' exists",
  ],
  [
    "show exp(exp(exp(exp(3)))) < 5",
    expect.stringMatching(/^the goal cannot be evaluated: a number.* is over 2\^/),
  ],
  ["show for all n >= 1: floor(log2(2^n)) >= n", expect.any(String)],
  ["show for all n >= 1: sum(k = 1..n, 1/k) < 11", expect.any(String)],
])("nothing is found against %s", async (text, remark) => {
  const { values, tried } = await run(byFloats, text);
  expect([values, tried[0]]).toEqual([undefined, remark]);
});

test("a search that is out of time does not start", async () => {
  const late = { share: () => late, hasPassed: true };
  expect(await byFloats.run(read("show exp(x) > 5"), { deadline: late })).toBeUndefined();
});

test("a failure that only floats see is no counterexample", async () => {
  expect(await run(byFloats, "integer n; assume 20001 <= n <= 20010; show sum(k = 1..2n, 1/k) < 11")).toEqual(
    {
      tried: [expect.stringMatching(/^in floats the goal fails near n = 20001/)],
    },
  );
});

test.each([
  ["assume x > 0; show ln(x) <= x - 1", ["x = 1"]],
  ["assume x > 0; show sin(x) > x - x^3/6", ["x = 0"]],
  ["assume 0 <= x <= pi/2; show sin(x) >= 2x/pi", ["x = 0", "x = pi/2"]],
  ["assume 0 < x < 1; show x ln(x) + (1 - x) ln(1 - x) >= -ln(2)", ["x = 1/2"]],
  ["assume a > 0, b > 0; show a ln(a/b) >= a - b", ["b = a"]],
  ["assume x > -1, 2 <= r <= 3; show (1 + x)^r >= 1 + r x", ["x = 0"]],
  ["assume a, b > 0, a + b = 2; show ln(a) + ln(b) <= 0", ["a = 1, b = 1"]],
])("the sides of %s touch at %j", (text, expected) => {
  const found = approaches(read(text), patiently()).flatMap(({ touch }) =>
    touch ? [Array.from(touch, ([name, term]) => `${name} = ${printExpression(term)}`).join(", ")] : [],
  );
  expect(found.sort()).toEqual(expected);
});

test("points are found for narrow assumptions, and none for false ones", async () => {
  const narrow = "integer n; assume 50 < ln(x) < 50.001, n^2 = 49, n < 0, y = x + n; show y > 0";
  expect((await run(assumptionsByFloats, narrow)).values.n).toBe("-7");
  expect(admissiblePoints(read(narrow), patiently())[0]("y") / Math.exp(50)).toBeCloseTo(1);
  expect((await run(assumptionsByFloats, "assume exp(x) < 1 + x; show x > 0")).values).toBeUndefined();
});
