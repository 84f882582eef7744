import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { allFunctions, allSeries } from "../functions/table.js";
import {
  parseProblem,
  printAssertion,
  printExpression,
  printProblem,
  readExpression,
  refuseIfInDoubt,
} from "../index.js";
import { refusal } from "../testing/formulas.js";
import { bare } from "../testing/trees.js";
import { approximator } from "../tree/approximate.js";
import { apply, variable, whole } from "../tree/build.js";
import { byName } from "../tree/walk.js";

const tex = String.raw;
const read = (lines, options) => parseProblem(lines.replaceAll("; ", "\n"), options);
const meaningOf = ({ propositions }) =>
  bare(
    propositions.map(({ definitions, assumptions, goal, integers }) => [
      definitions,
      assumptions,
      goal,
      integers,
    ]),
  );

test.each([
  ["log(x) + Ln(x) + LOG2(x) + log10(x)", "ln(x) + ln(x) + log2(x) + log10(x)"],
  ["log_b(x) + log_2 x + log₃(x) + log_(1/q)(x)", "log_b(x) + log2(x) + log_3(x) + log_(1/q)(x)"],
  [
    tex`\log_2 n + \log_b k + \log_{10} k + \log_{1/q} k + \log_2n`,
    "log2(n) + log_b(k) + log10(k) + log_(1/q)(k) + log2(n)",
  ],
  [
    tex`x \ln x + \ln x^2 + \ln 2x + \ln\ln x + \ln\frac{x}{y}`,
    "x ln(x) + ln(x^2) + ln(2x) + ln(ln(x)) + ln(x/y)",
  ],
  [tex`\ln x \ln y + \ln x/\ln 2 + \ln x \cdot \ln y`, "ln(x) ln(y) + ln(x)/ln(2) + ln(x) ln(y)"],
  [tex`|\ln|x|| + \ln{x} + \ln(1 + x)/2`, "abs(ln(abs(x))) + ln(x) + ln(1 + x)/2"],
  [tex`\sin^2 x + \cos^{2}(x) + \log_2^2 x`, "sin(x)^2 + cos(x)^2 + log2(x)^2"],
  ["sin²x + sin(x)^2 + 2 sin x cos x", "sin(x)^2 + sin(x)^2 + 2 sin(x) cos(x)"],
  [tex`\exp[x] + \exp\left\{-x\right\} + \exp\left(x\right)`, "exp(x) + exp(-x) + exp(x)"],
  [tex`e^{-x^2/2} + \mathrm{e}^x + 2e^x + x/(2e)`, "exp(-x^2/2) + exp(x) + 2 exp(x) + x/(2 e)"],
  ["e^-x + x e^x + e^x/2 + e^x (1 + x)", "exp(-x) + x exp(x) + exp(x)/2 + exp(x) (1 + x)"],
  [tex`2\pi r + \sin 2\pi + \arctan x + \operatorname{tanh} x`, "2*pi*r + sin(2*pi) + atan(x) + tanh(x)"],
  ["π + 𝜋 + Pi + pi(1 + x)", "pi + pi + pi + pi*(1 + x)"],
  [
    tex`\lfloor x \rfloor + 2\left\lceil x/2 \right\rceil + ⌊|x|⌋^2`,
    "floor(x) + 2 ceil(x/2) + floor(abs(x))^2",
  ],
  [tex`\binom{4}{2} + \dbinom{5}{2}^2 + binom(4, 2)`, "binom(4, 2) + binom(5, 2)^2 + binom(4, 2)"],
  [
    tex`\max_{k=1}^{3} k x + \min_{1 \le k < 3} k + max(k = 1..3, k)`,
    "max(k = 1..3, k x) + min(k = 1..3 - 1, k) + max(k = 1..3, k)",
  ],
  [tex`\sum_{i=1}^2 \sum_{j=1}^i j`, "sum(i = 1..2, sum(j = 1..i, j))"],
  [
    tex`\binom52 + \frac ab + {x}^{2} + \sqrt[k]{x} + \text{e}^x`,
    "binom(5, 2) + a/b + x^2 + x^(1/k) + exp(x)",
  ],
  [tex`\sum_{i=1}^2 a_ib_i + a_1b_2`, "sum(i = 1..2, a(i) b(i)) + a(1) b(2)"],
  [tex`\prod_{i=1}^2 (1 + \sum_{j=1}^i j)`, "product(i = 1..2, 1 + sum(j = 1..i, j))"],
  ["x^y + 2^x + sqrt x", "x^y + 2^x + sqrt(x)"],
  ["floor - ceil + exp*2 + log_2", "floor - ceil + exp*2 + log_2"],
])("%s is read as %s", (typed, printed) => {
  expect(printAssertion(read(`show ${typed} > 0`).propositions[0].goal)).toBe(`${printed} > 0`);
});

