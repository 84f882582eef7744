// Refutes facts with many cases. The solver proposes a case that linear arithmetic allows, and each proposal is
// answered with lemmas that rule it out, and with it all the cases that fail for the same reason.
import { type Fact, type Literal, withinLimits } from "@gpta/kernel";
import { monomialOf } from "../arithmetic/algebra.js";
import { type Monomial, splitMonomial } from "../arithmetic/monomials.js";
import { refuteConjunction } from "../cases/conjunction.js";
import { citedBy, type Derivation } from "../cases/derivation.js";
import { refuteByIntervals, unlessTooLarge } from "../cases/exact.js";
import { holdsAt, type Point, Satisfiable } from "../cases/sample.js";
import type { Clock } from "../clock.js";
import { linearContradiction } from "../linear/decide.js";
import { Projector } from "../projection/projector.js";
import { eliminate } from "../systems/eliminate.js";
import type { Assignment } from "./assignment.js";
import { type Clause, denial } from "./clause.js";
import { ProductLemmas } from "./products.js";
import { type LiteralAtom, Propositions } from "./propositions.js";
import { ancestry, type Resolution } from "./resolution.js";
import { Solver } from "./solver.js";

/** How often tangents may answer a proposal before the slow methods have their turn. */
const MOST_TANGENT_ROUNDS: number = 8;

type Method = (atoms: readonly LiteralAtom[], values: Point) => Promise<Clause[]>;

/** Throws {@link Satisfiable} if it comes upon a point where the facts all hold. */
export async function refuteByClauses(facts: readonly Fact[], clock: Clock): Promise<Resolution | undefined> {
  const propositions = new Propositions();
  const roots: Literal[] = [];
  for (const fact of facts) {
    await clock.tick();
    roots.push(propositions.literalOf(fact));
  }
  const solver = new Solver(propositions);
  const productLemmas = new ProductLemmas(propositions);
  const projector = new Projector(propositions, solver.assignment);
  let tangentRounds = 0;

  /** Each gives lemmas that rule out a proposal, or none. The one that did so last is asked first. */
  let methods: Method[] = [
    (atoms) => lemmasByElimination(atoms, clock),
    async (atoms, values) => {
      const result = (await projector.project(atoms, values, clock)) ?? [];
      if (!Array.isArray(result)) throw new Satisfiable(result);
      return result;
    },
  ];

  async function answerProposal(): Promise<Clause[]> {
    const atoms = neededAtoms(roots, propositions, solver.assignment);
    const values = solver.solution();
    if (withinLimits(() => atoms.every((atom) => holdsAt(atom, values)))) throw new Satisfiable(values);
    const products = productsIn(atoms);
    const signs = productLemmas.signs(products, values);
    if (signs.length > 0) return signs;
    for (const method of methods) {
      const lemmas = await method(atoms, values);
      if (lemmas.length === 0) continue;
      methods = [method, ...methods.filter((other) => other !== method)];
      return lemmas;
    }
    const tangents = tangentRounds++ < MOST_TANGENT_ROUNDS ? productLemmas.tangents(products, values) : [];
    if (tangents.length > 0) return tangents;
    const slow = await refuteConjunction(atoms, clock);
    return slow ? [lemmaOf(slow, atoms)] : [];
  }

  const given = roots.map((literal, fact): Clause => ({ literals: [literal], origin: { by: "fact", fact } }));
  for (let clauses = given; clauses.length > 0; clauses = await answerProposal()) {
    const contradiction = await solver.solve(clauses, clock);
    if (contradiction) return { propositions, clauses: ancestry(contradiction) };
  }
  return undefined;
}

/** Puts in what the equations define, and tries linear arithmetic and intervals on what is left. */
async function lemmasByElimination(atoms: readonly LiteralAtom[], clock: Clock): Promise<Clause[]> {
  const derivation = await unlessTooLarge(async () => {
    const system = await eliminate(atoms, clock);
    return (await linearContradiction(system, clock)) ?? refuteByIntervals(system, clock);
  });
  return derivation ? [lemmaOf(derivation, atoms)] : [];
}

function lemmaOf(derivation: Derivation, atoms: readonly LiteralAtom[]): Clause {
  const cited = citedBy(derivation);
  return denial(
    atoms.flatMap((atom) => (cited.has(atom) ? atom.literal : [])),
    () => derivation,
  );
}

/** True comparisons that are enough to make the roots true. Of a disjunction, the part that became true first. */
function neededAtoms(
  roots: readonly Literal[],
  propositions: Propositions,
  assignment: Assignment,
): LiteralAtom[] {
  const needed = new Set(roots);
  const place = (literal: Literal): number =>
    needed.has(literal) ? -1 : assignment.places[Math.abs(literal)]!;
  for (const literal of needed) {
    const meaning = propositions.meanings[Math.abs(literal) - 1]!;
    if (meaning.kind !== "and") continue;
    if (literal > 0) {
      for (const part of meaning.of) needed.add(part);
    } else {
      const reasons = meaning.of.map((part) => -part).filter((part) => assignment.valueOf(part) > 0);
      needed.add(reasons.reduce((a, b) => (place(b) < place(a) ? b : a)));
    }
  }
  return [...needed].flatMap((literal) => propositions.atomOf(literal) ?? []);
}

/** The monomials of degree 2 or more, and those among their factors. */
function productsIn(atoms: readonly LiteralAtom[]): Monomial[] {
  const monomials = new Set(atoms.flatMap(({ polynomial }) => polynomial.terms.map(monomialOf)));
  for (const monomial of monomials) {
    if (monomial.length > 1) for (const factor of splitMonomial(monomial)) monomials.add(factor);
  }
  return [...monomials].filter(({ length }) => length > 1);
}
