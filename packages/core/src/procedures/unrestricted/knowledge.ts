// What the results so far have shown. A set of units is a number whose bit i stands for position i, and an
// outcome is the set of the defective units.

export interface Knowledge {
  /** The units that are not yet classified. */
  readonly open: number;
  /** The sets of two or more of them that are known to hold a defective, none within another, in rising order. */
  readonly positives: readonly number[];
}

export const NOTHING_OPEN: Knowledge = { open: 0, positives: [] };

/** What one result leads to. */
export interface Step {
  readonly next: Knowledge;
  /** The units that it classifies. */
  readonly good: number;
  readonly defective: number;
}

export function lowestOf(set: number): number {
  return 31 - Math.clz32(set & -set);
}

export function membersOf(set: number): number[] {
  const members: number[] = [];
  for (let rest = set; rest > 0; rest &= rest - 1) members.push(lowestOf(rest));
  return members;
}

export function sizeOf(set: number): number {
  let size = 0;
  for (let rest = set; rest > 0; rest &= rest - 1) size++;
  return size;
}

export function isSingle(set: number): boolean {
  return (set & (set - 1)) === 0;
}

export function isPossible({ positives }: Knowledge, outcome: number): boolean {
  for (const positive of positives) if ((positive & outcome) === 0) return false;
  return true;
}

export function insertInOrder(sets: number[], set: number): void {
  let place = sets.length;
  for (; place > 0 && sets[place - 1]! > set; place--) sets[place] = sets[place - 1]!;
  sets[place] = set;
}

function holdsOneOf(set: number, others: readonly number[]): boolean {
  for (const other of others) if ((other & ~set) === 0) return true;
  return false;
}

/** For a pool of open units that can be negative. */
export function after({ open, positives }: Knowledge, pool: number, positive: boolean): Step {
  const good = positive ? 0 : pool;
  const sets = positive ? [pool] : [];
  for (const set of positives) insertInOrder(sets, set & ~good);
  const minimal: number[] = [];
  let defective = 0;
  for (const set of sets) {
    if (set & defective || holdsOneOf(set, minimal)) continue;
    if (isSingle(set)) defective |= set;
    else minimal.push(set);
  }
  return { next: { open: open & ~good & ~defective, positives: minimal }, good, defective };
}

/** Mixes the bits of a 32-bit number. */
export function scramble(x: number): number {
  return (Math.imul(x ^ (x >>> 15), 0x2c1b3c6d) + 0x297a2d39) | 0;
}

export function keyOf({ open, positives }: Knowledge): string {
  return String.fromCharCode(open, ...positives);
}
