// A stored list of results fits only the same pools in the same order, so ties must fall as released.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { plan } from "./index.js";
import { poolsTested } from "./testing/pools-tested.js";

const released = JSON.parse(readFileSync(new URL("../fixtures/ties-1.json", import.meta.url), "utf8"));

test.each(released)("$n units that repeat $pattern, with $options", ({ pattern, n, options, pools }) => {
  const p = Array.from({ length: n }, (_, unit) => pattern[unit % pattern.length]);
  const now = Object.keys(pools).map((name) => [name, poolsTested(plan(name, p, options))]);
  expect(Object.fromEntries(now)).toEqual(pools);
});

test.each([4, 40])("a tie that falls the other way is noticed, among %i units", (n) => {
  const tied = new Array(n).fill("0.1");
  const tipped = tied.with(1, "0.09999999999999999999");
  expect(poolsTested(plan("dorfman", tipped))).not.toBe(poolsTested(plan("dorfman", tied)));
});
