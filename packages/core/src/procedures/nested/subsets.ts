/**
 * The subsets of a sorted list, up to swapping units with equal p. A subset is a number in a mixed
 * radix, with a digit that counts its units of each kind, so taking a part away is a subtraction.
 * Twelve different units have 4,096 subsets, and twelve equal ones have 13.
 */
export class Subsets {
  /** By position: the subset that holds only that unit. */
  readonly single: number[] = [];
  /** By subset: its number of units. */
  readonly size: number[] = [0];
  /** By subset: the position of one of its units. */
  readonly member: number[] = [0];
  /** By subset: all its subsets in rising order, from the empty one to itself. */
  readonly parts: number[][] = [[0]];
  /** A set and a group within it have the number `outer[set] + inner[group]`, below `pairs`. */
  readonly outer: number[] = [0];
  readonly inner: number[] = [0];
  pairs: number = 1;

  constructor(n: number, equalsPrevious: (position: number) => boolean) {
    for (let start = 0, end = 1; start < n; start = end++) {
      while (end < n && equalsPrevious(end)) end++;
      this.addKind(start, end - start);
    }
  }

  /** The set of all units. */
  get all(): number {
    return this.size.length - 1;
  }

  /** By subset: `empty`, with each of its units joined to it. */
  fold<T>(empty: T, join: (soFar: T, position: number) => T): T[] {
    const values = [empty];
    for (let set = 1; set <= this.all; set++) {
      const position = this.member[set]!;
      values.push(join(values[set - this.single[position]!]!, position));
    }
    return values;
  }

  /** Picks the first units among these positions that make up the subset. */
  pick(set: number, positions: readonly number[]): number[] {
    const wanted: number[] = [];
    for (let rest = set; rest > 0; rest -= wanted.at(-1)!) wanted.push(this.single[this.member[rest]!]!);
    return positions.filter((position) => {
      const index = wanted.indexOf(this.single[position]!);
      if (index >= 0) wanted.splice(index, 1);
      return index >= 0;
    });
  }

  private addKind(position: number, units: number): void {
    const stride = this.size.length;
    for (let count = 1; count <= units; count++) {
      this.single.push(stride);
      for (let rest = 0; rest < stride; rest++) {
        const withAll = this.parts[rest]!.map((part) => part + count * stride);
        this.parts.push(this.parts[rest + (count - 1) * stride]!.concat(withAll));
        this.size.push(this.size[rest]! + count);
        this.member.push(position);
        this.outer.push(this.outer[rest]! + (this.pairs * count * (count + 1)) / 2);
        this.inner.push(this.inner[rest]! + this.pairs * count);
      }
    }
    this.pairs *= ((units + 1) * (units + 2)) / 2;
  }
}
