import { expect, it } from "vitest";
import { readAddress, writeAddress } from "./address.js";
import { search } from "./search.js";

const CLAIMS = [
  ["recurrence", "proved", "Equation (2)", "The recurrence gives the cost $t_i = 2 - q_i$"],
  ["lemma-1-i", "proved", "Lemma 1(i), (6)", "The closed form of $\\Delta_i$"],
  ["lemma-1-ii", "proved", "Lemma 1(ii)", "$\\Delta_1 < 1$. Recurrence (2) describes it"],
  ["lemma-12", "tested", "Lemma 12", "Hölder's bound $f(6) \\le 2$"],
  ["eq-9", "proved", "Equation (9)", "Two units, in any ordered nested procedure"],
  ["conjecture-2", "refuted", "Conjecture 2", "Some fixed order"],
  ["small", "bounded", "Not in the paper", "Conjecture 2 is not refuted for 6 units, by an equation"],
].map(([id, status, where, text]) => ({ id, status, where, text }));

it.each([
  ["Equation 6", "lemma-1-i"],
  ["(2)", "recurrence"],
  ["equation (2)", "recurrence"],
  ["Δ", "lemma-1-i lemma-1-ii"],
  ["delta", "lemma-1-i lemma-1-ii"],
  ["lemma1", "lemma-1-i lemma-1-ii"],
  ["Lemma 1(i)", "lemma-1-i"],
  ["eq. 9", "eq-9"],
  ["eq-9", "eq-9"],
  ["refuted", "conjecture-2"],
  ["conj 2", "conjecture-2"],
  ["holder", "lemma-12"],
  ["order fixed", "conjecture-2"],
  ["recurr", "recurrence lemma-1-ii"],
  ["equation 7", ""],
  ["Hölder’s", "lemma-12"],
  ["false", "conjecture-2"],
  ["counterexample", "conjecture-2"],
  ["ONP", "eq-9"],
  ["Lemma 1 closed form", "lemma-1-i"],
  ["Lemma 2 closed form", ""],
  [" ", CLAIMS.map(({ id }) => id).join(" ")],
])("finds what %j means", (query, ids) => {
  expect(
    search(CLAIMS, query)
      .map(({ id }) => id)
      .join(" "),
  ).toBe(ids);
});

it("reads an address as it was written, whatever its text", () => {
  const address = { place: "a?b", status: "refuted", search: "x & y #1", open: ["c,d", "e"], example: "f" };
  expect(readAddress(writeAddress(address))).toEqual(address);
  expect([readAddress("#theorem-2").place, readAddress("#%").place]).toEqual(["theorem-2", "%"]);
});