test.each([
  [tex`show \ln x y > 0`, /\\ln\(x\) … or \\ln\(x …\)/],
  [tex`show \ln x/2 > 0`, /argument of .* ends/],
  [tex`show \sin \pi x > 0`, /argument of .* ends/],
  [tex`show \ln x (1 + x) > 0`, /argument of .* ends/],
  ["show sin 2*x > 0", /argument of .* ends/],
  [tex`show \ln(1 + x)^2 > 0`, /\(ln\(a\)\)\^2 or ln\(\(a\)\^2\)/],
  ["show ln (1 + x)^2 > 0", /argument of .* ends/],
  [tex`show \sin^{-1} x > 0`, /inverse/],
  [tex`show \log^{(2)} x > 0`, /repeated/],
  [tex`show \ln > 0`, /needs an argument/],
  ["show exp -x > 0", /function, or a variable/],
  ["show sqrt 2x > 0", /root ends/],
  ["show e^2x > 0", /exponent ends/],
  ["show e^-x/2 > 0", /exponent ends/],
  ["show 1/pi x > 0", /divisor ends/],
  ["show ln(x, 2) > 0", /one argument/],
  ["show binom(3) > 0", /2 arguments/],
  ["integer n; show n!=1", /factorial/],
  ["integer n; show x^2n >= 0", /x\^\(2n\)/],
  [tex`show \operatorname{Var}(x + y) = \operatorname{Var}(x - y)`, /looks like a function/],
  [tex`show \prod_{i=1}^2 i (\sum_{j=1}^2 j) > 0`, /inside the sum or product/],
  [tex`show {a + b}^2 \ge 0`, /braces/],
  ["show erf(x) > 0", /"erf" is not supported/],
  [tex`show \pi(x) > 0`, /looks like a function/],
  [tex`show \max_{0 \le x \le 1} x(1 - x) < 1/5`, /all reals/],
  ["list p; show sum(i = 1..2, pi) > p(1)", /p\(i\)/],
  ["assume 0 < π < 1; show π < 1", /"real π"/],
  ["let ln = 2; show log(x) > 0", /another meaning/],
  ["show binom(n, 2) >= 0", /"integer n"/],
  ["show for all n: binom(n - 1, 2) >= 0", /below 0/],
  ["show for all n, x: x^2 >= x - n", /For all reals/],
  ["show for all n, k >= n: k >= 0", /"implies"/],
  ["show for all n, n: n >= 0", /already has a meaning/],
  ["assume for all i, j: a(i) <= a(j); show a(1) = a(2)", /only one index/],
  ["let f(x) = |x|; show f'(1) = 1", /derivative of abs\(x\)/],
  ["let g(x) = floor(x), f(x) = x g(x); show f''(1) = 1", /derivative of floor/],
  ["let t(0) = 1, t(n + 1) = t(n); show t'(1) = 0", /has no derivative/],
  ["let f(x) = f'(x); show f(1) = 0", /loops/],
  ["let f(x, y) = x y; show f'(1) = 0", /looks like a function/],
])("%s is refused", (text, cause) => {
  expect(refusal(() => read(text)).message).toMatch(cause);
});

