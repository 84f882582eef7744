import { describe, expect, test } from "vitest";
import { EXAMPLES, FIRST_PROBLEM } from "../examples.js";
import { linkTo, problemIn } from "../link.js";
import { alone, plot, proof, prove, read } from "./jobs.js";

test("a link holds any text, and a released link still opens", () => {
  const text = "# 100% ‘a+b’ & c=d #\nshow x^2 * 1 >= 0.";
  expect(problemIn(linkTo(text))).toBe(text);
  expect(linkTo(text)).toMatch(/^#problem=[\w%+-]+$/);
  expect(problemIn("#problem=assume+x+%3E+0%0Ashow+x+%2B+1+%3E+0%2E5")).toBe(
    "assume x > 0\nshow x + 1 > 0.5",
  );
  expect([problemIn(""), problemIn("#problem=")]).toEqual([undefined, ""]);
});

test.each([FIRST_PROBLEM, ...Object.values(EXAMPLES)])("an example is read and typeset (%#)", (text) => {
  const reading = read(text);
  expect(reading).toMatchObject({ markup: expect.stringContaining("<dt>Show</dt>") });
  expect(reading.markup).not.toContain("katex-error");
});

const NOT_JUST_PROVED = {
  "Dorfman’s pools": ["proved", "proved"],
  "A near miss": ["proved", "refuted"],
  "Too early": ["refuted"],
};

test.each(Object.entries(EXAMPLES))("without z3, %s gets its verdict", async (name, text) => {
  const news = [];
  await prove(text, 600, (item) => news.push(item));
  expect(news.flatMap(({ status }) => status ?? [])).toEqual(NOT_JUST_PROVED[name] ?? ["proved"]);
});

test("a refusal has its place, apart from its cause", () => {
  expect(read("assume x > 0\nshow 2 + foo(x) > 1").refusal).toEqual({
    line: 2,
    column: 10,
    cause: expect.stringMatching(/^"foo/),
  });
});

test.each(["x^2 >= 0", "x^2 + 1/(1 + x^2) >= 1"])(
  "beside a false goal, %s has its own proof",
  async (goal) => {
    const text = `show x > 1\nshow ${goal}`;
    const news = [];
    const outcome = await prove(text, 120, (item) => news.push(item));
    expect(news.flatMap(({ status }) => status ?? [])).toEqual(["refuted", "proved"]);
    expect(outcome.certificate).toMatchObject({ missing: "goal" });
    const { index, certificate } = news.at(-1);
    expect(proof(text, certificate, index)).toMatch(/^<div class="proof"><p>(?!<strong>)/);
    expect(alone(text, certificate, index).match(/^show .*/gm)).toEqual([`show ${goal}`]);
    for (const job of [proof, alone]) expect(() => job(text, certificate, 0)).toThrow();
  },
);

describe("a plot", () => {
  const ends = ({ places }) => [places[0], places.at(-1)].map((end) => Number(end.toFixed(6)));

  test("spans what is assumed, and has the sides' values at the counterexample", () => {
    const found = plot("assume 0 <= p <= 1\nshow p(1 - p)^2 <= 0.148", 0, { p: "1/3" });
    expect(ends(found)).toEqual([0, 1]);
    const at = found.places.indexOf(found.counterexample);
    expect(found.sides.map(({ values }) => values[at])).toEqual([expect.closeTo(4 / 27, 12), 0.148]);
  });

  test("has the stretch where a refuted goal fails, and none for another goal", () => {
    const text = "assume 0 <= x <= 2\nshow (x - 1/2) (x - 1) >= 0";
    const step = 2 / 240;
    expect(plot(text, 0, { x: "3/4" }).failures).toEqual([
      [expect.closeTo(0.5 + step, 6), expect.closeTo(1 - step, 6)],
    ]);
    expect(plot(text, 0).failures).toEqual([]);
  });

  test.each([
    ["assume 0.0125 <= p <= 0.0157\nshow p < 1", undefined, [0.0125, 0.0157]],
    ["assume x^2 <= 3\nshow x < 2", undefined, [-1.732051, 1.732051]],
    ["show x > 5 implies x^2 > 25", undefined, [5, 10]],
    ["show for all n >= 1: n < 1000", { n: "1000" }, [991, 1003]],
    ["integer k\nassume 2 <= k <= 5\nshow k^2 > k", undefined, [2, 5]],
  ])("finds the range of %j", (text, counterexample, expected) => {
    expect(ends(plot(text, 0, counterexample))).toEqual(expected);
  });

  test("leaves a gap where the assumptions fail", () => {
    const { places, sides } = plot("assume x^2 >= 1\nshow x^4 >= 1", 0);
    expect(sides[0].values.map(Number.isNaN)).toEqual(places.map((x) => x * x < 1));
  });

  test("holds the other variables where the assumptions allow, and says so", () => {
    const { held, places, sides } = plot("assume x >= 1\nshow for all n: (1 + x)^n >= 1 + n x", 0);
    expect(held).toEqual(["x = 2"]);
    expect(sides[0].values).toEqual(places.map((n) => 3 ** n));
  });

  test.each(["show x^2 + y^2 >= 0", "show 2 > 1", "show x > 0 or x < 1"])("is left out for %j", (text) => {
    expect(plot(text, 0)).toBeUndefined();
  });
});
