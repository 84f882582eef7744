// The usual search takes the first form that works. Tests of the exports ask for a certain one here.
import { and, type Invariant } from "@gpta/kernel";
import { findCertificate } from "@gpta/prover";
import { type GoalOptions, type ParsedProblem, translateGoal, translateInduction } from "@gpta/syntax";

/** A certificate for a problem's one goal, as JSON. The invariant of a "for all n" is what the goal states. */
export async function certificateInForm(problem: ParsedProblem, form: GoalOptions["form"]): Promise<unknown> {
  const proposition = problem.propositions[0]!;
  const induction = proposition.goal.forAll && translateInduction(proposition, { form });
  const { plan, statement } = induction ?? translateGoal(proposition, { form });
  const invariants: Invariant[] = [];
  if (induction) {
    invariants.push({
      relation: induction.relation,
      parameters: induction.parameters.map(({ variable }) => variable),
      holds: and(...induction.candidates.map(({ formula }) => formula)),
    });
  }
  const certificate = await findCertificate(statement, { invariants, timeoutSeconds: 150 });
  return JSON.parse(
    JSON.stringify({ format: "gpta-problem-certificate", version: 1, goals: [{ plan, certificate }] }),
  );
}
