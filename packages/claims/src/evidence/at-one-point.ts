// Checks that work one chosen vector through, exactly.
import { Fraction } from "@gpta/core";
import { fault } from "@gpta/verify/checks";
import { BY_ENUMERATION, type Check, type Evidence } from "./check.js";
import { example, probabilitiesOf } from "./examples.js";

/** Works a vector through, and says whether it is the example that it should be. */
type Attempt = (p: readonly Fraction[]) => {
  readonly isExample: boolean;
  readonly worked: readonly string[];
};

function atOnePoint(
  kind: "witness" | "counterexample",
  what: string,
  point: readonly string[],
  attempt: Attempt,
): Check {
  return {
    what,
    async run(context): Promise<Evidence> {
      const p = point.map((x) => new Fraction(x));
      const { isExample, worked } = await context.work(() => attempt(p));
      if (!isExample) return fault(`the ${kind} fails. ${worked.join(" ")}`);
      const status = kind === "witness" ? "proved" : "refuted";
      return { status, checkedBy: BY_ENUMERATION, [kind]: example(p, ...worked) };
    },
    rework(stored) {
      const p = probabilitiesOf(stored, point.length);
      const found = p?.length === point.length ? attempt(p) : undefined;
      return found?.isExample ? found.worked : undefined;
    },
  };
}

/** Proves a claim that says "there is". */
export function witnessed(what: string, witness: readonly string[], attempt: Attempt): Check {
  return atOnePoint("witness", what, witness, attempt);
}

/** Refutes a claim by a counterexample that is known in advance. */
export function refutedAt(what: string, counterexample: readonly string[], attempt: Attempt): Check {
  return atOnePoint("counterexample", what, counterexample, attempt);
}