describe("the letter e", () => {
  const readingOf = (text) => {
    const { propositions, doubt } = read(text);
    const [{ variables, reading }] = propositions;
    expect(/Euler's number/.test(reading ?? "")).toBe(!variables.includes("e") && !text.includes("let e"));
    return doubt ? "in doubt" : /Euler/.test(reading) ? "Euler's" : "the text's own";
  };

  test.each([
    ["show e > 2", "Euler's"],
    ["show for all n >= 1: (1 + 1/n)^n < e", "Euler's"],
    ["assume x > e; show ln(x) > 1", "Euler's"],
    ["assume x > e; show x^e < e^x", "Euler's"],
    ["assume 0 < d < 1; show e^d < 1 + 2d", "Euler's"],
    ["let c = 1/e; assume x > 0; show c x < x", "Euler's"],
    ["assume a, b, c, d, e > 0; show e > 2", "the text's own"],
    ["show d^2 + e^2 >= 2 d e", "the text's own"],
    ["assume 0 < e < 1; show for all n: e^n <= 1", "the text's own"],
    ["assume e = 1 - p; show e + p = 1", "the text's own"],
    ["real e; assume e > 0; show ln(e) > 0", "the text's own"],
    ["show `e` > 2 or e < 3", "the text's own"],
    ["let e = 3; show ln(e) > 1", "the text's own"],
    ["assume x > e; show x > 2", "in doubt"],
  ])("in %s it is %s", (text, reading) => {
    expect(readingOf(text)).toBe(reading);
  });

  test.each(["assume e > 0; show ln(e) > 0", "assume a b c d e = 1; show ln(e) > 0"])(
    "%s is refused",
    (text) => {
      expect(refusal(() => read(text)).message).toMatch(/exp\(1\).*"real e"/);
    },
  );

  test("is a variable in a stored problem, with a note, and in doubt in a statement with rules", () => {
    const { propositions, notes } = read("show e > 2", { stored: true });
    expect([propositions[0].variables, notes]).toEqual([["e"], [expect.stringMatching(/not as Euler's/)]]);
    expect(refusal(() => refuseIfInDoubt(read("goal g; show e > 2"))).message).toMatch(/Euler/);
  });

  test("means in a fragment what it means in its problem", () => {
    const [own, constant] = ["real e; show e > 2", "show e > 2"].map((text) => read(text).propositions[0]);
    expect([own, constant].map((scope) => readExpression("e", scope).kind)).toEqual(["variable", "apply"]);
  });
});

test("a derivative is that of its function, through other definitions and other derivatives", () => {
  const [proposition] = read("let g(t) = t ln(t), f(t) = t^2 g'(t); show f''(x) > 0").propositions;
  // f is t² (ln t + 1), so f″ is 2 ln t + 5.
  expect(
    approximator(proposition.goal.condition.terms[0], byName(proposition.definitions))(() => 3),
  ).toBeCloseTo(2 * Math.log(3) + 5, 10);
});

test("a name with a prime keeps a meaning of its own", () => {
  const names = (text) =>
    read(text).propositions[0].definitions.map(({ name, derivativeOf }) => [name, derivativeOf]);
  expect(names("let f(x) = x, f'(x) = 2; show f'(1) = 2").at(-1)).toEqual(["f'", undefined]);
  expect(names("let f(x) = x; assume f' > 0; show f'(1 + f(1)) > 0")).toEqual([["f", undefined]]);
});

test.each([
  ["show e > 2", 3],
  ["real e; show e > 2", 2],
  ["real e, pi; show ln(e) > pi + π", 3],
  ["real xy; show xy^2 + \\sqrt[4]{x^{10}} >= 0", 2],
  ["real p_i; list p; show for all i: p_i + p(i) > sin(1)", 3],
  ["integer n, k; assume 0 <= k <= n; show binom(n, k) k! <= n^k", 3],
  ["integer n; list a; show a_n^2 + sum(k = 1..n, (n - k)!) >= 0", 3],
  ["show for all n, k >= 0, m >= 2: k <= n implies (n - k)! > 0", 3],
  ["show for all m, n >= 1: m n >= 1", 3],
  ["show for all n: n = 0 or (n - 1)! >= 1", 2],
  ["let f(x) = x^3; show f''(y) >= f'(1)", 3],
  ["show for all n >= 1: (1 + 1/n)^n < sum(k = 0..n, n^k/(n + k)) + max(k = 1..n, 2^(n k))", 3],
])("%s is stored in version %d, and read back", (text, version) => {
  const problem = read(text);
  const stored = printProblem(problem);
  expect(stored.split("\n")[0]).toBe(`gpta-statement ${version}`);
  for (const again of [parseProblem(stored), parseProblem(stored, { stored: true })])
    expect([meaningOf(again), again.notes, again.doubt]).toEqual([meaningOf(problem), [], undefined]);
});

test("every function of the table is read as it is printed", () => {
  const node = (kind, fields) => fc.record({ kind: fc.constant(kind), ...fields }, { noNullPrototype: true });
  const { term } = fc.letrec((tie) => {
    const part = tie("term");
    const leaves = fc.constantFrom(
      ...[1, 2, 10].map(whole),
      ...["x", "b", "rate", "ln", "pi", "log_2"].map(variable),
    );
    const applications = allFunctions().map(({ name, arity, spellings }) => {
      const last = spellings[0].isRadical ? fc.constantFrom(2, 3, 4).map(whole) : part;
      const args = [[], [part], [part, last]][arity] ?? [part, part, part];
      return fc.tuple(...args).map((parts) => apply(name, ...parts));
    });
    const names = fc.constantFrom(...allSeries().map(({ name }) => name));
    return {
      term: fc.oneof(
        { maxDepth: 3 },
        leaves,
        { weight: 4, arbitrary: fc.oneof(...applications) },
        fc.tuple(part, part).map((args) => apply("power", ...args)),
        { weight: 2, arbitrary: node("multiply", { of: fc.tuple(part, part) }) },
        node("add", { of: fc.tuple(part, part) }),
        node("negate", { of: part }),
        node("divide", { dividend: part, divisor: part }),
        node("series", { name: names, index: fc.constant("k"), from: leaves, to: part, of: leaves }),
      ),
    };
  });
  fc.assert(
    fc.property(term, (tree) => {
      const text = printExpression(tree);
      // A fourth root is printed in LaTeX, beside which an exponent of two digits is in doubt.
      const scope = text.includes("\\") ? { definitions: [] } : undefined;
      expect(bare(readExpression(text, scope)), text).toEqual(tree);
    }),
    { numRuns: 2000, seed: 24 },
  );
});

test("opens version 3, in which e is Euler's number", () => {
  const text = readFileSync(new URL("../../fixtures/problem-v3.txt", import.meta.url), "utf8");
  const problem = parseProblem(text, { stored: true });
  expect(printProblem(problem)).toBe(text);
  expect(problem.propositions[1]).toMatchObject({
    variables: ["m", "x"],
    integers: ["m"],
    goal: { forAll: { index: "n", from: 0 }, moreIndices: [{ index: "k", from: 1 }] },
  });
});
