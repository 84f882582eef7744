// The check that ends in a theorem of the kernel.

import type { Doubt, NoAnswer } from "@gpta/decide";
import type { Point } from "@gpta/smt";
import { plural } from "@gpta/support";
import type { Example } from "../report.js";
import { type Check, type Evidence, fault, type Provable } from "./check.js";

/** How a {@link proofCheck} turns a failing goal into a counterexample, and checks a stored one. */
export interface ProofOptions<E extends Example> {
  /**
   * The counterexample that a point makes, if the goal at this index fails there. Undefined means that the goal
   * is only a step of the proof, whose failure refutes nothing.
   */
  counterexampleAt?(goal: number, point: Point): E | undefined;
  rework?: Check<E>["rework"];
}

/** The evidence of a query that z3 did not answer. */
export function noAnswer(name: string, { cause, reason }: NoAnswer): Evidence<never> {
  return {
    status: "unknown",
    checkedBy: [],
    reason: `${name}: ${reason}`,
    ...(cause === "timeout" && { timedOut: true }),
  };
}

function doubted({ doubt, reason }: { doubt: Doubt; reason: string }): Evidence<never> {
  switch (doubt.kind) {
    case "no-answer":
      return noAnswer(doubt.at.name, doubt.z3);
    case "step-fails":
      return fault(`${doubt.at.name}: z3 finds this step false`);
    case "disagreement":
      return fault(`z3 and the kernel disagree: z3 refutes ${doubt.at?.name}, and the kernel accepts it`);
    case "uncertified": {
      const { kernel } = doubt;
      const cause = kernel.kind === "rejected" ? kernel.rejection.message : "there is no certificate";
      return fault(`z3 and the kernel disagree: z3 proves every step, and the kernel says: ${cause}`);
    }
    default:
      return fault(reason);
  }
}

/** A proof for all values and every n. z3 decides each obligation, the kernel replays the certificate, and both must agree. */
export function proofCheck<E extends Example>(
  what: string,
  provable: Provable,
  options: ProofOptions<E> = {},
): Check<E> {
  const { rules, goals } = provable.statement;
  const count = rules.length + goals.length;
  return {
    what,
    provables: () => [provable],
    rework: options.rework,
    async run(context) {
      const verdict = await context.prove(provable);
      switch (verdict.status) {
        case "proved":
          return {
            status: "proved",
            checkedBy: verdict.checkedBy,
            extent: plural(count, "obligation"),
          };
        case "refuted": {
          const { at, checkedBy } = verdict;
          const counterexample = options.counterexampleAt?.(at.index - rules.length, verdict.counterexample);
          return counterexample
            ? { status: "refuted", checkedBy, counterexample }
            : fault(`${at.name}: z3 finds this step false`);
        }
        case "vacuous":
          return fault(`${verdict.at?.name}: the hypotheses contradict each other`);
        case "unknown":
          return doubted(verdict);
      }
    },
  };
}
