import { expect, it } from "vitest";
import { findings } from "./findings.js";

const said = (statuses) =>
  findings(Object.entries(statuses).map(([id, status]) => ({ id, status, assumes: [] })))
    .map(({ headline, detail }) => `${headline} ${detail}`)
    .join("\n");

it("says that nothing beats pairs only if this run proved it", () => {
  const both = (status) => said({ "comment-1b-narrow": status, "yao-hwang-conjecture": status });
  expect(both("proved")).toMatch(/narrow range.*Coq checked it.*any number of units.*0\.35.*Yao and Hwang/);
  expect(both("tested")).toMatch(/In the cases tested.*only tested it/);
  expect(both("refuted")).toBe("");
});

it("does not lend one claim's proof to the other", () => {
  expect(said({ "comment-1b-narrow": "proved", "yao-hwang-conjecture": "tested" })).not.toMatch(/Yao/);
});
