import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { and, formulasOf, holds, or } from "../index.js";
import { certificate, is, outcome, plain, stored, sum, x, y } from "../testing/build.js";

const [X, Y] = [is(x, ">", 0), is(y, ">", 0)];
const fact = (fact, ...literals) => ({ literals, by: "fact", fact });
const definition = (...literals) => ({ literals, by: "definition" });
const propagation = (hints, ...literals) => ({ literals, by: "propagation", hints });
const connective = (kind, ...of) => ({ kind, of });

/** The outcome of refuting the formulas. */
function judge(assume, propositions, clauses, version = 2) {
  const proof = { step: "resolution", propositions, clauses };
  return outcome(plain(assume, or()), stored({ ...certificate([proof]), version }));
}

describe("a resolution", () => {
  const assume = [or(X, is(x, ">", 1)), is(x, "<=", 0)];
  const propositions = [X, is(x, ">", 1), connective("or", 1, 2)];
  const below = sum([
    [1, 1, 2],
    [1, 1, 3],
    [1, 1],
  ]);
  const clauses = [
    fact(0, 3),
    fact(1, -1),
    definition(-3, 1, 2),
    { literals: [1, -2], by: "proof", proof: below },
    propagation([1, 0, 2, 3]),
  ];

  it("uses facts, definitions, proofs and earlier clauses", () => {
    expect(judge(assume, propositions, clauses)).toBe("accepted");
  });

  it("is no step of version 1", () => {
    expect(judge(assume, propositions, clauses, 1)).toMatch(/^malformed: certificate.proofs.0.step/);
  });

  it("keeps a clause's facts from the next clause", () => {
    const stale = { literals: [], by: "proof", proof: below };
    expect(judge([or(X), Y], propositions, [clauses[3], stale])).toMatch(/clause 1 > sum: fact 2 is not/);
  });

  // The facts can all hold, and the proof would be accepted if the one check that is named were left out.
  const both = [fact(0, 1), fact(1, -1), propagation([0, 1])];
  const either = connective("or", 1, 2);
  it.each([
    ["no clauses", [X], [X], [], /do not end with/],
    ["a last clause with a literal", [X], [X], [fact(0, 1)], /do not end with/],
    ["a fact for no literal", [X], [X], [fact(0)], /clause of one literal/],
    ["a fact that is not there", [X], [X], both, /fact 1 is not what/],
    ["a fact with another polynomial", [X, is(y, "<=", 0)], [X], both, /fact 1 is not what/],
    ["a weak fact for a strict one", [is(x, ">=", 0), is(x, "<=", 0)], [X], both, /fact 0 is not what/],
    ["a choice for a comparison", [or(X, Y), is(x, "<=", 0)], [X], both, /fact 0 is not what/],
    [
      "a choice with a case left out",
      [or(X, Y)],
      [connective("or")],
      [fact(0, 1), definition(-1), propagation([0, 1])],
      /fact 0 is not what/,
    ],
    [
      "a choice with another case",
      [or(Y)],
      [connective("or"), connective("or", 1)],
      [fact(0, 2), definition(-1), definition(-2, 1), propagation([0, 1, 2])],
      /fact 0 is not what/,
    ],
    [
      "a literal that says more than the fact",
      [X],
      [X, connective("or"), connective("and", 1, 2)],
      [fact(0, 3), definition(-2), definition(-3, 2), propagation([0, 1, 2])],
      /fact 0 is not what/,
    ],
    ["a definition of nothing", [], [], [definition()], /first literal is not/],
    ["a definition of a comparison", [X], [X], both.with(1, definition(-1)), /first literal is not/],
    [
      "an `or` that gives one part",
      [or(X, Y), is(x, "<=", 0)],
      [X, Y, either],
      [fact(0, 3), fact(1, -1), definition(-3, 1), propagation([0, 1, 2])],
      /definition of 3/,
    ],
    [
      "an `or` from a false part",
      [is(x, "<=", 0), is(y, "<=", 0)],
      [X, Y, either],
      [fact(0, -1), fact(1, -2), definition(3, 1), definition(-3, 1, 2), propagation([0, 1, 2, 3])],
      /definition of 3/,
    ],
    [
      "a proposition that denies itself",
      [],
      [connective("and", -1)],
      [definition(1, 1), definition(-1, -1), propagation([0], 1), propagation([1], -1), propagation([2, 3])],
      /-1 is no earlier proposition/,
    ],
    ["the literal 0", [X], [X], [propagation([], 0)], /0 is no earlier proposition/],
    ["a clause that is its own hint", [], [], [propagation([0])], /hint 0 is no earlier clause/],
    ["hints without a contradiction", [X], [X], [fact(0, 1), propagation([0])], /end without/],
    [
      "a hint with two open literals",
      [or(X, Y), is(x, "<=", 0)],
      [X, Y, either],
      [fact(0, 3), fact(1, -1), definition(-3, 1, 2), propagation([0, 2, 1])],
      /leaves 2 literals open/,
    ],
    [
      "a proof that assumes its literal",
      [is(x, "<=", 0)],
      [X],
      [
        { literals: [1], by: "proof", proof: sum([0, 1].map((cited) => [1, 1, cited])) },
        fact(0, -1),
        propagation([0, 1]),
      ],
      /no product is strictly positive/,
    ],
  ])("rejects %s", (_, assume, propositions, clauses, cause) => {
    expect(judge(assume, propositions, clauses)).toMatch(cause);
  });

  it("accepts only definitions that are true at every point", () => {
    const literal = (most) => fc.integer({ min: -most, max: most }).filter((value) => value !== 0);
    let accepted = 0;
    fc.assert(
      fc.property(
        fc.constantFrom("and", "or"),
        fc.array(literal(2), { maxLength: 3 }),
        fc.constantFrom(3, -3),
        fc.array(literal(3), { maxLength: 3 }),
        (kind, of, first, others) => {
          const propositions = [X, Y, { kind, of }];
          if (!judge([], propositions, [definition(first, ...others)]).startsWith("hole")) return;
          accepted++;
          const formulas = formulasOf(propositions);
          for (const signs of ["++", "+-", "-+", "--"]) {
            const sign = (p) => Number(`${signs[p.terms[0].variables[0] === "x" ? 0 : 1]}1`);
            expect([first, ...others].some((l) => holds(formulas[Math.abs(l) - 1], sign) === l > 0)).toBe(
              true,
            );
          }
        },
      ),
      { numRuns: 500 },
    );
    expect(accepted).toBeGreaterThan(100);
  });

  it("cannot hide depth or size in shared propositions", () => {
    const chain = (length, parts) => [
      X,
      ...Array.from({ length }, (_, i) => connective("and", ...new Array(parts).fill(i + 1))),
    ];
    expect(judge([and(X)], chain(100_000, 1), [])).toMatch(/^limit.*nesting/);
    const doubling = [connective("and"), ...chain(80, 2).slice(1)];
    expect(judge([X], doubling, [fact(0, 81)])).toMatch(/^limit.*steps/);
  });
});
