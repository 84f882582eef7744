// Keeps the comparisons that are true so far consistent as linear constraints on the monomials.
import type { Literal } from "@gpta/kernel";
import { UNIT } from "../arithmetic/algebra.js";
import type { Clock } from "../clock.js";
import { orderOfLevels } from "../linear/level.js";
import { type AtomLimit, Relaxation, sumOf } from "../linear/relaxation.js";
import type { Clash } from "../linear/simplex.js";
import { inWholeNumbers } from "../systems/system.js";
import type { Assignment } from "./assignment.js";
import { type Clause, denial } from "./clause.js";
import type { LiteralAtom } from "./propositions.js";

type Limit = AtomLimit<LiteralAtom>;

export class LinearTheory {
  readonly relaxation: Relaxation<LiteralAtom> = new Relaxation();
  readonly #assignment: Assignment;
  readonly #limits: Map<Literal, readonly Limit[]> = new Map();
  /** For each of the simplex's variables, all the limits that literals can set. */
  readonly #rivals: Map<number, Limit[]> = new Map();
  readonly #lemmas: Map<string, Clause> = new Map();
  /** For each literal of the trail that has been read, the simplex's mark before it. */
  readonly #marks: number[] = [];

  constructor(assignment: Assignment) {
    this.#assignment = assignment;
  }

  add(atom: LiteralAtom): void {
    const limits = this.relaxation.limitsOf(atom);
    this.#limits.set(atom.literal, limits);
    const { variable } = limits[0]!;
    if (!this.#rivals.has(variable)) this.#rivals.set(variable, []);
    this.#rivals.get(variable)!.push(...limits);
  }

  /** Whether a comparison holds at the present values; undefined for any other literal. */
  holds(literal: Literal): boolean | undefined {
    return this.#limits.get(literal)?.every((limit) => this.relaxation.simplex.meets(limit));
  }

  /** Forgets what is no longer on the trail. */
  backtrack(): void {
    const { length } = this.#assignment.trail;
    if (length >= this.#marks.length) return;
    this.relaxation.simplex.undo(this.#marks[length]!);
    this.#marks.length = length;
  }

  /** Reads the new part of the trail, and denies each literal that one of its limits rules out. */
  propagate(): Clause | undefined {
    const { simplex } = this.relaxation;
    const { trail } = this.#assignment;
    while (this.#marks.length < trail.length) {
      const literal = trail[this.#marks.length]!;
      const before = simplex.mark;
      this.#marks.push(before);
      for (const limit of this.#limits.get(literal) ?? []) {
        const clash = simplex.impose(limit);
        if (clash) return this.#lemma(clash);
        if (simplex.mark > before) this.#denyRivals(limit);
      }
    }
    return undefined;
  }

  /** A conflict, if the limits cannot all hold. */
  async check(clock: Clock): Promise<Clause | undefined> {
    const clash = await this.relaxation.simplex.solve(clock);
    return clash && this.#lemma(clash);
  }

  #denyRivals(limit: Limit): void {
    for (const rival of this.#rivals.get(limit.variable)!) {
      const { literal } = rival.atom;
      if (rival.side === limit.side || this.#assignment.valueOf(literal) !== 0) continue;
      if (limit.side * orderOfLevels(limit.level, rival.level) <= 0) continue;
      this.#assignment.force(
        -literal,
        this.#lemma([limit, rival].map((one) => ({ limit: one, weight: 1n }))),
      );
    }
  }

  #lemma(clash: Clash<Limit>): Clause {
    const literals = clash.map(({ limit }) => limit.atom.literal);
    const key = literals.sort((a, b) => a - b).join();
    if (!this.#lemmas.has(key)) {
      const derive = () => inWholeNumbers(sumOf(clash, (atom) => ({ square: UNIT, facts: [atom] })));
      this.#lemmas.set(key, denial(literals, derive));
    }
    return this.#lemmas.get(key)!;
  }
}
