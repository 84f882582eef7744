import { Rejection } from "@gpta/kernel";
import { findCertificate } from "@gpta/prover";
import { add, multiply, negate, parseProblem, translate, whole } from "@gpta/syntax";
import { describe, expect, it } from "vitest";
import { certificateInForm } from "../../../../test/certificate-in-form.js";
import { checkDerivative, derivativesIn } from "../../../../test/derivatives.js";
import { checkIdentity, identitiesIn } from "../../../../test/identities.js";
import { latexOfPhrase, proofAsLatex, proofAsText, writeProof } from "./index.js";

async function proofOf(text, form = "positive") {
  const problem = parseProblem(text);
  return writeProof(problem, await certificateInForm(problem, form));
}

/** Follows a plan, and the plain one for each of its subgoals. */
async function proofByPlan(text, choices) {
  async function prove(proposition, own) {
    const plan = { form: "positive", instances: [], hints: [], ...own };
    const { statement, subgoals } = translate(proposition, plan);
    const proofs = [];
    for (const subgoal of subgoals) proofs.push(await prove(subgoal.proposition, {}));
    return { plan, certificate: await findCertificate(statement, { timeoutSeconds: 60 }), subgoals: proofs };
  }
  const problem = parseProblem(text);
  const goals = [await prove(problem.propositions[0], choices)];
  return writeProof(
    problem,
    JSON.parse(JSON.stringify({ format: "gpta-problem-certificate", version: 2, goals })),
  );
}

/** The text from the word "Proof" on, once its identities and derivatives have been checked. */
function bodyOf(proof) {
  identitiesIn(proof).forEach(checkIdentity);
  derivativesIn(proof).forEach(checkDerivative);
  const text = proofAsText(proof);
  return text.slice(text.indexOf("Proof."));
}

const product = (facts, square = [["1"]], weight = "1") => ({ weight, square, facts });
const sum = (...products) => ({ step: "sum", products, multiples: [] });
const certificate = (proof) => ({ format: "gpta-certificate", version: 1, invariants: [], proofs: [proof] });

it("writes each case forward, and only for a certificate that is right", () => {
  const side = (sign) => sum(product([2], [["1"]], "2"), product([], [[sign, "x"], ["-1"]]), product([1]));
  const proof = certificate({ step: "cases", fact: 0, cases: [side("1"), side("-1")] });
  expect(
    proofAsText(writeProof(parseProblem("assume x > 1 or x < -1\nshow x^2 > 1"), proof)),
  ).toMatchInlineSnapshot(`
    "Statement of line 2
    ===================
    Assume that x > 1 or x < -1. Then
        x^2 > 1.

    Proof. Since x > 1 or x < -1, there are two cases.

      Case 1: x > 1. Then
          x^2 - 1 = 2(x - 1) + (x - 1)^2 > 0,
      since x > 1.

      Case 2: x < -1. Then
          x^2 - 1 = 2(-1 - x) + (x + 1)^2 > 0,
      since x < -1.
    "
  `);
  expect(() => writeProof(parseProblem("assume x > 1 or x < 0\nshow x^2 > 1"), proof)).toThrow(Rejection);
});

it("leaves out a split and a claim that nothing needs, and a constant fact", () => {
  const problem = parseProblem("assume 2 > 1, y > 0\nshow x^2 >= 0");
  const end = sum(product([0, 2]), product([], [["1", "x"]]));
  const y = [["1", "y"]];
  const proof = {
    step: "lemma",
    claim: { kind: "compare", left: y, is: ">=", right: [] },
    proof: sum(product([1]), product([3])),
    rest: { step: "sign", of: y, cases: [end, end, end] },
  };
  expect(bodyOf(writeProof(problem, certificate(proof)))).toBe("Proof. This is clear.\n");
});

it("takes at most 15 lines for Bernoulli's inequality", async () => {
  const text = proofAsText(await proofOf("assume x >= -1\nshow for all n: (1 + x)^n >= 1 + n x"));
  expect(text).toMatchInlineSnapshot(`
    "Statement of line 2
    ===================
    Assume that x >= -1. Then for all whole n >= 0,
        (1 + x)^n >= 1 + n x.

    Proof. We use induction on n.

      Base: n = 0. This is clear.

      Step: from n to n + 1. We have
          (1 + x)^(n + 1) - (1 + (n + 1) x) = (x + 1)((1 + x)^n - (1 + n x)) + n x^2 >= 0,
      by the induction hypothesis, and since x >= -1 and n >= 0.
    "
  `);
  expect(text.trimEnd().split("\n").length).toBeLessThanOrEqual(15);
});

it("keeps the author's names and denominators, and names a long term", async () => {
  expect(bodyOf(await proofOf("assume 0 < p < 1\nlet q = 1 - p\nshow q^2 < q"))).toContain(
    "q - q^2 = p q > 0",
  );
  const text = bodyOf(await proofOf("show for all n >= 1: sum(k = 1..n, 1/k^2) <= 2 - 1/n"));
  expect(text).toContain("Write S(n) = sum(k = 1..n, 1/k^2).");
  expect(text).toContain("2 - 1/(n + 1) - S(n + 1) = ");
});

