import { obligations, Rejection, Theorem } from "@gpta/kernel";
import { printWrittenStatement, readStatement } from "@gpta/syntax";
import { findClaim } from "@gpta/verify/checks";
import { historyOf } from "@gpta/verify/replay";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fingerprint } from "../../../verify/src/stored/fingerprint.js";
import { is, letters } from "../algebra.js";
import { CLAIMS } from "../list.js";
import { paper } from "../paper.js";
import { OPEN } from "../region.js";
import certificates from "./certificates.json" with { type: "json" };
import { HISTORY } from "./history.js";

const provables = paper.claims
  .flatMap((claim) => claim.checks())
  .flatMap((check) => check.provables?.() ?? []);

it("lists each claim once, after what it depends on", () => {
  const ids = CLAIMS.map(({ id }) => id);
  expect(new Set(ids).size).toBe(ids.length);
  for (const [i, { dependsOn = [] }] of CLAIMS.entries())
    expect(ids.slice(0, i)).toEqual(expect.arrayContaining(dependsOn));
});

it("has a record of each claim, and one certificate for each statement; if not, run `npm run certificates`", () => {
  const current = historyOf({ ...paper, history: undefined });
  for (const [id, [record]] of Object.entries(current.claims))
    expect(HISTORY.claims[id].map((known) => ({ ...known, words: undefined }))).toContainEqual(record);
  expect(HISTORY.lists).toContainEqual(current.lists[0]);
  expect(Object.keys(certificates).sort()).toEqual(provables.map(({ name }) => name).sort());
});

it.each(provables)(
  "$name: the stored certificate proves the text, which says the same",
  ({ name, statement, invariants, written }) => {
    const text = printWrittenStatement(written());
    expect(text).not.toMatch(/show (.{2,}) = \1$/m);
    for (const { derive } of statement.rules)
      expect(text).toMatch(new RegExp(`^relation ${derive.relation}\\(.*\\): .{20}`, "m"));
    const reread = readStatement(text);
    expect(fingerprint(reread)).toBe(fingerprint(statement));
    const found = certificates[name];
    expect(new Theorem(reread, found).statement.goals).toHaveLength(statement.goals.length);
    expect(found.proofs).toHaveLength(obligations(statement, invariants).length);
  },
);

describe("a false statement gets no theorem, however its certificate is mutated", () => {
  /** Every place in a JSON value. */
  function places(value, path = []) {
    const children = typeof value === "object" ? Object.entries(value) : [];
    return [path, ...children.flatMap(([key, child]) => places(child, [...path, key]))];
  }
  const FLIPS = {
    "<": "<=",
    "<=": "<",
    ">": ">=",
    ">=": ">",
    "=": "!=",
    and: "or",
    or: "and",
    cases: "sign",
  };
  const MUTATIONS = {
    sign: (value) =>
      /^-?\d/.test(value) && typeof value === "string"
        ? value.startsWith("-")
          ? value.slice(1)
          : `-${value}`
        : undefined,
    zero: (value) => (typeof value === "string" && /^-?\d/.test(value) ? "0" : undefined),
    strictness: (value) => (typeof value === "string" ? FLIPS[value] : undefined),
    citation: (value, pick) => (typeof value === "number" ? pick % 24 : undefined),
    capture: (value, pick) =>
      typeof value === "string" && /^[a-zA-Z]$/.test(value) ? Object.keys(letters)[pick % 32] : undefined,
    drop: (value, pick) =>
      Array.isArray(value) && value.length > 0 ? value.toSpliced(pick % value.length, 1) : undefined,
    selfCitingLemma: (value) =>
      value?.step ? { step: "lemma", claim: { kind: "or", of: [] }, proof: value, rest: value } : undefined,
  };

  const controls = CLAIMS.flatMap((claim) =>
    (claim.controls ?? [])
      .filter(({ region }) => region)
      .flatMap(({ change, region }) =>
        (claim.evidence(region).provables?.() ?? []).map((provable) => [
          `${claim.id} where ${change}`,
          provable,
        ]),
      ),
  );
  const lemma = findClaim(CLAIMS, "lemma-1-ii").evidence(OPEN).provables()[0];
  const forOneUnit = {
    ...lemma.statement,
    goals: [{ ...lemma.statement.goals[0], assume: [is(letters.m, ">=", 0)] }],
  };

  it.each([...controls, ["lemma-1-ii for one unit", { ...lemma, statement: forOneUnit }]])(
    "%s",
    (_, { name, statement }) => {
      const original = certificates[name];
      const at = (root, path) => path.reduce((value, key) => value?.[key], root);
      const all = places(original).slice(1);
      const mutation = fc
        .constantFrom(...Object.values(MUTATIONS))
        .chain((mutate) =>
          fc.tuple(
            fc.constant(mutate),
            fc.constantFrom(...all.filter((path) => mutate(at(original, path), 0) !== undefined)),
            fc.nat(999),
          ),
        );
      fc.assert(
        fc.property(fc.array(mutation, { maxLength: 3 }), (mutations) => {
          const mutant = structuredClone(original);
          for (const [mutate, path, pick] of mutations) {
            const changed = mutate(at(mutant, path), pick);
            if (changed !== undefined) at(mutant, path.slice(0, -1))[path.at(-1)] = changed;
          }
          expect(() => new Theorem(statement, mutant)).toThrow(Rejection);
        }),
        { numRuns: 60 },
      );
    },
  );
});
