// Intervals as decimals.
import { Imprecise, type Interval, type Intervals, magnitude, negate, point, rescale } from "./intervals.js";

function powerOfTen(intervals: Intervals, exponent: number): Interval {
  if (exponent === 0) return point(1);
  const half = powerOfTen(intervals, Math.floor(exponent / 2));
  return intervals.multiply(intervals.multiply(half, half), point(exponent % 2 === 0 ? 1 : 10));
}

/** A number other than zero, rounded to so many digits, and written as JavaScript writes its numbers. */
export function printInterval(intervals: Intervals, x: Interval, digits: number): string {
  if (x.high < 0n) return `-${printInterval(intervals, negate(x), digits)}`;
  // Times 10^places, the number has at least two digits more than are shown.
  const places = digits + 3 - Math.floor(magnitude(x) * Math.log10(2));
  const factor = powerOfTen(intervals, Math.abs(places));
  const { low, high } = rescale(intervals[places < 0 ? "divide" : "multiply"](x, factor), 0);
  if (high - low > 10n) throw new Imprecise();
  const rounded = `${low + 5n * 10n ** BigInt(`${low}`.length - digits - 1)}`;
  const exponent = rounded.length - 1 - places;
  const shown = rounded.slice(0, digits).replace(/0+$/, "");
  const withPoint = (at: number): string =>
    shown.length > at ? `${shown.slice(0, at)}.${shown.slice(at)}` : shown.padEnd(at, "0");
  if (exponent < -6 || exponent >= digits) return `${withPoint(1)}e${exponent > 0 ? "+" : ""}${exponent}`;
  return exponent < 0 ? `0.${"0".repeat(-exponent - 1)}${shown}` : withPoint(exponent + 1);
}
