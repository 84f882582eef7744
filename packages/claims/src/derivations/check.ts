import type { Rule } from "@gpta/kernel";
import { withCommas } from "@gpta/support";
import { fault, type Sizes, span } from "@gpta/verify/checks";
import type { Check } from "../evidence/check.js";
import { Derivation, Mismatch } from "./derivation.js";

const PROCEDURES_AT_A_TIME: number = 200;

/** Checks that rules derive real procedures. `derive` yields once for each that it has derived, or throws a {@link Mismatch}. */
export function derivationCheck(
  what: string,
  rules: () => readonly Rule[],
  due: Sizes,
  derive: (derivation: Derivation, n: number) => Iterator<void>,
): Check {
  return {
    what,
    sizes: due,
    async run(context) {
      const derivation = new Derivation(rules());
      const sizes = context.sizes(due);
      let count = 0;
      try {
        for (const n of sizes) {
          const steps = derive(derivation, n);
          const someMore = (): boolean => {
            for (let i = 0; i < PROCEDURES_AT_A_TIME; i++, count++) if (steps.next().done) return false;
            return true;
          };
          while (await context.work(someMore));
        }
        const unused = derivation.unused();
        if (unused.length > 0 && sizes.at(-1)! >= due.usual) {
          throw new Mismatch(`there is no witness for the rule ${unused.join(", ")}`);
        }
      } catch (error) {
        if (!(error instanceof Mismatch)) throw error;
        return fault(error.message);
      }
      const extent = `${withCommas(count)} procedures, ${span(sizes)}`;
      return { status: "tested", checkedBy: ["enumeration", "exact"], extent, notes: derivation.witnesses() };
    },
  };
}

/** Throws a {@link Mismatch} unless the condition holds. */
export function insist(condition: boolean, otherwise: string): void {
  if (!condition) throw new Mismatch(otherwise);
}
