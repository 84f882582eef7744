import { expect, test } from "vitest";
import { plot } from "../worker/plot.js";
import { heights, tickLabel } from "./plot.js";

const top = (text, counterexample) => Math.max(...heights(plot(text, 0, counterexample)));

test("sides that grow fast do not flatten the counterexample", () => {
  expect(top("show for all n >= 1: n! <= 10^n", { n: "25" })).toBeLessThan(2e26);
});

test("small sides fill the picture, but rounding errors do not", () => {
  expect(top("assume 0 <= x <= 0.000001\nshow x^2 <= x/1000000") / 1e-12).toBeCloseTo(1);
  expect(top("show sin(x)^2 + cos(x)^2 - 1 = 0")).toBeCloseTo(1);
});

test("a tick's label is short", () => {
  const ticks = [0, -0.25, 2.4999999999999997e29, 0.00005];
  expect(ticks.map(tickLabel)).toEqual(["0", "-0.25", "2.5e29", "5e-5"]);
});
