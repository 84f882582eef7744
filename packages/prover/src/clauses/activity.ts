// Which proposition to decide next: the one that took part in the most recent conflicts.

/** How much more each conflict counts than the one before. */
const GROWTH: number = 1.05;
const RESCALE_AT: number = 1e100;

/** A binary heap of propositions, the most active first. */
export class Activity {
  readonly #scores: number[] = [];
  readonly #heap: number[] = [];
  /** Each proposition's place in the heap, or −1. */
  readonly #places: number[] = [];
  #increment: number = 1;

  /** Makes a proposition a candidate, for the first time or again. */
  offer(proposition: number): void {
    while (this.#scores.length <= proposition) {
      this.#scores.push(0);
      this.#places.push(-1);
    }
    if (this.#places[proposition]! < 0) this.#rise(proposition, this.#heap.length);
  }

  bump(proposition: number): void {
    this.#scores[proposition]! += this.#increment;
    const place = this.#places[proposition]!;
    if (place >= 0) this.#rise(proposition, place);
  }

  /** Lets all earlier bumps count for less. */
  decay(): void {
    this.#increment *= GROWTH;
    if (this.#increment < RESCALE_AT) return;
    this.#increment /= RESCALE_AT;
    for (let i = 1; i < this.#scores.length; i++) this.#scores[i]! /= RESCALE_AT;
  }

  take(): number | undefined {
    const [top] = this.#heap;
    if (top === undefined) return undefined;
    const last = this.#heap.pop()!;
    this.#places[top] = -1;
    if (last !== top) this.#sink(last);
    return top;
  }

  #put(proposition: number, place: number): void {
    this.#heap[place] = proposition;
    this.#places[proposition] = place;
  }

  #scoreAt(place: number): number {
    return place < this.#heap.length ? this.#scores[this.#heap[place]!]! : -1;
  }

  #rise(proposition: number, from: number): void {
    let place = from;
    while (place > 0) {
      const parent = (place - 1) >> 1;
      if (this.#scoreAt(parent) >= this.#scores[proposition]!) break;
      this.#put(this.#heap[parent]!, place);
      place = parent;
    }
    this.#put(proposition, place);
  }

  #sink(proposition: number): void {
    let place = 0;
    for (;;) {
      const left = 2 * place + 1;
      const child = this.#scoreAt(left + 1) > this.#scoreAt(left) ? left + 1 : left;
      if (this.#scoreAt(child) <= this.#scores[proposition]!) break;
      this.#put(this.#heap[child]!, place);
      place = child;
    }
    this.#put(proposition, place);
  }
}
