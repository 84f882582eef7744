import { factsOf } from "@gpta/kernel";
import { printPolynomial, readFormula } from "@gpta/syntax";
import { expect, it } from "vitest";
import { bisection, fixedCuts } from "./splits.js";

const atoms = (text) => factsOf(readFormula(text));
const printed = ({ polynomial }) => printPolynomial(polynomial);

it("cuts by the orders and signs that the facts leave open", () => {
  expect(fixedCuts(atoms("a >= b and b >= 1 and c <= 0")).map((cuts) => cuts.map(printed))).toEqual([
    ["a - c", "b - c"],
    ["a"],
    ["a - c", "b - c", "a"],
  ]);
});

it("halves the sides of a box in turn, whatever their lengths", () => {
  const box = atoms("0 <= x <= 100 and 2 <= y <= 4 and z >= 0");
  expect(printed(bisection(box, box))).toBe("x - 50");
  expect(printed(bisection([...atoms("x < 50"), ...box], box))).toBe("y - 3");
  expect(printed(bisection([...atoms("x < 50 and y >= 3"), ...box], box))).toBe("x - 25");
});

it("halves nothing that is unbounded or a single point", () => {
  const facts = atoms("x >= 0 and 1 <= y <= 1");
  expect(bisection(facts, facts)).toBeUndefined();
});
