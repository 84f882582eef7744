import type { Probabilities } from "./model.js";

/** Compares two units' probabilities exactly. Rounding keeps order, so only tied floats need more. */
export function compareUnits(p: Probabilities, a: number, b: number): number {
  return p.floats[a]! - p.floats[b]! || (p.writtenAlike?.(a, b) ? 0 : p.exact(a).compare(p.exact(b)));
}

export function givenOrder(n: number): Uint32Array {
  const order = new Uint32Array(n);
  for (let unit = 0; unit < n; unit++) order[unit] = unit;
  return order;
}

/** Below this size, clearing the radix sort's tables takes longer than comparing. */
const RADIX_FROM: number = 200;

/** The units by rising p, ties in the given order. */
export function risingOrder(p: Probabilities): Uint32Array {
  const { floats } = p;
  if (floats.length < RADIX_FROM) return givenOrder(floats.length).sort((a, b) => compareUnits(p, a, b));
  const order = radixOrder(floats);
  for (let start = 0, end = 1; start < order.length; start = end++) {
    const first = order[start]!;
    let alike = true;
    for (; end < order.length && floats[order[end]!] === floats[first]; end++) {
      alike &&= p.writtenAlike?.(first, order[end]!) ?? false;
    }
    if (!alike) sortExactly(p, order.subarray(start, end));
  }
  return order;
}

function sortExactly(p: Probabilities, units: Uint32Array): void {
  const first = p.exact(units[0]!);
  if (units.every((unit) => p.exact(unit).equals(first))) return;
  const keyed = Array.from(units, (unit) => ({ unit, exact: p.exact(unit) }));
  units.set(keyed.sort((a, b) => a.exact.compare(b.exact)).map(({ unit }) => unit));
}

const DIGIT_BITS: number = 11;
const DIGIT_MASK: number = (1 << DIGIT_BITS) - 1;
/** Which 32-bit half of a float holds its low bits on this machine. */
const LOW_HALF: number = new Uint32Array(Float64Array.of(1).buffer)[0] === 0 ? 0 : 1;

/** A stable sort in linear time: floats that are not negative are ordered like their bits. */
function radixOrder(floats: Float64Array): Uint32Array {
  const n = floats.length;
  const halves = new Uint32Array(floats.buffer, floats.byteOffset, 2 * n);
  const starts = new Uint32Array(DIGIT_MASK + 2);
  let [order, nextOrder]: [Uint32Array, Uint32Array] = [givenOrder(n), new Uint32Array(n)];
  let [keys, nextKeys] = [new Uint32Array(n), new Uint32Array(n)];
  for (const half of [LOW_HALF, 1 - LOW_HALF]) {
    for (let i = 0; i < n; i++) keys[i] = halves[2 * order[i]! + half]!;
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      starts.fill(0);
      for (let i = 0; i < n; i++) starts[((keys[i]! >>> shift) & DIGIT_MASK) + 1]!++;
      for (let digit = 1; digit <= DIGIT_MASK; digit++) starts[digit]! += starts[digit - 1]!;
      for (let i = 0; i < n; i++) {
        const place = starts[(keys[i]! >>> shift) & DIGIT_MASK]!++;
        nextKeys[place] = keys[i]!;
        nextOrder[place] = order[i]!;
      }
      [order, nextOrder, keys, nextKeys] = [nextOrder, order, nextKeys, keys];
    }
  }
  return order;
}
