// What the results so far have shown. A set of units is a number whose bit i stands for position i, and an
// outcome is the set of the defective units.

export interface Knowledge {
  /** The units that are not yet classified. */
  readonly open: number;
  /** The sets of two or more of them that are known to hold a defective, none within another, in rising order. */
  readonly positives: readonly number[];
}

/** What one result leads to. */
export interface Step {
  readonly next: Knowledge;
  /** The units that it classifies. */
  readonly good: number;
  readonly defective: number;
}

export function membersOf(set: number): number[] {
  const members: number[] = [];
  for (let rest = set; rest > 0; rest &= rest - 1) members.push(31 - Math.clz32(rest & -rest));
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

/** For a pool of open units that can be negative. */
export function after({ open, positives }: Knowledge, pool: number, positive: boolean): Step {
  const good = positive ? 0 : pool;
  const sets = (positive ? [...positives, pool] : positives.map((set) => set & ~pool)).sort((a, b) => a - b);
  const minimal: number[] = [];
  let defective = 0;
  for (const set of sets) {
    if (set & defective || minimal.some((smaller) => (smaller & ~set) === 0)) continue;
    if (isSingle(set)) defective |= set;
    else minimal.push(set);
  }
  return { next: { open: open & ~good & ~defective, positives: minimal }, good, defective };
}

export function keyOf({ open, positives }: Knowledge): string {
  return String.fromCharCode(open, ...positives);
}
