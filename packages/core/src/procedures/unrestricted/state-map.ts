// Finds what is known of a state by a hash, since building a string for each look-up would take much of the search's time.
import { type Knowledge, scramble } from "./knowledge.js";

/** Keys of 30 bits are never boxed. */
const KEY_MASK: number = 2 ** 30 - 1;

function areSame(a: Knowledge, b: Knowledge): boolean {
  if (a.open !== b.open || a.positives.length !== b.positives.length) return false;
  for (let i = 0; i < a.positives.length; i++) if (a.positives[i] !== b.positives[i]) return false;
  return true;
}

export class StateMap<Entry extends Knowledge> {
  private readonly entries: Map<number, Entry> = new Map();

  get(state: Knowledge): Entry | undefined {
    let key = hashOf(state);
    let entry = this.entries.get(key);
    while (entry && !areSame(entry, state)) entry = this.entries.get(++key);
    return entry;
  }

  /** For a state that is not yet there. If another has its key, it takes the next free one. */
  add(entry: Entry): void {
    let key = hashOf(entry);
    while (this.entries.has(key)) key++;
    this.entries.set(key, entry);
  }
}

function hashOf({ open, positives }: Knowledge): number {
  let hash = scramble(open);
  for (const set of positives) hash = scramble(hash ^ set);
  return scramble(hash) & KEY_MASK;
}
