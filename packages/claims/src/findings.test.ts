import { expect, it } from "vitest";
import { findings } from "./findings.js";

const said = (statuses) =>
  findings(Object.entries(statuses).map(([id, status]) => ({ id, status, maxN: 6, assumes: [] })))
    .map(({ isOpen, headline, detail }) => `${isOpen ? "Still open: " : ""}${headline} ${detail}`)
    .join("\n");

it("says that nothing beats pairs only if this run proved it", () => {
  const both = (status) => said({ "comment-1b-narrow": status, "yao-hwang-conjecture": status });
  expect(both("proved")).toMatch(/0\.31 to 0\.38.*Coq checked it.*any number of units.*0\.31.*Yao and Hwang/);
  expect(both("tested")).toMatch(/In the cases tested.*only tested it/);
  expect(both("refuted")).toBe("");
});

it("does not lend one claim's proof to the other", () => {
  expect(said({ "comment-1b-narrow": "proved", "yao-hwang-conjecture": "tested" })).not.toMatch(/Yao/);
});

it("says what is open, and gives the bound there only if this run proved it", () => {
  const withBound = (status) => said({ "comment-1b": "bounded", "comment-1b-near": status });
  expect(withBound("proved")).toMatch(
    /Still open: Can any.*unequal risks.*below 0\.31.*up to 6 units.*1\/20/,
  );
  expect(withBound("tested")).toMatch(/Still open.*up to 6 units\.$/);
  expect(said({ "comment-1b": "refuted" })).toBe("");
});