it("gives no name that the author has used", async () => {
  const text = bodyOf(await proofOf("assume S > 0\nshow for all n >= 1: sum(k = 1..n, 1/k^2) <= 2 - 1/n"));
  expect(text).toContain("Write T(n) = ");
});

it("does not prove that a term is at most itself", async () => {
  expect(bodyOf(await proofOf("show p >= p", "polynomial"))).toBe("Proof. This is clear.\n");
});

describe("lemmas", () => {
  it("words the mean value theorem by its point", async () => {
    const lemma = { lemma: "mean-value", index: "t", with: { f: "t - ln(t)", a: "1", b: "x", c: "0" } };
    const proof = await proofByPlan("assume x >= 1\nshow ln(x) <= x - 1", { lemmas: [lemma] });
    expect(bodyOf(proof)).toMatchInlineSnapshot(`
      "Proof. Let f(t) = t - ln(t). This is differentiable from 1 to x. By the mean value theorem,
      f(x) - f(1) = (x - 1) f'(t) for some t between 1 and x. We claim that for 1 < t < x,
          f'(t) = 1 - 1/t >= 0.
        Proof of the inequality. We have
            1 - 1/t = (t - 1)/t > 0,
        since t > 0 and 1 < t.
      Hence if 1 <= x, then x - ln(x) - 1 >= 0. So ln(x) <= x - 1, since x >= 1.
      "
    `);
  });

  it.each([
    ["-ln(t) + 0", "-1", "-ln(x) >= 1 - x"],
    ["-cos(t)", "-1", "cos(1) - cos(x) >= 1 - x"],
    ["t^2", "0", "x^2 >= 1"],
    ["-(t^3 - 3t^2 - t^3 + 3t)", "0", "x^2 >= x"],
  ])("shows the derivative of %s, and the check of that fails on its opposite", async (f, c, goal) => {
    const lemma = { lemma: "mean-value", index: "t", with: { f, a: "1", b: "x", c } };
    const [derivative] = derivativesIn(await proofByPlan(`assume x >= 1\nshow ${goal}`, { lemmas: [lemma] }));
    checkDerivative(derivative);
    expect(() => checkDerivative({ ...derivative, value: negate(derivative.value) })).toThrow(
      "not the derivative",
    );
  });

  it("proves a premise for each member, and leaves out an instance that is not used", async () => {
    const values = { m: "1", n: "n", c_1: "1", f_1: "2j - 1", g: "(j - 1)^2" };
    const lemmas = [
      { lemma: "exp-tangent", with: { a: "n", b: "0" } },
      { lemma: "telescoping", order: 1, index: "j", with: values, hypotheses: "proved" },
    ];
    const proof = await proofByPlan("show for all n: sum(k = 1..n, 2k - 1) >= n^2", { lemmas });
    expect(bodyOf(proof)).toMatchInlineSnapshot(`
      "Proof. We claim that for 1 <= j <= n, 2j - 1 >= j^2 - (j - 1)^2. Written out, the two sides are
      equal. So by adding up member by member, sum(k = 1..n, 2k - 1) >= n^2, since 1 <= n + 1. This is
      what we had to show.
      "
    `);
  });

  it("turns a search over whole numbers into cases", async () => {
    const lemmas = ["1", "2"].map((n) => ({ lemma: "whole-split", with: { m: "k", n } }));
    const proof = await proofByPlan("integer k\nshow (k - 1)(k - 2)(2k - 5)^2 + k^2 >= 5k - 6", { lemmas });
    expect(bodyOf(proof)).toMatchInlineSnapshot(`
      "Proof. Since k is whole, there are three cases.

        Case 1: k <= 1. Then
            (k - 1)(k - 2)(2k - 5)^2 + k^2 - (5k - 6) = 2 + 12k^2*(1 - k) + 42(k - 1)^2 + 4k^2*(k - 1)^2
                + 12(k - 1)^2 (1 - k) > 0,
        since k <= 1.

        Case 2: k = 2. We have
            (k - 1)(k - 2)(2k - 5)^2 + k^2 - (5k - 6) = 2(k - 2)(2k^3 - 12k^2 + 23k - 14) = 0,
        since k = 2.

        Case 3: k >= 3 and k >= 2. Then
            (k - 1)(k - 2)(2k - 5)^2 + k^2 - (5k - 6) = 2 + 2(k - 2)^3 (k - 3) + 2(k - 3)
                + 2(k - 1)^2 (k - 2)(k - 3) > 0,
        since k >= 2 and k >= 3.
      "
    `);
  });

  it("names a long term once, for all the claims", async () => {
    const term = "exp(x + y + x y + 1)";
    const proof = await proofByPlan(`show ${term}^2 + 4 > ${term}`, {
      claims: [{ show: `${term}^2 + 1 >= 2 ${term}` }],
      lemmas: [{ lemma: "claim 0", with: {} }],
    });
    expect(bodyOf(proof).split(term)).toHaveLength(2);
  });

  it("states a claim before it is used", async () => {
    const proof = await proofByPlan("show exp(x)^2 + 1 >= 2 exp(x)", {
      claims: [{ reals: ["u"], show: "u^2 + 1 >= 2u" }],
      lemmas: [{ lemma: "claim 0", with: { u: "exp(x)" } }],
    });
    expect(bodyOf(proof)).toMatchInlineSnapshot(`
      "Proof.

        Claim 1. For all real u, u^2 + 1 >= 2u.
        Proof. We have
            u^2 + 1 - 2u = (u - 1)^2 >= 0.
      The result follows by claim 1.
      "
    `);
  });
});

