// The trusted step, against plain evaluation of the tree.
import { Rational } from "@gpta/kernel";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  evaluateProposition,
  formsOf,
  printCondition,
  printExpression,
  printFormula,
  readExpression,
  readProblem,
  TranslationError,
  translate,
  translateGoal,
  translateInduction,
} from "../index.js";
import {
  conditionOf,
  equation,
  extended,
  outcomeOf,
  propositionOf,
  smallRationals,
  termOf,
  treesOver,
} from "../testing/trees.js";
import { whole } from "../tree/build.js";
import { substitute } from "../tree/walk.js";

const FORMS = ["positive", "cleared", "reciprocals"];
const terms = (...texts) => fc.constantFrom(...texts.map((text) => readExpression(text)));

/** Whether each of the kernel's goals that `isWanted` picks holds at the point, with the new variables at their values. */
function goalsAt(proposition, { statement, goals }, point, isWanted = (_part) => true) {
  return statement.goals.flatMap(({ assume, show }, i) => {
    if (!isWanted(goals[i])) return [];
    const full = extended(proposition, point, goals[i].variables);
    const isTrue = (formula) => outcomeOf(proposition, conditionOf(formula), full) === "true";
    return [{ purpose: goals[i].purpose, holds: !assume.every(isTrue) || isTrue(show) }];
  });
}

function withinLimits(job) {
  try {
    return job();
  } catch (error) {
    fc.pre(!(error instanceof TranslationError && error.kind === "limit"));
    throw error;
  }
}

describe("at random points", () => {
  const { term, condition } = treesOver(
    terms("x", "y", "x", "y", "0", "1", "2"),
    terms("0", "2", "3", "-1", "-2", "1/2", "-1/2", "2/3"),
  );
  const point = fc.tuple(smallRationals, smallRationals).map(
    ([x, y]) =>
      new Map([
        ["x", x],
        ["y", y],
      ]),
  );

  test("a goal of the kernel's fails where the proposition is false or undefined, and with inline guards only there", () => {
    const seen = new Map();
    const assumption = fc.oneof(fc.constant({ kind: "and", of: [] }), condition);
    fc.assert(
      fc.property(
        term,
        assumption,
        condition,
        point,
        fc.constantFrom(...FORMS),
        fc.constantFrom("proved", "inline", "inline"),
        (body, assumed, shown, at, form, guards) => {
          const [inner, outer] = [assumed, shown].map(printCondition);
          const proposition = propositionOf(
            `let f(x) = ${printExpression(body)}\nassume ${inner}\nshow ${outer.replace(/\by\b/, "f(y + x)")}`,
          );
          const { kind } = evaluateProposition(proposition, at);
          fc.pre(kind !== "undecided");
          const failed = goalsAt(
            proposition,
            withinLimits(() => translateGoal(proposition, { form, guards })),
            at,
          ).find(({ holds }) => !holds);
          if (failed?.purpose.requirement?.kind === "positive") return;
          if (kind === "false" || kind === "undefined") expect(failed).toBeDefined();
          else if (guards === "inline") expect(failed).toBeUndefined();
          seen.set(kind, (seen.get(kind) ?? 0) + 1);
        },
      ),
      { numRuns: 1000 },
    );
    for (const kind of ["true", "false", "undefined", "excluded"]) expect(seen.get(kind)).toBeGreaterThan(40);
  });

  test("a new variable can have no other value than its term's", () => {
    fc.assert(
      fc.property(term, point, fc.constantFrom(...FORMS), smallRationals, (left, at, form, other) => {
        const proposition = propositionOf(`show ${printExpression(left)} = 0`);
        const { statement, goals } = withinLimits(() => translateGoal(proposition, { form }));
        const { variables } = goals.at(-1);
        const full = extended(proposition, at, variables);
        const facts = conditionOf({ kind: "and", of: statement.goals.at(-1).assume });
        const last = variables.at(-1);
        fc.pre(last !== undefined && outcomeOf(proposition, facts, full) === "true");
        const isSame = outcomeOf(
          proposition,
          equation(last.term, termOf({ terms: [{ coefficient: other, variables: [] }] })),
          at,
        );
        expect(outcomeOf(proposition, facts, new Map([...full, [last.variable, other]]))).toBe(isSame);
      }),
      { numRuns: 300 },
    );
  });
});

