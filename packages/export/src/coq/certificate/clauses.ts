// Coq's checker knows two kinds of clause. The kernel's other two become ordinary proofs here.
import {
  type Clause,
  type Formula,
  factsOf,
  type Literal,
  not,
  Polynomial,
  type Proof,
  type Proposition,
  Rational,
} from "@gpta/kernel";

/** Where the facts of a formula start, and those of its negation, among `count` facts. */
interface Places {
  readonly holds: number;
  readonly fails: number;
  readonly count: number;
}

function sum(inequalities: readonly number[], equation?: { fact: number; times: number }): Proof {
  return {
    step: "sum",
    products: inequalities.map((fact) => ({
      weight: new Rational(1n),
      square: Polynomial.constant(1),
      facts: [fact],
    })),
    multiples: equation ? [{ fact: equation.fact, times: Polynomial.constant(equation.times) }] : [],
  };
}

const swapped = ({ holds, fails, count }: Places): Places => ({ holds: fails, fails: holds, count });

/** A proof that a formula does not both hold and fail. */
function contradiction(formula: Formula, places: Places): Proof {
  if (formula.kind === "not") return contradiction(formula.of, swapped(places));
  const { holds, fails, count } =
    formula.kind === "or" || (formula.kind === "compare" && formula.is === "!=") ? swapped(places) : places;
  if (formula.kind === "compare") {
    if (formula.is !== "=" && formula.is !== "!=") return sum([holds, fails]);
    return {
      step: "cases",
      fact: fails,
      cases: [1, -1].map((times) => sum([count], { fact: holds, times })),
    };
  }
  let next = holds;
  const cases = formula.of.map((written) => {
    const part = formula.kind === "and" ? written : not(written);
    const start = next;
    next += factsOf(part).length;
    return contradiction(part, { holds: start, fails: count, count: count + factsOf(part, false).length });
  });
  return { step: "cases", fact: fails, cases };
}

/** The facts of a `resolution` step, and what its literals stand for. */
export interface Table {
  readonly count: number;
  readonly propositions: readonly Proposition[];
  formulaOf(literal: Literal): Formula;
}

/** Where the facts of each literal's negation start, and last, the number of all facts. */
export function startsOf(literals: readonly Literal[], { count, formulaOf }: Table): number[] {
  const starts = [count];
  for (const literal of literals) starts.push(starts.at(-1)! + factsOf(formulaOf(literal), false).length);
  return starts;
}

function byDefinition(literals: readonly Literal[], table: Table): Proof {
  const starts = startsOf(literals, table);
  const count = starts.at(-1)!;
  const first = literals[0] ?? 0;
  const proposition = table.propositions[Math.abs(first) - 1];
  if (!proposition || proposition.kind === "compare") return sum([]);
  const parts = proposition.of.map((part) => (first > 0 ? part : -part));
  const placeOf = (part: Literal): number | undefined => starts[literals.indexOf(-part, 1)];
  const factsAgainst = (part: Literal): number => factsOf(table.formulaOf(part), false).length;
  if ((proposition.kind === "and") === first > 0) {
    const cases = parts.map((part) =>
      contradiction(table.formulaOf(part), {
        holds: placeOf(part) ?? 0,
        fails: count,
        count: count + factsAgainst(part),
      }),
    );
    return { step: "cases", fact: table.count, cases };
  }
  let fails = table.count;
  for (const part of parts) {
    const holds = placeOf(part);
    if (holds !== undefined) return contradiction(table.formulaOf(part), { holds, fails, count });
    fails += factsAgainst(part);
  }
  return sum([]);
}

/** A proof from the facts and the negated literals. For a clause that is wrong, it is one that Coq rejects. */
export function proofOfClause(clause: Exclude<Clause, { by: "propagation" }>, table: Table): Proof {
  if (clause.by === "proof") return clause.proof;
  if (clause.by === "definition") return byDefinition(clause.literals, table);
  const count = startsOf(clause.literals, table).at(-1)!;
  return contradiction(table.formulaOf(clause.literals[0] ?? 0), {
    holds: clause.fact,
    fails: table.count,
    count,
  });
}
