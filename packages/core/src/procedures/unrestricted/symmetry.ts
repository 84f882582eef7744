// Units with equal risks can be swapped, so states that differ only in that share their cost.
import { insertInOrder, type Knowledge, lowestOf, scramble } from "./knowledge.js";

export class Symmetry {
  readonly allEqual: boolean;
  /** By position: the first position with the same risk. */
  private readonly kind: number[] = [];
  private readonly anyEqual: boolean;
  /** By position, for the state at hand: a hash of its place among the positive sets, and its new bit. */
  private readonly roles: Int32Array;
  private readonly refined: Int32Array;
  private readonly renumbered: Int32Array;

  constructor(n: number, equalsPrevious: (position: number) => boolean) {
    for (let unit = 0; unit < n; unit++) {
      this.kind.push(unit > 0 && equalsPrevious(unit) ? this.kind[unit - 1]! : unit);
    }
    this.anyEqual = this.kind.some((first, unit) => first < unit);
    this.allEqual = this.kind.every((first) => first === 0);
    this.roles = new Int32Array(n);
    this.refined = new Int32Array(n);
    this.renumbered = new Int32Array(n);
  }

  /**
   * The same state with equal units renumbered by their roles in the positive sets. Two states that are alike may
   * still come out differently, which costs only time.
   */
  standardForm(state: Knowledge): Knowledge {
    if (!this.anyEqual) return state;
    const { kind, roles, renumbered } = this;
    this.findRoles(state);
    let open = 0;
    for (let rest = state.open; rest > 0; rest &= rest - 1) {
      const unit = lowestOf(rest);
      let place = kind[unit]!;
      for (let other = place; other < kind.length && kind[other] === kind[unit]; other++) {
        const isBefore = roles[other]! < roles[unit]! || (roles[other] === roles[unit] && other < unit);
        if (isBefore && state.open & (1 << other)) place++;
      }
      renumbered[unit] = 1 << place;
      open |= 1 << place;
    }
    const positives: number[] = [];
    for (const set of state.positives) {
      let moved = 0;
      for (let rest = set; rest > 0; rest &= rest - 1) moved |= renumbered[lowestOf(rest)]!;
      insertInOrder(positives, moved);
    }
    return { open, positives };
  }

  /** Tells whether a pool is the first of its like: it need never take a later twin without the earlier one. */
  firstOfItsLike(state: Knowledge): (pool: number) => boolean {
    const twins: { earlier: number; later: number }[] = [];
    for (let rest = this.anyEqual ? state.open : 0; rest > 0; rest &= rest - 1) {
      const unit = lowestOf(rest);
      let other = unit - 1;
      const first = this.kind[unit]!;
      while (other >= first && !(state.open & (1 << other) && inSameSets(state, other, unit))) other--;
      if (other >= first) twins.push({ earlier: 1 << other, later: 1 << unit });
    }
    return (pool) => {
      for (const { earlier, later } of twins) if (pool & later && !(pool & earlier)) return false;
      return true;
    };
  }

  /** Where two units have one role but lie in different sets, one is singled out, and the others follow from it. */
  private findRoles(state: Knowledge): void {
    const { kind, roles } = this;
    for (let unit = 0; unit < kind.length; unit++) roles[unit] = scramble(kind[unit]!);
    this.refineRoles(state);
    for (let round = 0; round < kind.length; round++) {
      const unit = this.ambiguousUnit(state);
      if (unit < 0) return;
      roles[unit]!++;
      this.refineRoles(state);
    }
  }

  private ambiguousUnit(state: Knowledge): number {
    const { roles } = this;
    let found = -1;
    for (let rest = state.open; rest > 0; rest &= rest - 1) {
      const unit = lowestOf(rest);
      if (found >= 0 && roles[unit]! >= roles[found]!) continue;
      for (let later = rest & (rest - 1); later > 0; later &= later - 1) {
        if (roles[lowestOf(later)] === roles[unit] && !inSameSets(state, unit, lowestOf(later))) found = unit;
      }
    }
    return found;
  }

  private refineRoles({ positives }: Knowledge): void {
    const { roles, refined } = this;
    for (let pass = 0; pass < 2; pass++) {
      for (let unit = 0; unit < roles.length; unit++) refined[unit] = scramble(roles[unit]!);
      for (const set of positives) {
        let total = 0;
        for (let rest = set; rest > 0; rest &= rest - 1) total = (total + roles[lowestOf(rest)]!) | 0;
        const role = scramble(scramble(total));
        for (let rest = set; rest > 0; rest &= rest - 1) refined[lowestOf(rest)]! += role;
      }
      for (let unit = 0; unit < roles.length; unit++) roles[unit] = scramble(refined[unit]!);
    }
  }
}

/** Units with equal risks of which this holds are twins. */
function inSameSets({ positives }: Knowledge, a: number, b: number): boolean {
  for (const set of positives) if (((set >> a) ^ (set >> b)) & 1) return false;
  return true;
}