describe("at small n", () => {
  const PIECES = [
    ..."n x 1 t(n) t(n+1) t(n+3) t(n-1) t(2n) u(n) u(n+2) p(n) p(n+1) p(n-1) p(2n) p(1) t(3) n! (n-1)! (2n)!".split(
      " ",
    ),
    ..."x^n x^(n-1) x^(2n+1) x^(-n) x^(1-n) (-1)^n sqrt(n) |t(n)|".split(" "),
    ..."sum(k=1..n,p(k)) sum(j=1..n+1,p(j)) sum(k=2..n-1,p(k)) sum(k=n+1..2n,1/k) sum(k=n..n+1,t(k)) sum(k=4..n,x^k)".split(
      " ",
    ),
    ..."product(k=1..n,x+k) product(k=0..n,x+k) sum(k=1..n,sum(j=1..k,x/j))".split(" "),
  ];
  const piece = fc.constantFrom(...PIECES);
  const side = fc.tuple(piece, fc.constantFrom("+", "-", "*", "/"), piece).map((parts) => parts.join(" "));
  const problems = fc.record({
    step: fc.constantFrom(
      "t(n+1) + x*t(n)",
      "u(n+1) - n",
      "t(n+1)/(t(n) + p(n+2))",
      "max(t(n), p(n))",
      "x^n + u(n)",
    ),
    assumption: fc.constantFrom(
      "true",
      "for all i: p(i+1) >= p(i) - 9",
      "for all i >= 2: 1/(p(i) + 5) > 0",
      "x != 9",
    ),
    left: side,
    right: piece,
    from: fc.constantFrom(1, 2),
  });
  const points = fc
    .array(smallRationals, { minLength: 26, maxLength: 26 })
    .map(([x, ...entries]) => new Map([["x", x], ...entries.map((entry, i) => [`p(${i})`, entry])]));
  const read = ({ step, assumption, left, right, from }) =>
    propositionOf(`list p
      let t(0) = 1, t(1) = x, t(n + 2) = ${step}
      let u(0) = 2, u(n + 1) = t(n + 1) - u(n)
      assume ${assumption}
      show for all n >= ${from}: ${left} <= ${right}`);

  test("an unrolled goal fails exactly where that n does", () => {
    fc.assert(
      fc.property(
        problems,
        points,
        fc.nat(2),
        fc.constantFrom("cleared", "reciprocals"),
        (problem, point, more, form) => {
          const [proposition, n] = [read(problem), problem.from + more];
          const { kind } = evaluateProposition(proposition, point, n);
          const goals = goalsAt(
            proposition,
            withinLimits(() => translateGoal(proposition, { form, n })),
            point,
          );
          expect(goals.find(({ holds }) => !holds)?.purpose.kind).toBe(
            { false: "goal", undefined: "requirement" }[kind],
          );
        },
      ),
      { numRuns: 150 },
    );
  });

  test("the rules derive the true state, and the goals say of it what the proposition says of n", () => {
    let steps = 0;
    fc.assert(
      fc.property(
        problems,
        points,
        fc.constantFrom(...FORMS),
        fc.constantFrom(1, 2),
        (problem, given, form, count) => {
          const proposition = read(problem);
          const induction = withinLimits(() => translateInduction(proposition, { form, steps: count }));
          const { from } = induction.plan.induction;
          const allHold = (point, isWanted) =>
            goalsAt(proposition, induction, point, isWanted).every(({ holds }) => holds);
          const stateAt = (n) =>
            induction.state.map((term) =>
              substitute(term, { kind: "variable", values: new Map([["n", whole(n)]]) }),
            );
          function expectState(part, point, { args }, n) {
            const full = extended(proposition, point, part.variables);
            for (const [i, term] of stateAt(n).entries())
              expect(outcomeOf(proposition, equation(termOf(args[i]), term), full)).toBe("true");
          }
          function expectRule(number, point, n) {
            const [rule, part] = [induction.statement.rules[number], induction.rules[number]];
            const facts = conditionOf({ kind: "and", of: rule.assume });
            expect(outcomeOf(proposition, facts, extended(proposition, point, part.variables))).toBe("true");
            if (rule.given.length > 0) expectState(part, point, rule.given[0], n - 1);
            expectState(part, point, rule.derive, n);
          }

          // Once a goal fails, the statement is false, and so promises nothing.
          if (!allHold(given, ({ n }) => n !== "any")) return;
          for (let n = problem.from; n < from; n++)
            expect(evaluateProposition(proposition, given, n).kind).toBe("true");
          expectRule(0, given, from);
          for (let n = from; n < from + 2; n++) {
            const point = new Map([...given, ["n", new Rational(BigInt(n))]]);
            if (!allHold(point, (part) => part.n === "any" && part.purpose.kind === "requirement")) return;
            const isTrue = evaluateProposition(proposition, given, n).kind === "true";
            expect(allHold(point, (part) => part.n === "any")).toBe(isTrue);
            const { formula } = induction.candidates[0];
            expect(
              outcomeOf(
                proposition,
                conditionOf(formula),
                extended(proposition, point, induction.parameters),
              ),
            ).toBe(`${isTrue}`);
            expectRule(1, point, n + 1);
            steps++;
          }
        },
      ),
      { numRuns: 150 },
    );
    expect(steps).toBeGreaterThan(60);
  });
});

