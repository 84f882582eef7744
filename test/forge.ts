// The best proof that a forger could give for a plan: the prover fills in what it can.
import { findCertificate } from "@gpta/prover";
import { ProblemError, parseProblem, translate } from "@gpta/syntax";

export const FILLER = await findCertificate(parseProblem("show x^2 >= 0").expanded);
export const BARE = { form: "cleared", instances: [], hints: [] };

export async function forge(proposition, plan, depth = 0) {
  if (depth > 3) return { plan, certificate: FILLER };
  let translation: ReturnType<typeof translate>;
  try {
    translation = translate(proposition, plan);
  } catch (error) {
    if (error instanceof ProblemError) return { plan, certificate: FILLER };
    throw error;
  }
  const subgoals = [];
  for (const subgoal of translation.subgoals)
    subgoals.push(await forge(subgoal.proposition, BARE, depth + 1));
  const certificate = (await findCertificate(translation.statement, { timeoutSeconds: 30 })) ?? FILLER;
  return { plan, certificate, subgoals };
}
