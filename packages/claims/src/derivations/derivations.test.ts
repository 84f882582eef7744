import { describe, expect, it } from "vitest";
import { is, letters, plus } from "../algebra.js";
import {
  NESTED_SEARCHES_REORDER,
  RULES_ARE_THE_ORDERED_PROCEDURES,
  RULES_ARE_THE_PAIR_PROCEDURES,
} from "../assumptions.js";
import { OPEN } from "../region.js";
import { nestedRules } from "../rules/nested.js";
import { orderedRules } from "../rules/ordered.js";
import { twoEndedRules } from "../rules/two-ended.js";
import { evidenceOf } from "../testing/run-check.js";
import { derivationCheck } from "./check.js";
import { deriveNested } from "./nested.js";
import { deriveOrdered } from "./ordered.js";
import { deriveTwoEnded } from "./two-ended.js";

it("derives all 235,200 ordered procedures of five units, with a witness for each rule", async () => {
  const finding = await evidenceOf(RULES_ARE_THE_ORDERED_PROCEDURES.backing, { maxN: 5 });
  expect(finding).toMatchObject({ status: "tested", extent: "235,493 procedures, n = 1 to 5" });
  expect(finding.notes).toHaveLength(orderedRules(OPEN).length);
});

it("has a witness for each rule of the nested and the pair procedures", async () => {
  expect((await evidenceOf(NESTED_SEARCHES_REORDER.backing)).notes).toHaveLength(nestedRules(OPEN).length);
  expect((await evidenceOf(RULES_ARE_THE_PAIR_PROCEDURES.backing)).notes).toHaveLength(
    twoEndedRules().length,
  );
});

describe.each([
  ["ordered", orderedRules(OPEN), deriveOrdered, 4],
  ["nested", nestedRules(OPEN), deriveNested, 4],
  ["pair", twoEndedRules(), deriveTwoEnded, 6],
])("the derivation of the %s procedures", (_, rules, derive, n) => {
  const faulty = async (changed) =>
    (await evidenceOf(derivationCheck("", () => changed, { from: n, usual: n, most: n }, derive))).fault;

  it("holds for the real rules", async () => {
    expect(await faulty(rules)).toBeUndefined();
  });

  it.each(rules.map((rule, i) => [rule.name, i]))(
    "fails if rule %s is dropped, narrowed or off by one",
    async (_name, i) => {
      const rule = rules[i];
      expect(await faulty(rules.toSpliced(i, 1))).toBe(true);
      expect(await faulty(rules.with(i, { ...rule, assume: [...rule.assume, is(1, "<", 0)] }))).toBe(true);
      const args = rule.derive.args.with(-1, plus(rule.derive.args.at(-1), 1));
      expect(await faulty(rules.with(i, { ...rule, derive: { ...rule.derive, args } }))).toBe(true);
    },
  );
});

it("fails if another procedure passes for the GPTA", async () => {
  const rules = orderedRules(OPEN).map((rule) =>
    rule.name === "start-one"
      ? { ...rule, derive: { ...rule.derive, args: rule.derive.args.with(0, plus(letters.d, letters.e)) } }
      : rule,
  );
  expect(
    (await evidenceOf(derivationCheck("", () => rules, { from: 2, usual: 2, most: 2 }, deriveOrdered)))
      .reason,
  ).toMatch(/other than the GPTA/);
});