describe("forms", () => {
  const shown = (text, form) =>
    translateGoal(propositionOf(text), { form }).statement.goals.map(({ show }) => printFormula(show));

  test.each([
    ["positive", ["x > 0", "1 + x^2 >= 2x"]],
    ["cleared", ["x != 0", "x + x^3 >= 2x^2"]],
    ["reciprocals", ["x != 0", "`#1` + x >= 2"]],
  ])("%s", (form, goals) => {
    expect(shown("show x + 1/x >= 2", form)).toEqual(goals);
  });

  test("a sum gets the least common denominator", () => {
    expect(shown("show 1/(a^2 b) + 1/(a b) >= 0", "positive")).toEqual(["a > 0", "b > 0", "1 + a >= 0"]);
  });

  test("a new variable does not take the name of the writer's", () => {
    expect(shown("show abs(x) >= `#1`", "cleared")).toEqual(["`#2` >= `#1`"]);
  });

  test.each([
    ["let q = 1 - p\nshow q/2 < 1 iff sum(k = 1..3, p^k) > 0", ["polynomial"]],
    ["show |x| >= x/2", ["cleared"]],
    ["show x^-2 > 0", FORMS],
  ])("%j has %s", (text, forms) => {
    expect(formsOf(propositionOf(text))).toEqual(forms);
  });

  test("readProblem puts first what a goal needs to be defined", () => {
    const { goals } = readProblem("assume x >= 0\nshow x (1/x) = 1");
    expect(goals.map(({ line, show }) => [line, printFormula(show)])).toEqual([
      [2, "x != 0"],
      [2, "x = x"],
    ]);
    expect(() => readProblem("show for all n: n >= 0")).toThrow(/parseProblem/);
  });

  test("a hint is owed before it is used", () => {
    const { statement } = translateGoal(propositionOf("hint x > 1\nshow x > 0"), { form: "cleared" });
    expect(statement.goals.map(({ assume, show }) => [...assume, show].map(printFormula))).toEqual([
      ["x > 1"],
      ["x > 1", "x > 0"],
    ]);
  });
});

