// LaTeX as papers print it.
import { expect, test } from "vitest";
import { parseProblem, printProblem } from "../index.js";
import { refusal } from "../testing/formulas.js";
import { latexOfAssertion } from "../tree/latex.js";

const tex = String.raw;
const read = (lines, options) => parseProblem(lines.replaceAll("; ", "\n"), options);

test.each([
  [tex`show a^2 + b^2 + c^2 \ge ab + bc + ca`, "show a^2 + b^2 + c^2 >= a b + b c + c a"],
  [tex`show for all n: (1-p)^n \le e^{-np}`, "show for all n: (1 - p)^n <= e^(-n p)"],
  [tex`assume x, y > 0; show $xy^2 > xe^{-x}$`, "assume x, y > 0; show x y^2 > x e^(-x)"],
  [tex`assume p, S_e > 0; show $pS_e > 0$`, "assume p, S_e > 0; show p S_e > 0"],
  [
    tex`show for all n: n{2n \choose n} \ge {n \over 1 + n}^2`,
    "show for all n: n binom(2n, n) >= (n/(1 + n))^2",
  ],
  [tex`show \sqrt{x \over 2} = x^{1 \over 2}`, "show sqrt(x/2) = x^(1/2)"],
  [
    tex`assume p, q \in (0, 1], x \in [0, \infty); show x ∈ (-∞, q)`,
    "assume 0 < p <= 1, 0 < q <= 1, 0 <= x; show x < q",
  ],
  [tex`show x \in [0, 1) \text{ or } y \in \left(a, b\right]`, "show 0 <= x < 1 or a < y <= b"],
  [
    tex`show \begin{align*}; x &\le y \\; &< z. \label{a}; \end{align*}; show 1 < 2`,
    "show x <= y < z; show 1 < 2",
  ],
  [
    tex`assume $x > 0,$; assume $y > 0$,; $z > 0$; show $$x > y,$$`,
    "assume x > 0; assume y > 0, z > 0; show x > y",
  ],
  [tex`show p_{\max} + k_\text{opt} + \mathrm{Se} > p_{min} \ell`, "show p_max + k_opt + Se > p_min ℓ"],
  [
    tex`show \hat{p} + \hat p + \bar\alpha > k^* + k^{\ast} + k`,
    "show p\u0302 + p\u0302 + α\u0304 > `k*` + `k*` + k",
  ],
  [
    tex`let f(x) \triangleq x^3; show f^{\prime\prime}(x) > \Big| x \Big|`,
    "let f(x) = x^3; show f''(x) > |x|",
  ],
  [tex`show \sum _{k=1}^{3}{\frac {1}{k}} > \log _{2} 3`, "show sum(k = 1..3, 1/k) > log2(3)"],
  [
    tex`let H_n = \sum_{k=1}^n 1/k; show for all n: H_{n+1} > H_n`,
    "let H(n) = sum(k = 1..n, 1/k); show for all n: H(n + 1) > H(n)",
  ],
  [
    tex`show \prod_{k=1}^3 (k/2) = \prod_{k=1}^3 \frac{k}{2} + \prod_{k=1}^3 2/k`,
    "show product(k = 1..3, k/2) = product(k = 1..3, k/2) + product(k = 1..3, 2/k)",
  ],
  [
    "assume for all i: p_i > 0; let q_i = 1 - p_i; let r_k = q_k^2; show for all n: r_n >= q_n",
    "assume for all i: p(i) > 0; let q(i) = 1 - p(i); let r(k) = q(k)^2; show for all n: r(n) >= q(n)",
  ],
  [tex`show \frac{d}{d + n} < 1`, "show d/(d + n) < 1"],
])("%s means %s", (typed, plain) => {
  const problem = read(typed);
  expect([printProblem(problem), problem.doubt]).toEqual([printProblem(read(plain)), undefined]);
});

test.each([
  [tex`assume np > 0; show $np > n + p$`, /one name, or a product/],
  [tex`assume n > 0; show $np > 0$`, /one name, or a product/],
  [tex`assume S > 0; show $Se > 0$`, /one name, or a product/],
  [tex`assume a, b > 0; show $2^ab > 0$`, /one name, or a product/],
  [tex`assume a, b > 0; show $1/ab > 0$`, /divisor ends/],
  [tex`assume a, b > 0; show \ln ab > 0`, /argument of .* ends/],
  [tex`show x^{(2)} \ge 0`, /power, or a label/],
  [tex`show \frac{d}{dp} p = 1`, /derivative, or a quotient/],
  [tex`show \frac{\mathrm{d} y}{\mathrm{d} x} = 1`, /derivative, or a quotient/],
  [tex`show for all n >= 1: \prod_{k=1}^n k / n^n \le 1`, /"n\^n" stands inside this product/],
  [tex`show \prod_{k=1}^3 (1 + k) \cdot x > 0`, /"x" stands inside this product/],
  [tex`show 2{1 \over 2} > 2`, /mixed number/],
  [tex`show {a \over b \over c} > 0`, /braces of its own/],
  [tex`show x &\le 1 \\ -y &\le 2`, /a line of its own/],
  [tex`show 2\{x + 1\} > 0`, /fractional part/],
  [tex`assume n \in \mathbb{N}; show n >= 0`, /"integer n"/],
  [tex`assume n \in \{1, 2\}; show n >= 0`, /only an interval/],
  [tex`show x \in (\infty, 0)`, /no number/],
  [tex`show \sum_{k=1}^\infty 1/k^2 < 2`, /sums up to n/],
  [tex`show \sum_{1 \le i < j \le 3} i j > 0`, /one index/],
  [tex`show \ln 2 \approx 0.693`, /how close/],
])("%s is refused", (text, cause) => {
  expect(refusal(() => read(text)).message).toMatch(cause);
});

test("accents and stars are set as they were typed", () => {
  const [{ goal }] = read(tex`show \hat{p}_1 + \bar\alpha + \ell > (k^*)^2`).propositions;
  expect(latexOfAssertion(goal)).toBe(tex`\hat{p}_{1} + \bar{{\alpha}} + {\ell} > {{{k}^{*}}}^{2}`);
});

test("a goal shows that its letters were read as a product", () => {
  expect(read("assume a, b > 0; show $ab > 0$").propositions[0].reading).toBe("a b > 0");
});

test("a stored text keeps its names, with a note", () => {
  const { propositions, notes } = read(tex`show a + b \ge ab`, { stored: true });
  expect([propositions[0].variables, notes]).toEqual([
    ["a", "ab", "b"],
    ["On line 1, ab is read as one name."],
  ]);
});
