// The problems that the playground offers.

/** What a first visit finds in the editor. */
export const FIRST_PROBLEM: string = `# Type a statement, or paste LaTeX.
assume x > 0
show x + 1/x >= 2
`;

type Examples = Readonly<Record<string, string>>;

const GROUP_TESTING: Examples = {
  "The paper’s Lemma 1": `# One more unit costs less than one more test.
# Units are counted from the riskiest.
assume for all i: p(i) > 1 - 1/sqrt(2)
assume for all i: p(i) < (3 - sqrt(5))/2
assume for all i: p(i + 1) <= p(i)
let q(i) = 1 - p(i)
let D(1) = 1
let D(n + 1) = 2 - q(n + 1) q(n) - q(n + 1) D(n)
show for all n >= 2: D(n) < 1
`,
  "Dorfman’s pools": `# E(k) is the number of tests for each sample, in pools of k.
assume 0.13 <= p <= 0.3
let E(k) = 1/k + 1 - (1 - p)^k
show E(3) < 1
show E(3) < E(4)
`,
};

const ALGEBRA: Examples = {
  "A near miss": `# The largest value is 4/27, a little above 0.148.
assume 0 <= p <= 1
show p(1 - p)^2 <= 4/27
show p(1 - p)^2 <= 0.148
`,
  "The means": `# The arithmetic mean is at least the geometric mean.
assume a, b >= 0
show (a + b)/2 >= sqrt(a b)
`,
  "Nesbitt, in LaTeX": String.raw`assume $a, b, c > 0$
show $\frac{a}{b+c} + \frac{b}{c+a} + \frac{c}{a+b} \ge \frac{3}{2}$
`,
};

const INDUCTION: Examples = {
  Bernoulli: `assume x >= -1
show for all n: (1 + x)^n >= 1 + n x
`,
  "Too early": `# This holds only from n = 5 on.
show for all n >= 1: 2^n > n^2
`,
  "Inverse squares": `# The goal is too weak for an induction. The hint is proved too.
hint for all n >= 1: sum(k = 1..n, 1/k^2) <= 2 - 1/n
show for all n >= 1: sum(k = 1..n, 1/k^2) < 2
`,
  Cassini: `let F(0) = 0
let F(1) = 1
let F(n + 2) = F(n + 1) + F(n)
show for all n: F(n + 1)^2 - F(n) F(n + 2) = (-1)^n
`,
};

const ANALYSIS: Examples = {
  "The logarithm": `assume x > 0
show 1 - 1/x <= ln(x) <= x - 1
`,
  "Euler’s number": `show for all n >= 1: (1 + 1/n)^n < e
`,
  Pinsker: `# The relative entropy of two coins bounds their distance.
assume 0 < p < 1
assume 0 < q < 1
show p ln(p/q) + (1 - p) ln((1 - p)/(1 - q)) >= 2 (p - q)^2
`,
};

export const TOPICS: Readonly<Record<string, Examples>> = {
  "Group testing": GROUP_TESTING,
  Algebra: ALGEBRA,
  Induction: INDUCTION,
  Analysis: ANALYSIS,
};

/** Each problem by its name. */
export const EXAMPLES: Examples = Object.assign({}, ...Object.values(TOPICS));
