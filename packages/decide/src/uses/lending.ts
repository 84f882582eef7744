// Lends proved claims to a problem's goals, and puts those on which its proofs rest into its certificate.
import { Rejection } from "@gpta/kernel";
import {
  checkUsedClaims,
  claimsAppliedBy,
  type ParsedProblem,
  type PlannedClaim,
  type ProblemCertificate,
  type UsedClaim,
} from "@gpta/syntax";

const HEAD = { format: "gpta-problem-certificate", version: 2 } as const;

/** A claim after all on which it rests, once the kernel has checked them. None if it rejects one. */
function checked({ id, statement, certificate }: UsedClaim): PlannedClaim[] {
  const { uses = [], ...own } = { ...(certificate as ProblemCertificate) };
  try {
    return checkUsedClaims({ ...HEAD, uses: [uses, { id, statement, certificate: own }].flat() });
  } catch (error) {
    if (error instanceof Rejection) return [];
    throw error;
  }
}

/** The claims that the proofs of one problem may apply. */
export class Lending {
  /** Each claim comes last in its list. */
  readonly #lists: (readonly PlannedClaim[])[] = [];

  /** A claim is left out if the kernel rejects its certificate, or if that gives an earlier id to another statement. */
  constructor(claims: readonly UsedClaim[]) {
    for (const list of claims.map(checked)) {
      const earlier = new Map(this.#lists.flat().map(({ id, statement }) => [id, statement]));
      const agrees = list.every(({ id, statement }) => (earlier.get(id) ?? statement) === statement);
      if (list.length > 0 && agrees) this.#lists.push(list);
    }
  }

  /** The problem, whose goals may apply the claims. Even a polynomial one then needs a plan. */
  lentTo(problem: ParsedProblem): ParsedProblem {
    if (problem.format === "statement" || this.#lists.length === 0) return problem;
    const uses = this.#lists
      .map((list) => list.at(-1)!)
      .map(({ id, problem: { propositions } }) => ({ id, propositions }));
    return {
      ...problem,
      expanded: undefined,
      propositions: problem.propositions.map((one) => ({ ...one, uses })),
    };
  }

  /** The certificate, with each claim on which it rests. */
  completed(certificate: object): object {
    const applied = claimsAppliedBy(certificate);
    const uses = new Map<string, UsedClaim>();
    for (const list of this.#lists.filter((one) => applied.includes(one.at(-1)!.id))) {
      for (const { id, statement, certificate } of list)
        if (!uses.has(id)) uses.set(id, { id, statement, certificate });
    }
    return uses.size > 0 ? { ...certificate, uses: [...uses.values()] } : certificate;
  }
}
