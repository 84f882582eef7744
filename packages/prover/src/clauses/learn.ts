// From a conflict, a short clause that would have prevented it.
import type { Literal } from "@gpta/kernel";
import type { Assignment } from "./assignment.js";
import type { Clause } from "./clause.js";

/** How far back a literal is traced to see whether the others imply it. */
const DEEPEST_TRACE: number = 40;

/**
 * The conflict must have a literal of the present level. So has the result, as its first and as the only one;
 * its second is of the next highest level. `involved` has the propositions that were met on the way.
 */
export function learn(conflict: Clause, assignment: Assignment): { clause: Clause; involved: Set<number> } {
  const { trail, levels, reasons } = assignment;
  const involved = new Set<number>();
  const earlier: Literal[] = [];
  let open = 0;
  let place = trail.length;
  // Replace literals of this level by their reasons, latest first, until one is left.
  for (let clause = conflict; ; clause = reasons[Math.abs(trail[place]!)]!) {
    for (const literal of clause.literals) {
      const proposition = Math.abs(literal);
      if (involved.has(proposition) || levels[proposition] === 0) continue;
      involved.add(proposition);
      if (levels[proposition] === assignment.level) open++;
      else earlier.push(literal);
    }
    do place--;
    while (!involved.has(Math.abs(trail[place]!)));
    if (--open === 0) break;
  }
  const needed = withoutImplied(earlier, assignment);
  needed.sort((a, b) => levels[Math.abs(b)]! - levels[Math.abs(a)]!);
  const literals = [-trail[place]!, ...needed];
  const hints = hintsFor(literals, conflict, assignment);
  return { clause: { literals, origin: { by: "propagation", hints } }, involved };
}

/** Drops each literal that is false whenever the others are. */
function withoutImplied(literals: readonly Literal[], { levels, reasons }: Assignment): Literal[] {
  const settled = new Map(literals.map((literal) => [Math.abs(literal), true]));
  function isForced(proposition: number, depth: number): boolean {
    const reason = reasons[proposition];
    if (reason === undefined || depth > DEEPEST_TRACE) return false;
    return reason.literals.every((literal) => {
      const cause = Math.abs(literal);
      if (cause === proposition || levels[cause] === 0) return true;
      if (!settled.has(cause)) settled.set(cause, isForced(cause, depth + 1));
      return settled.get(cause);
    });
  }
  return literals.filter((literal) => !isForced(Math.abs(literal), 0));
}

/** The clauses that lead from the literals' being false to the conflict, in order. */
function hintsFor(literals: readonly Literal[], conflict: Clause, { reasons, places }: Assignment): Clause[] {
  const seen = new Set(literals.map(Math.abs));
  const forced: number[] = [];
  const pending = [conflict];
  for (const clause of pending) {
    for (const literal of clause.literals) {
      const proposition = Math.abs(literal);
      if (seen.has(proposition)) continue;
      seen.add(proposition);
      forced.push(proposition);
      pending.push(reasons[proposition]!);
    }
  }
  forced.sort((a, b) => places[a]! - places[b]!);
  return [...forced.map((proposition) => reasons[proposition]!), conflict];
}
