// Keeps the inequalities that are true so far consistent as linear constraints on the monomials.
import type { Literal } from "@gpta/kernel";
import { cached } from "@gpta/support";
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

interface Inequality {
  readonly limit: Limit;
  /** The opposite limits of the same variable that clash with this one, with their lemma once it was needed. */
  readonly rivals: { readonly limit: Limit; lemma?: Clause }[];
}

function lemmaOf(clash: Clash<Limit>): Clause {
  return denial(
    clash.map(({ limit }) => limit.atom.literal),
    () => inWholeNumbers(sumOf(clash, (atom) => ({ square: UNIT, facts: [atom] }))),
  );
}

export class LinearTheory {
  readonly relaxation: Relaxation<LiteralAtom> = new Relaxation();
  readonly #assignment: Assignment;
  readonly #inequalities: Map<Literal, Inequality> = new Map();
  /** The same, for each of the simplex's variables. */
  readonly #byVariable: Map<number, Inequality[]> = new Map();
  /** A conflict that comes again has the same lemma, so that the certificate proves it once. */
  readonly #conflicts: Map<string, Clause> = new Map();
  /** For each literal of the trail that has been read, the simplex's mark before it. */
  readonly #marks: number[] = [];

  constructor(assignment: Assignment) {
    this.#assignment = assignment;
  }

  add(atom: LiteralAtom): void {
    const limit = this.relaxation.limitsOf(atom)[0]!;
    const inequality: Inequality = { limit, rivals: [] };
    const others = cached(this.#byVariable, limit.variable, () => []);
    for (const other of others) {
      if (other.limit.side === limit.side || limit.side * orderOfLevels(limit.level, other.limit.level) <= 0)
        continue;
      inequality.rivals.push({ limit: other.limit });
      other.rivals.push({ limit });
    }
    others.push(inequality);
    this.#inequalities.set(atom.literal, inequality);
  }

  /** Whether an inequality holds at the present values; undefined for any other literal. */
  holds(literal: Literal): boolean | undefined {
    const inequality = this.#inequalities.get(literal);
    return inequality && this.relaxation.simplex.meets(inequality.limit);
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
      const inequality = this.#inequalities.get(trail[this.#marks.length]!);
      const before = simplex.mark;
      this.#marks.push(before);
      if (inequality === undefined) continue;
      const clash = simplex.impose(inequality.limit);
      if (clash) return this.#conflict(clash);
      if (simplex.mark > before) this.#denyRivals(inequality);
    }
    return undefined;
  }

  /** A conflict, if the limits cannot all hold. */
  async check(clock: Clock): Promise<Clause | undefined> {
    const clash = await this.relaxation.simplex.solve(clock);
    return clash && this.#conflict(clash);
  }

  #denyRivals({ limit, rivals }: Inequality): void {
    for (const rival of rivals) {
      const { literal } = rival.limit.atom;
      if (this.#assignment.valueOf(literal) !== 0) continue;
      rival.lemma ??= lemmaOf([limit, rival.limit].map((one) => ({ limit: one, weight: 1n })));
      this.#assignment.force(-literal, rival.lemma);
    }
  }

  #conflict(clash: Clash<Limit>): Clause {
    const literals = clash.map(({ limit }) => limit.atom.literal);
    return cached(this.#conflicts, literals.sort((a, b) => a - b).join(), () => lemmaOf(clash));
  }
}
