import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { and, obligations, or, Polynomial, Rational, Rejection, Theorem } from "./index.js";
import { certificate, is, k, n, plain, s, stored, sum, x, y } from "./testing/build.js";

function rejection(statement, proof) {
  try {
    new Theorem(statement, proof);
  } catch (error) {
    expect(error).toBeInstanceOf(Rejection);
    return `${error.kind} at ${error.step}`;
  }
  return "accepted";
}

const judge = (assume, show, proof) => rejection(plain(assume, show), certificate([proof]));
const xx = x.mul(x);

describe("a sum", () => {
  const twice = x.mul(y).mul(k(2));
  const squares = sum([
    [1, 1, 0],
    [1, x.sub(y)],
  ]);

  it("proves the inequality of the means, typed or as JSON", () => {
    const statement = plain([], is(xx.add(y.mul(y)), ">=", twice));
    expect(rejection(statement, certificate([squares]))).toBe("accepted");
    expect(rejection(stored(statement), stored(certificate([squares])))).toBe("accepted");
  });

  it("uses an equation times anything", () => {
    expect(
      judge(
        [is(x, "=", 2)],
        is(xx, "<", 5),
        sum(
          [
            [1, 1, 1],
            [1, 1],
          ],
          [[x.add(k(2)).neg(), 0]],
        ),
      ),
    ).toBe("accepted");
  });
});

describe("cases", () => {
  const positive = sum([
    [1, 1, 2],
    [1, 1, 1],
  ]);
  const either = [or(is(x, ">", 0), is(x, "<", 0))];

  it("need a proof each", () => {
    const square = sum([
      [1, 1, 2, 2],
      [1, 1, 1],
    ]);
    expect(judge(either, is(xx, ">", 0), { step: "cases", fact: 0, cases: [square, square] })).toBe(
      "accepted",
    );
    expect(judge(either, is(x, ">", 0), { step: "cases", fact: 0, cases: [positive] })).toBe(
      "hole at goal g",
    );
    expect(judge(either, is(x, ">", 0), { step: "cases", fact: 0, cases: [positive, null] })).toBe(
      "hole at certificate.proofs.0.cases.1",
    );
    expect(judge(either, is(x, ">", 0), { step: "cases", fact: 0, cases: [positive, positive] })).toBe(
      "sum at goal g > case 1 > sum",
    );
    expect(judge(either, is(x, ">", 0), { step: "cases", fact: 1, cases: [] })).toBe("fact at goal g");
  });

  it("of a sign include zero", () => {
    const away = sum([
      [1, 1, 1, 1],
      [1, 1, 0],
    ]);
    expect(judge([], is(xx, ">", 0), { step: "sign", of: x, cases: [away, away] })).toBe("hole at goal g");
    expect(judge([], is(xx, ">", 0), { step: "sign", of: x, cases: [away, away, away] })).toBe(
      "fact at goal g > case 1 > sum",
    );
    const zero = sum([[1, 1, 0]], [[x, 1]]);
    expect(judge([], is(xx, ">=", 0), { step: "sign", of: x, cases: [away, zero, away] })).toBe("accepted");
  });
});

describe("a lemma", () => {
  const claim = is(x, ">", 0);

  it("is proved, and then used", () => {
    const proof = {
      step: "lemma",
      claim,
      proof: sum([
        [1, 1, 0],
        [1, 1, 2],
        [1, 1],
      ]),
      rest: sum([
        [1, 1, 2, 2],
        [1, 1, 1],
      ]),
    };
    expect(judge([is(x, ">", 1)], is(xx, ">", 0), proof)).toBe("accepted");
  });

  it("cannot cite itself, nor leave its negation behind", () => {
    const both = sum([
      [1, 1, 0],
      [1, 1, 1],
    ]);
    expect(judge([], claim, { step: "lemma", claim, proof: both, rest: both })).toBe(
      "sum at goal g > lemma > sum",
    );
    const trivial = {
      step: "lemma",
      claim: is(1, ">", 0),
      proof: sum([
        [1, 1, 1],
        [1, 1],
      ]),
      rest: sum([
        [1, 1, 1],
        [1, 1],
      ]),
    };
    expect(judge([], claim, trivial)).toBe("sum at goal g > after the lemma > sum");
  });
});