describe("plans for inductions", () => {
  test.each([
    ["show for all n >= 1: 2^n > 2^(n - 1)", 1, ["n", "2^(n - 1)"]],
    [
      "let F(0) = 0, F(1) = 1, F(n + 2) = F(n + 1) + F(n)\nshow for all n: F(n) >= 0",
      1,
      ["n", "F(n)", "F(n - 1)"],
    ],
    ["show for all n: sum(k = 1..n + 1, k) > sum(j = 1..n, j)", 0, ["n", "sum(k = 1..n, k)"]],
    ["assume for all i: p(i + 1) <= p(i)\nshow for all n: p(n) <= p(0)", 0, ["n", "p(n)", "p(0)"]],
  ])("%j", (text, from, state) => {
    expect(translateInduction(propositionOf(text), { form: "cleared" }).plan.induction).toMatchObject({
      from,
      state,
    });
  });

  test.each([
    "(1 + 1/n)^n < 3",
    "sum(k = 1..n, 1/(n + k)) < 1",
    "2^(n^2) > 1",
    "2^(n/2) > 1",
    "product(k = n..2n, k) > 0",
  ])("%s does not unfold, so the step has a new variable for it", (goal) => {
    const proposition = propositionOf(`show for all n >= 1: ${goal}`);
    const { rules, state } = translateInduction(proposition, { form: "cleared" });
    expect(state).toHaveLength(2);
    expect(rules[1].variables).toHaveLength(2);
    expect(translateGoal(proposition, { form: "cleared", n: 3 }).goals.at(-1).purpose.kind).toBe("goal");
  });

  const owed = ({ goals }) =>
    goals.flatMap(({ purpose }) =>
      purpose.requirement ? [printCondition(purpose.requirement.condition)] : [],
    );

  test("an index that falls has to be proved to stay in range", () => {
    const falling = propositionOf("list p\nshow for all n: p(10 - n)^2 >= 0");
    expect(owed(translateInduction(falling, { form: "cleared" }))).toContain("10 - (n + 1) >= 0");
  });

  const proposition = propositionOf(`assume for all i >= 2: p(i) > 0
    let t(0) = 1, t(1) = 5, t(n + 2) = t(n + 1) + p(n)
    let unused = z
    hint for all n: t(n) > 9
    show for all n: t(n) > 0`);
  const induction = { from: 1, state: ["n", "t(n)"], instances: [[0, 1, 1]] };
  const plan = { form: "cleared", instances: [[0, 0, 2]], hints: [], induction };

  test("a plan that fits gives a goal for each n before its start", () => {
    expect(translate(proposition, plan).goals.map(({ n }) => n)).toEqual([0, "any"]);
  });

  test.each([
    ["no induction", { induction: undefined }],
    [
      "a start at which the recurrence does not hold",
      { induction: { ...induction, from: 0, instances: [] } },
    ],
    ["too small a state", { induction: { ...induction, state: ["n"] } }],
  ])("with %s, the recurrence is not unfolded, and has to be proved to be defined", (_, change) => {
    const { subgoals } = translate(proposition, { ...plan, ...change });
    expect(new Set(subgoals.map(({ purpose }) => purpose))).toEqual(new Set(["defined"]));
  });

  test("an assumption is not used before its start", () => {
    const early = { ...plan, instances: [[0, 0, 1]], induction: { ...induction, instances: [[0, 1, 0]] } };
    const { rules, goals } = translate(proposition, early);
    expect([...rules, ...goals].flatMap(({ reasons }) => reasons.map(({ kind }) => kind))).not.toContain(
      "assumption",
    );
  });

  test.each([
    ["a start below the goal's", { induction: { ...induction, from: -1 } }, /below/],
    ["a variable of its own", { induction: { ...induction, state: ["n", "t(n)", "`#1`"] } }, /stray/],
    [
      "such a variable inside a definition",
      { induction: { ...induction, state: ["n", "t(n)", "unused"] } },
      /stray/,
    ],
    ["an induction on another name", { induction: { ...induction, index: "m" } }, /no index/],
    ["a falling index", { induction: { ...induction, instances: [[0, -1, 50]] } }, /no assumption/],
    ["an assumption that is not there", { instances: [[1, 0, 2]] }, /no assumption/],
    ["a hint for all n as a fact", { hints: [0] }, /hint/],
    ["the form polynomial", { form: "polynomial" }, /not a polynomial/],
  ])("a plan with %s is refused", (_, change, cause) => {
    expect(() => translate(proposition, { ...plan, ...change })).toThrow(cause);
  });
});