it("states an earlier claim that it uses, and the values that it puts in", async () => {
  const statement = "assume u > 0\nshow u + 1/u >= 2";
  const earlier = parseProblem(statement);
  const problem = parseProblem("assume x > 0\nshow 3x + 1/(3x) > 1");
  const lemmas = [{ lemma: "uses two 0", with: { u: "3x" }, hypotheses: "proved" }];
  const plan = { form: "positive", instances: [], hints: [], lemmas };
  const uses = [{ id: "two", propositions: earlier.propositions }];
  const { statement: lowered } = translate({ ...problem.propositions[0], uses }, plan);
  const proof = writeProof(problem, {
    format: "gpta-problem-certificate",
    version: 2,
    uses: [{ id: "two", statement, certificate: await certificateInForm(earlier, "positive") }],
    goals: [{ plan, certificate: JSON.parse(JSON.stringify(await findCertificate(lowered))) }],
  });
  bodyOf(proof);
  expect(proofAsText(proof)).toMatchInlineSnapshot(`
    "Statement of line 2
    ===================
    Assume that x > 0. Then
        3x + 1/(3x) > 1.
      We will use the claim two, which has a proof of its own. It says: Assume that u > 0. Then
          u + 1/u >= 2.

    Proof. By the claim two with 3x for u, 3x + 1/(3x) >= 2, since x > 0. So 3x + 1/(3x) > 1, since
    x > 0.
    "
  `);
});

it("sums a long computation up, and moves it to an appendix", async () => {
  const proof = await proofOf("assume p = 0.01\nshow 1/11 + 1 - (1 - p)^11 < 0.2");
  const [main, appendix] = bodyOf(proof).replace(/\s+/g, " ").split("Appendix");
  expect(main).toMatch(/^Proof. A computation shows that .* about 0.00443, since p = 0.01. See A.1. $/);
  expect(0.2 - (1 / 11 + 1 - 0.99 ** 11)).toBeCloseTo(0.00443, 5);
  expect(appendix).toContain("487207968458808962089/110000000000000000000000 > 0");
});

it("says which side of an `or` it shows", async () => {
  expect(bodyOf(await proofOf("show x > 7 or x (x + 1) >= x^2 + x"))).toBe(
    "Proof. Writing out both sides shows that x*(x + 1) >= x^2 + x.\n",
  );
});

it("has a check of identities that fails on a wrong weight, a lost term, and a wrong root", async () => {
  const [identity] = identitiesIn(await proofOf("assume x >= 0, y >= 1\nshow x + y >= 2 sqrt(x)"));
  const [first, ...others] = identity.right.of;
  checkIdentity(identity);
  const otherRoot = JSON.parse(JSON.stringify(identity).replaceAll('"text":"2"}]', '"text":"3"}]'));
  for (const wrong of [
    { right: add([multiply([whole(2), first]), ...others]) },
    { right: add(others) },
    { right: add(identity.right.of.slice(0, -1)) },
    { left: otherRoot.left },
  ])
    expect(() => checkIdentity({ ...identity, ...wrong })).toThrow("not an identity");
});

describe("LaTeX", () => {
  it("keeps text as text", () => {
    const text = "\\input{x} 5% $a_b^c$ #1 & é ≤ 日\n";
    const source = proofAsLatex([{ kind: "paragraph", lead: text, text: [text] }]);
    const escaped =
      "$\\backslash$input$\\{$x$\\}$ 5\\% {\\char36}a\\_b\\^{}c{\\char36} \\#1 \\& \\'{e} $\\le$ $";
    expect(source.replace(/\s+/g, " ").split(escaped)).toHaveLength(3);
    expect(source).toMatch(/^[\n -~]*$/);
  });

  it("lets a line end inside a wide bracket, power or fraction", () => {
    const [term] = parseProblem("show (a + b + c + d)^2/(x + y) + (a + b)^2 > 0").propositions[0].goal
      .condition.terms;
    expect(latexOfPhrase(term, 80)).toBe(
      "\\frac{{\\left(a + b + c + d\\right)}^{2}}{x + y} + {\\left(a + b\\right)}^{2}",
    );
    expect(latexOfPhrase(term, 12)).toBe(
      "\\frac{1}{x + y}\\,\\bigl(a + b + c + d\\bigr)^{2} + {\\left(a + b\\right)}^{2}",
    );
  });
});
