import { expect, it } from "vitest";
import { verifyPaper } from "../index.js";
import { paperFromFile } from "../paper-file.js";

const reworked = (lines, values) =>
  paperFromFile(`claim c\n${lines}`).claims[0].checks()[0].rework({ values, worked: [] });

const SUM = "assume for all i: p(i) > 0\nshow for all m >= 1: sum(i = 1..m, p(i)) < 2";

it.each([
  ["show x^2 > 2 or x^2 < 2", { x: "√2" }],
  ["show 1/x != 0", { x: "0" }],
  ["show for all n >= 1: ln(n) < 50", { n: "10000000000000000000000" }],
  [SUM, { m: "1", "p(1)": "4" }],
])("confirms a counterexample to %j", (lines, values) => {
  expect(reworked(lines, values)).toEqual([expect.stringMatching(/is false|is undefined/)]);
});

it.each([
  ["at which the goal holds", SUM, { m: "1", "p(1)": "1" }],
  ["outside the assumptions", "assume x > 0\nshow x > 0", { x: "-1" }],
  ["before the first k", "show for all n >= 1, k >= 1: n k > 0", { n: "1", k: "0" }],
  ["without the second index", "show for all n >= 1, k >= 1: n k > 1", { n: "1" }],
  ["before the first n", SUM, { m: "0", "p(1)": "4" }],
  ["that leaves no room for a list", "assume for all i: 0 < p(i) < c\nshow c > 0", { c: "0" }],
  ["that a far entry excludes", "assume for all i >= 200: 0 < p(i) < p(0)\nshow p(0) > 0", { "p(0)": "0" }],
  ["with a value missing", "show x < y", { x: "1" }],
  ["with text for a value", "show x > 0", { x: "minus one (" }],
  [
    "whose list cannot go on",
    "assume for all i: 0 <= p(i + 1) <= p(i) - 1\nshow p(0) > 5",
    { "p(0)": "1", "p(1)": "0" },
  ],
])("does not confirm a point %s", (_, lines, values) => {
  expect(reworked(lines, values)).toBeUndefined();
});

it("says that a hint is false, though the claim is proved without it", async () => {
  const paper = paperFromFile("claim c\nassume x > 0\nhint x > 1\nshow x + 1/x >= 2");
  const [claim] = (await verifyPaper(paper)).report.claims;
  expect(claim.status).toBe("proved");
  expect(JSON.stringify(claim)).toMatch(
    /For the goal on line 4, the hint on line 3 was not used: it is false at x = /,
  );
});
