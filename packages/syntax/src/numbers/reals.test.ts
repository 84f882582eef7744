import { LimitError, Rational } from "@gpta/kernel";
import { expect, test } from "vitest";
import { StepBudget } from "../size.js";
import { Imprecise, Reals } from "./reals.js";

const of = (text) => Rational.parse(`${text}`);

test("prints known values", () => {
  const r = new Reals(128, new StepBudget());
  const values = [
    r.exp(of(1000)),
    r.ln(of(10)),
    r.sin(of(4)),
    r.cos(of(100)),
    r.atan(of(-7)),
    r.pi(),
    r.power(of("1/2"), 5000n),
  ];
  expect(values.map((value) => r.print(value).slice(2))).toEqual([
    "1.970071114e+434",
    "2.302585093",
    "-0.7568024953",
    "0.8623188723",
    "-1.428899272",
    "3.141592654",
    "7.079811261e-1506",
  ]);
  expect(r.print(r.pi(), of("3141592653589793/1000000000000000"))).toMatch(/^≈ 3.14159265358979323/);
  expect(`${r.floor(r.negate(r.pi()))} ${r.floor(r.power(r.root(of(2), 2), 2n))}`).toBe("-4 2");
});

test("a tiny number is not zero, and a tower is refused", () => {
  const r = new Reals(128, new StepBudget());
  expect(() => r.sign(r.add(r.exp(r.exp(of(-500))), of(-1)))).toThrow(Imprecise);
  expect(() => r.exp(r.exp(r.exp(of(5))))).toThrow(LimitError);
});
