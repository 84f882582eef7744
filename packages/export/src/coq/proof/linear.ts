// In a proof, each index is slope·m + offset, where m counts the steps of the induction from its start.
import { ExportError } from "../errors.js";
import { argument, name, nat, node, print, type Term } from "../term.js";

export const M: Term = name("_m");

export interface Linear {
  readonly slope: number;
  readonly offset: number;
}

const factorial = (n: number): number => (n <= 1 ? 1 : n * factorial(n - 1));

/** The value of a natural number that has no variable. */
export function closedValue(term: Term): number | undefined {
  if (term.op === "name") return undefined;
  const values = term.args.map(closedValue);
  if (values.includes(undefined)) return undefined;
  const [a, b] = values as [number, number];
  const results = {
    nat: () => Number(term.text),
    S: () => a + 1,
    fact: () => factorial(a),
    "nat+": () => a + b,
    "nat-": () => Math.max(a - b, 0),
    "nat*": () => a * b,
    "nat^": () => a ** b,
  };
  return results[term.op as keyof typeof results]();
}

/** Whether the first is at most the second for every m. */
export const isAtMost = (a: Linear, b: Linear): boolean => a.slope <= b.slope && a.offset <= b.offset;

/** An index's linear form, with a proof of it. */
function analyse(term: Term): Linear & { readonly proof: string } {
  const closed = closedValue(term);
  if (closed !== undefined)
    return { slope: 0, offset: closed, proof: `(linear_number _m ${argument(term)})` };
  if (term.op === "name") return { slope: 1, offset: 0, proof: "(linear_variable _m)" };
  const [a, b = a] = term.args.map(analyse) as [
    Linear & { proof: string },
    ...(Linear & { proof: string })[],
  ];
  const both = `${a.proof} ${b.proof}`;
  if (term.op === "S")
    return { slope: a.slope, offset: a.offset + 1, proof: `(linear_successor ${a.proof})` };
  if (term.op === "nat+")
    return { slope: a.slope + b.slope, offset: a.offset + b.offset, proof: `(linear_add ${both})` };
  if (term.op === "nat*" && a.slope * b.slope === 0) {
    const slope = a.slope * b.offset + a.offset * b.slope;
    return { slope, offset: a.offset * b.offset, proof: `(linear_mul ${both} eq_refl)` };
  }
  if (term.op === "nat-" && isAtMost(b, a)) {
    return { slope: a.slope - b.slope, offset: a.offset - b.offset, proof: `(linear_sub ${both} eq_refl)` };
  }
  if (term.op === "nat-" && isAtMost(a, b)) {
    return { slope: 0, offset: 0, proof: `(linear_sub_zero _m (linear_at_most ${both} eq_refl))` };
  }
  throw new ExportError(`the index ${print(term)} is not linear`);
}

export const linearOf: (term: Term) => Linear = analyse;
export const linearProof = (term: Term): string => analyse(term).proof;

export function linearTerm({ slope, offset }: Linear): Term {
  return slope === 0 ? nat(offset) : node("nat+", nat(offset), slope === 1 ? M : node("nat*", nat(slope), M));
}

export const sameIndex = (a: Term, b: Term): string => `(linear_same ${linearProof(a)} ${linearProof(b)})`;
export const indexAtMost = (a: Term, b: Term): string =>
  `(linear_at_most ${linearProof(a)} ${linearProof(b)} eq_refl)`;
