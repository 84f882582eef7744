// Units with equal risks can be swapped, so states that differ only in that share their cost.
import { type Knowledge, membersOf } from "./knowledge.js";

function scramble(x: number): number {
  return Math.imul(x ^ (x >>> 15), 0x2c1b3c6d) + 0x297a2d39;
}

export class Symmetry {
  /** By position: the first position with the same risk. */
  private readonly kind: number[] = [];
  private readonly anyEqual: boolean;

  constructor(n: number, equalsPrevious: (position: number) => boolean) {
    for (let unit = 0; unit < n; unit++) {
      this.kind.push(unit > 0 && equalsPrevious(unit) ? this.kind[unit - 1]! : unit);
    }
    this.anyEqual = this.kind.some((first, unit) => first < unit);
  }

  /**
   * The same state with equal units renumbered by their roles in the positive sets. Two states that are alike may
   * still come out differently, which costs only time.
   */
  standardForm(state: Knowledge): Knowledge {
    if (!this.anyEqual) return state;
    const { kind } = this;
    const sets = state.positives.map(membersOf);
    let roles = kind.map(scramble);
    for (let pass = 0; pass < 2; pass++) {
      const refined = roles.map(scramble);
      for (const members of sets) {
        const role = scramble(scramble(members.reduce((total, unit) => total + roles[unit]!, 0)));
        for (const unit of members) refined[unit]! += role;
      }
      roles = refined.map(scramble);
    }
    const units = membersOf(state.open).sort((a, b) => kind[a]! - kind[b]! || roles[a]! - roles[b]!);
    const renumbered: number[] = new Array(kind.length);
    let [open, place] = [0, 0];
    for (const unit of units) {
      place = Math.max(place, kind[unit]!);
      renumbered[unit] = 1 << place;
      open |= 1 << place++;
    }
    const positives = sets.map((members) => members.reduce((set, unit) => set | renumbered[unit]!, 0));
    return { open, positives: positives.sort((a, b) => a - b) };
  }

  /**
   * Tells whether a pool is the first of its like. Units with equal risks that are in the same positive sets are
   * twins, and a pool need never take a later twin without the earlier one.
   */
  firstOfItsLike({ open, positives }: Knowledge): (pool: number) => boolean {
    const twins: { earlier: number; later: number }[] = [];
    const units = this.anyEqual ? membersOf(open) : [];
    for (const unit of units) {
      const twin = units.findLast(
        (other) =>
          other < unit &&
          this.kind[other] === this.kind[unit] &&
          positives.every((set) => ((set >> other) & 1) === ((set >> unit) & 1)),
      );
      if (twin !== undefined) twins.push({ earlier: 1 << twin, later: 1 << unit });
    }
    return (pool) => twins.every(({ earlier, later }) => !(pool & later) || pool & earlier);
  }
}
