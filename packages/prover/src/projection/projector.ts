// Keeps the order of the variables from one projection to the next, so that their conclusions meet.
import { cached } from "@gpta/support";
import { highestPowers } from "../arithmetic/algebra.js";
import { unlessTooLarge } from "../cases/exact.js";
import type { Point } from "../cases/sample.js";
import type { Assignment } from "../clauses/assignment.js";
import type { Clause } from "../clauses/clause.js";
import type { LiteralAtom, Propositions } from "../clauses/propositions.js";
import type { Clock } from "../clock.js";
import { Projection } from "./projection.js";
import { variablesOf } from "./stage.js";

const MOST_ORDERS: number = 4;

/** Variables of a high degree, or with many neighbours, come first. So they are the last to cancel. */
function firstOrder(atoms: readonly LiteralAtom[]): string[] {
  const powers = highestPowers(atoms.map(({ polynomial }) => polynomial));
  const neighbours = new Map<string, Set<string>>();
  for (const variables of atoms.map(variablesOf)) {
    for (const variable of variables) {
      const known = cached(neighbours, variable, () => new Set());
      for (const other of variables) known.add(other);
    }
  }
  return [...powers.keys()].sort(
    (a, b) => powers.get(b)! - powers.get(a)! || neighbours.get(b)!.size - neighbours.get(a)!.size,
  );
}

export class Projector {
  #order: readonly string[] | undefined;

  constructor(
    private readonly propositions: Propositions,
    private readonly assignment: Assignment,
  ) {}

  /** As {@link Projection.run}. A variable at which it gets stuck is moved to the front for another try. */
  async project(
    atoms: readonly LiteralAtom[],
    start: Point,
    clock: Clock,
  ): Promise<Clause[] | Point | undefined> {
    this.#order ??= firstOrder(this.propositions.meanings.filter((meaning) => meaning.kind !== "and"));
    for (let tries = 0; tries < MOST_ORDERS; tries++) {
      const projection: Projection = new Projection(this.#order, this.propositions, this.assignment);
      const result = await unlessTooLarge(() => projection.run(atoms, start, clock));
      const { stuckAt } = projection;
      if (result !== undefined || stuckAt === undefined || stuckAt === this.#order[0]) return result;
      this.#order = [stuckAt, ...this.#order.filter((variable) => variable !== stuckAt)];
    }
    return undefined;
  }
}
