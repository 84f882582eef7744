// A verdict holds under every reading that the text allows.
import { describe, expect, test } from "vitest";
import { parseProblem, printProblem, refuseIfInDoubt } from "../index.js";
import { refusal } from "../testing/formulas.js";

const tex = String.raw;
const read = (lines, options) => parseProblem(lines.replaceAll("; ", "\n"), options);
const printed = (problem) => printProblem(problem).trim().split("\n").slice(2).join("; ");

const REFUSED = [
  ["assume x > 0; show x^2 >= x; assume x > 1; show x^3 > x", /line 3.*above the first goal.*implies/],
  ["assume a, b, c > 0, abc = 1; show a + b + c >= 3", /write a b c\..*"real abc"/],
  ["show xy^2 >= 0", /write x y\./],
  ["show 2^-xy > 0", /write x y\./],
  ["show αβ² ≥ 0", /write α β\./],
  ["assume xy > 0; show xy^2 > 0", /write x y\./],
  ["show abcd^2 >= 0", /write a b c d\./],
  ["assume q_1q_2 > 0; show q_1q_2 <= q_1^2 + q_2^2", /write q_1 q_2\./],
  ["show P(a + b) = P(a - c) + P(b + c)", /function, or a product.*P\*\(…\)/],
  ["let f(rate) = 2*rtae; show f(1) = f(2)", /differ by a slip/],
  ["show x <= 5 kg", /remark.*5\*kg/],
  [tex`assume \epsilon > 0; show ϵ > 0`, /look alike/],
  ["assume eps > 0; show ε > 0", /look alike/],
  ["show 𝑥 = x", /look alike/],
  ["assume а > 0; show a > 0", /look alike/],
  ["assume x_1 > 0; show x1 > 0", /look alike/],
  [tex`show \phi = \varphi`, /two spellings/],
  ["show for all n: n2^n >= 0", /n\*2/],
  ["show lnx^2 >= 0 or x > 0", /ln\(x\)/],
  ["assume p > 0; show $p^22 > 0$", /x\^\{22\}/],
  ["assume y <= x ln(x) <= z; show y <= z", /"and" may be missing/],
  ["assume 0 < a, b < c; show a < c", /comma/],
  ["assume a <= x, y <= b; show a <= y", /comma/],
  [
    "rule a; derive Tree(0); rule b; given Tree(x); derive tree(x - 1); goal g; given Tree(x); show x >= 0",
    /line 5.*nothing uses "tree"/,
  ],
  [
    "rule a; derive Tree(0); rule b; given tree(x); derive tree(x - 1); goal g; given Tree(x); show x >= 0",
    /nothing uses "tree"/,
  ],
  ["goal g; show xy^2 >= 0", /write x y\./],
];

const UNLESS_PROVED = [
  ["assume rate > 0; show rtae > 0", /"rate" and "rtae"/],
  ["assume rate > 0; show Rate > 0", /"rate" and "Rate"/],
  ["let total = x^2; show totl >= 0", /"totl" and "total"/],
  ["assume x = 0; show xy = 0", /write x y\./],
  ["assume ab > 0, bc > 0; show ac > 0", /write a b\./],
  ["show x2 + 1 >= 2x", /x\^2/],
  ["assume for all i: p(i) > 0; show p1 > 0", /write p\(1\)/],
  ["let E(k) = k^2; show E_3 = 9", /write E\(3\)/],
  ["let a_n = n^2; show a_3 = 9", /a_n at n = 3.*"let a\(n\) = …"/],
  ["assume x > 1; show lnx > 0", /write ln\(x\)/],
  ["show sqrt2 > 1", /write sqrt\(2\)/],
];

test.each(REFUSED)("%s is refused", (text, cause) => {
  expect(refusal(() => read(text)).message).toMatch(cause);
});

test.each(UNLESS_PROVED)("%s is refused unless it is proved", (text, cause) => {
  const problem = read(text);
  expect(refusal(() => refuseIfInDoubt(problem)).message).toMatch(cause);
});

test.each([...REFUSED, ...UNLESS_PROVED])("%s is read with a note, if it was stored", (text) => {
  const { notes, doubt } = read(text, { stored: true });
  expect([notes[0], doubt]).toEqual([expect.stringMatching(/^On line \d, .* read as /), undefined]);
});

