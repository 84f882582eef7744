import fc from "fast-check";
import { type PlanOptions, type ProcedureName, probabilities } from "../index.js";
import { planUnits } from "../plan.js";
import { fitted, procedureNamed, settingsFor } from "../settings.js";
import { lineUp } from "../units.js";

const thousandths = (min, max) => fc.integer({ min, max }).map((k) => k / 1000);
const tiny = fc
  .tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 4, max: 20 }))
  .map(([k, e]) => Number(`${k}e-${e}`));
const KINDS = [
  thousandths(1, 999),
  thousandths(1, 150),
  thousandths(293, 381),
  fc.constantFrom(0.05, 0.2),
  tiny,
  fc.oneof(tiny, thousandths(1, 400), fc.constantFrom(0.999999, 0.9)),
];

/** Lists in any order: spread out, low, in range, with ties, tiny, mixed with p near 1, and all equal. */
export function risks(maxLength: number, minLength = 1) {
  const lists = KINDS.map((kind) => fc.array(kind, { minLength, maxLength, size: "max" }));
  return fc.oneof(
    ...lists,
    fc.oneof(...lists).map((p) => p.map(() => p[0])),
  );
}

export function risksInRange(maxLength: number) {
  return fc.array(thousandths(293, 381), { minLength: 1, maxLength, size: "max" });
}

export const caps = fc.option(fc.integer({ min: 2, max: 6 }), { nil: undefined, freq: 2 });

export function exact(p: readonly (number | string)[]) {
  const checked = probabilities(p);
  return p.map((_, unit) => checked.exact(unit));
}

/** Numbers spread evenly between two ends, in a scrambled order. */
export function scrambled(n: number, low: number, high: number) {
  return Array.from({ length: n }, (_, i) => low + (high - low) * (((i + 1) * Math.SQRT2) % 1));
}

/** Plans a short list by the code for long ones. */
export function planInFloats(name: ProcedureName, p: readonly number[], options: PlanOptions = {}) {
  const settings = fitted(procedureNamed(name), p.length, settingsFor(p.length, options));
  return planUnits(name, { ...lineUp(probabilities(p), settings), exactQ: null }, settings);
}