describe("an induction", () => {
  // The first n odd numbers sum to n².
  const Odd = (...args) => ({ relation: "Odd", args: args.map(k) });
  const rules = [
    { name: "none", given: [], assume: [], derive: Odd(0, 0) },
    { name: "next", given: [Odd(n, s)], assume: [], derive: Odd(n.add(k(1)), s.add(n).add(n).add(k(1))) },
  ];
  const statement = {
    rules,
    goals: [{ name: "square", given: [Odd(n, s)], assume: [], show: is(s, ">=", n.mul(n)) }],
  };
  const invariant = { relation: "Odd", parameters: ["x", "y"], holds: is(y, ">=", xx) };
  const step = sum([
    [1, 1, 0],
    [1, 1, 1],
  ]);
  const proofs = [sum([[1, 1, 0]]), step, step];

  it("has one obligation for each rule and each goal", () => {
    expect(obligations(statement, [invariant]).map(({ name }) => name)).toEqual([
      "rule none",
      "rule next",
      "goal square",
    ]);
    expect(stored(new Theorem(statement, certificate(proofs, [invariant])).statement)).toEqual(
      stored(statement),
    );
  });

  it("rejects a dropped rule, an added rule and a stronger goal", () => {
    expect(rejection(statement, certificate(proofs.slice(1), [invariant]))).toBe("hole at goal square");
    const more = {
      ...statement,
      rules: [...rules, { name: "cheat", given: [], assume: [], derive: Odd(1, 0) }],
    };
    expect(rejection(more, certificate(proofs, [invariant]))).toBe("hole at goal square");
    expect(rejection(more, certificate(proofs.toSpliced(2, 0, proofs[0]), [invariant]))).toBe(
      "sum at rule cheat > sum",
    );
    const strict = { rules, goals: [{ ...statement.goals[0], show: is(s, ">", n.mul(n)) }] };
    expect(rejection(strict, certificate(proofs, [invariant]))).toBe("sum at goal square > sum");
  });

  it("rejects a captured variable", () => {
    // With x captured, the rule would give "x > 0" from its own condition, and the goal would read it of another x.
    const Any = { relation: "Any", args: [] };
    const captured = {
      rules: [{ name: "r", given: [], assume: [is(x, ">", 0)], derive: Any }],
      goals: [{ name: "false", given: [Any], assume: [], show: is(x, ">", 0) }],
    };
    const stray = { relation: "Any", parameters: [], holds: is(x, ">", 0) };
    expect(rejection(captured, certificate([step, step], [stray]))).toBe("invariant at invariant Any");
  });

  it.each([
    ["missing", []],
    ["repeated", [invariant, invariant]],
    ["short of a parameter", [{ ...invariant, parameters: ["x"] }]],
    ["with a repeated parameter", [{ ...invariant, parameters: ["x", "x"], holds: and() }]],
  ])("rejects an invariant that is %s", (_, invariants) => {
    expect(rejection(statement, certificate(proofs, invariants))).toMatch(/^invariant at/);
  });
});

describe("stored certificates", () => {
  const fixture = (version) =>
    JSON.parse(readFileSync(new URL(`../fixtures/certificate-${version}.json`, import.meta.url), "utf8"));
  const { statement, proof } = fixture(1);

  it("have a copy that is laid out for reading", () => {
    expect(fixture("1-readable")).toEqual(fixture(1));
  });

  it.each([1, 2])("of version %d open", (version) => {
    const { statement, proof } = fixture(version);
    expect([proof.version, rejection(statement, proof)]).toEqual([version, "accepted"]);
  });

  it.each([
    null,
    5,
    "proof",
    [],
    {},
    { ...proof, version: 3 },
    { ...proof, format: "other" },
    { ...proof, proofs: [{ step: "trust" }] },
  ])("are malformed as %#", (wrong) => {
    expect(rejection(statement, wrong)).toMatch(/^malformed at certificate/);
  });

  it("cannot hide work in long names or long numbers", () => {
    const long = Polynomial.from([
      { coefficient: new Rational(1n), variables: new Array(30).fill("v".repeat(200)) },
    ]);
    expect(judge([], is(x, "<=", 0), sum([[1, long, 0]]))).toBe("limit at goal g");
    const wide = Polynomial.sum(Array.from({ length: 5000 }, (_, i) => Polynomial.variable(`v${i}`)));
    const huge = new Array(100).fill([k(new Rational(10n ** 998n)), 0]);
    expect(judge([is(wide, "=", 0)], or(), sum([[1, 1]], huge))).toBe("limit at goal g");
  });

  it("are refused past a limit", () => {
    let deep = sum([]);
    for (let i = 0; i < 10_000; i++) deep = { step: "cases", fact: 0, cases: [deep] };
    expect(judge([], is(x, "=", 0), deep)).toMatch(/^limit/);
    expect(judge([], is(x.add(y), "<=", 0), sum([[1, 1, ...new Array(9999).fill(0)]]))).toBe(
      "limit at goal g",
    );
  });
});

describe("a theorem", () => {
  it("needs a goal, cannot be forged, and does not change with its input", () => {
    expect(rejection({ rules: [], goals: [] }, certificate([]))).toBe("malformed at statement");
    expect(() => Object.create(Theorem.prototype).statement).toThrow(TypeError);
    const statement = plain([], is(xx, ">=", 0));
    const theorem = new Theorem(
      statement,
      certificate([
        sum([
          [1, 1, 0],
          [1, x],
        ]),
      ]),
    );
    statement.goals[0].show = or();
    theorem.statement.goals[0].show.is = ">";
    expect(theorem.statement.goals[0].show.is).toBe(">=");
  });
});
