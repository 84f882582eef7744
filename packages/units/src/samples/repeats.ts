/** Two ids that look alike are one id: an accent may be a letter's part or a mark of its own. */
export function comparable(id: string): string {
  return /[^ -~]/.test(id) ? id.normalize("NFC").replace(/\s/g, " ") : id;
}

/** What a spreadsheet or a typist leaves of an id: no leading zeros, and no case. */
export function loosely(id: string): string {
  return /^\d+$/.test(id) ? id.replace(/^0+(?=\d)/, "") : comparable(id).toLowerCase();
}

/** FNV-1a, with a last mix that spreads ids which differ only in their final digits. */
function hash(text: string): number {
  let value = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) value = Math.imul(value ^ text.charCodeAt(at), 0x01000193);
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  return value ^ (value >>> 13);
}

/**
 * Each id that comes again, as its first index and the later one. A `Set` would do, but on millions of ids
 * it takes several times the memory and the time of this open-addressed table.
 */
export function repeats(ids: readonly string[]): (readonly [number, number])[] {
  const found: [number, number][] = [];
  const mask = 2 ** Math.ceil(Math.log2(ids.length * 2 + 1)) - 1;
  const slots = new Int32Array(mask + 1);
  // All hashes come first, so that the loop below waits on memory for several slots at once.
  const hashes = new Int32Array(ids.length);
  for (let unit = 0; unit < ids.length; unit++) hashes[unit] = hash(comparable(ids[unit]!));
  for (let unit = 0; unit < ids.length; unit++) {
    let slot = hashes[unit]! & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const earlier = slots[slot]! - 1;
      if (hashes[earlier] === hashes[unit] && comparable(ids[earlier]!) === comparable(ids[unit]!)) break;
    }
    if (slots[slot] === 0) slots[slot] = unit + 1;
    else found.push([slots[slot]! - 1, unit]);
  }
  return found;
}
