// A stored certificate fits only the statement that it was made for. The fixture has a hash of what version 0.1.0 made
// of each example and benchmark, under each plan that it tried.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { parseProblem, printStatement, translate } from "../index.js";

const pinned = readFileSync(new URL("../../fixtures/translations-1.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

function hashOf({ rules, goals }) {
  const numbered = goals.map(({ given, assume, show }, i) => ({ name: `${i}`, given, assume, show }));
  return createHash("sha256")
    .update(printStatement({ rules, goals: numbered }))
    .digest("hex")
    .slice(0, 16);
}

it("makes the same statements as version 0.1.0", () => {
  const changed = pinned.flatMap(({ text, expanded, plans }) => {
    const problem = parseProblem(text, { stored: true });
    if (expanded) return hashOf(problem.expanded) === expanded ? [] : [text];
    return plans
      .filter(
        ({ goal, plan, hash }) =>
          hashOf(translate(problem.propositions[goal], { ...plan, guards: "strict" }).statement) !== hash,
      )
      .map(({ plan }) => `${text} with ${JSON.stringify(plan)}`);
  });
  expect(pinned.length).toBeGreaterThan(300);
  expect(changed).toEqual([]);
});