test.each([
  "show p(1 - p) <= 1/4",
  "show rate^2 + Se^2 + Sp^2 + tax^2 + eps^2 + Δx^2 >= p x",
  "assume 0 < se < 1, 0 < sp < 1, 0 < p < 1; show se sp p < 1",
  "assume cost > t; show cost + 1 > t",
  "show xy + 1 > xy",
  "assume rateA < rateB and rate1 < rate2 and p < P; show alpha + beta + zeta > 0",
  "assume xmin <= ymin; show xmin < ymin + 1",
  "assume 0 <= p q <= 1; show x1 + x2 + x > 0",
  "show max(0, p + q - 1) <= p q <= min(p, q)",
  tex`show 0 \le x \ln(1 + x) \le x^2`,
  "show x^2 <= (1 + x) ln(1 + x) + y <= z",
  tex`show y \le \frac{1}{x} \ln(1 + x) \le z`,
  tex`show $0 \le p q \le \ln 2$.`,
  "show x > 0; assume x > 1",
  "assume x = 0 or 1/x > 1; show x >= 0",
  "let q = 1 - p, f(p) = p^2; show for all n: f(q)^n + p_min^2 >= 0",
  "let f(x) = f_0 + x; show f(0) = f_0",
  "real xy, abc, P, x2, ϵ, ε, rate, rtae; show xy^2 + abc + a b c + P(a + b) + x2 + x + ϵ + ε + rate + rtae > 0",
  "show `xy`^2 >= 0",
  "real xy; goal g; show xy^2 >= 0",
  "relation S(x): apart; rule a; derive S(0); goal g; show 1 > 0",
])("%s has one reading", (text) => {
  const { notes, doubt } = read(text);
  expect([notes, doubt]).toEqual([[], undefined]);
});

describe("ordinary text", () => {
  test.each([
    ["assume a <= b, c <= d; show true", "assume a <= b and c <= d; show true"],
    ["assume x_1 < y_1, x_2 < y_2; show true", "assume x_1 < y_1 and x_2 < y_2; show true"],
    ["assume a <= x, b <= y; show true", "assume a <= x and b <= y; show true"],
    ["let E(k) = k; show 2E(2) = 4", "let E(k) = k; show 2*E(2) = 4"],
    ["show 2[a + b] = [2(a + b)] - [a - a]^2", "show 2(a + b) = 2(a + b) - (a - a)^2"],
    [tex`show \left[1 - p\right]^2 \ge 0`, "show (1 - p)^2 >= 0"],
    ["list a; show a[1] = a(1)", "list a; show a(1) = a(1)"],
    ["show for all n: (n!)^2 4^n >= n 2^n - (n + 1)3^n", "show for all n: (n!)^2*4^n >= n*2^n - (n + 1)*3^n"],
    [tex`show \sum_{i=1}^3 p_i^2 \ge p_1^2`, "list p; show sum(i = 1..3, p(i)^2) >= p(1)^2"],
    [
      "assume for all i: p_{i+1} <= p_i; show for all n: p_{2n} <= p₀ + p_min",
      "list p; assume for all i: p(i + 1) <= p(i); show for all n: p(2n) <= p(0) + p_min",
    ],
    [
      "let t(0) = 1; let t(n + 1) = 2 t(n); show t_3 = 8",
      "let t(0) = 1; let t(n + 1) = 2 t(n); show t(3) = 8",
    ],
    [
      "let a_0 = 1, a_{n+1} = 2a_n; show for all n: a_n > 0",
      "let a(0) = 1; let a(n + 1) = 2 a(n); show for all n: a(n) > 0",
    ],
    [
      "let x(0) = x_0, x(n + 1) = x(n); show x_1 = x_0",
      "let x(0) = x_0; let x(n + 1) = x(n); show x(1) = x_0",
    ],
    ["real p_1; list p; show p_1 = p_2", "list p; show p_1 = p(2)"],
  ])("%s", (typed, meaning) => {
    const problem = read(typed);
    expect([printed(problem).replace(/^real [^;]*; /, ""), problem.doubt]).toEqual([
      expect.toSatisfy((text) => text.replace(/[ *]/g, "") === meaning.replace(/[ *]/g, "")),
      undefined,
    ]);
  });
});

test.each([
  ["show [x] <= x", /\(x\).*floor\(x\)/],
  ["show [x + 1/2] <= x + 1", /round down/],
  ["show 2[x/2] <= x", /round down/],
  ["show [x + 1) > 0", /cannot close/],
  ["show 2 3^2 > 0", /operator is missing/],
  ["show for all n: F_n < 2^n", /"let" or "list"/],
  [tex`show \sum_{i=1}^2 p_i = 2p`, /the same for each i/],
  ["real x > 0; show x > 0", /only names/],
  ["real q; let q = 1; show q > 0", /also defined/],
  ["real n; integer n; show n > 0", /both real and integer/],
  ["real n; show for all n: n >= 0", /real variable here/],
  ["title T; claim a: A; show 1 > 0", /line 2.*a paper.*verify --file/],
  ["assume x > 0; claim a; show x > 0", /a paper/],
])("%s is an error", (text, cause) => {
  expect(refusal(() => read(text)).message).toMatch(cause);
});
