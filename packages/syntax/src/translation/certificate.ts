// Replays a certificate against a problem. The certificate is untrusted data, fresh from JSON.parse.
import { Rejection, Theorem } from "@gpta/kernel";
import * as v from "valibot";
import { problemLimits } from "../limits.js";
import type { ParsedProblem } from "../problem.js";
import { ProblemError, TranslationError } from "../source.js";
import type { Proposition } from "../tree/tree.js";
import type { Plan, ProblemCertificate } from "./plan.js";
import type { Translation } from "./record.js";
import { translate } from "./translate.js";

const FORMAT: ProblemCertificate["format"] = "gpta-problem-certificate";

const listOf = <Item extends v.GenericSchema>(item: Item) =>
  v.pipe(v.array(v.unknown()), v.maxLength(problemLimits.index), v.array(item));
const integer = v.pipe(
  v.number(),
  v.integer(),
  v.minValue(-2 * problemLimits.index),
  v.maxValue(2 * problemLimits.index),
);
const natural = v.pipe(integer, v.minValue(0));
const texts = listOf(v.string());
const instances = listOf(v.tuple([integer, integer, integer]));
const name = v.pipe(v.string(), v.regex(/^\P{Cc}{1,200}$/u));
const lemmas = listOf(
  v.strictObject({
    lemma: v.string(),
    with: v.record(v.string(), v.string()),
    index: v.optional(name),
    order: v.optional(natural),
    where: v.optional(v.string()),
    hypotheses: v.optional(v.literal("proved")),
  }),
);
const claim = v.strictObject({
  reals: v.optional(listOf(name)),
  integers: v.optional(listOf(name)),
  forAll: v.optional(listOf(v.strictObject({ index: name, from: natural }))),
  show: v.string(),
});
const inBoth = {
  form: v.picklist(["polynomial", "positive", "cleared", "reciprocals"]),
  instances,
  hints: listOf(integer),
};
const induction = { from: integer, state: texts, instances };

/** By the certificate's version. */
const PLANS: Readonly<Record<1 | 2, v.GenericSchema<unknown, Plan>>> = {
  1: v.pipe(
    v.object({ ...inBoth, induction: v.optional(v.object(induction)) }),
    v.transform((plan): Plan => ({ ...plan, guards: "strict" })),
  ),
  2: v.strictObject({
    ...inBoth,
    guards: v.optional(v.picklist(["proved", "inline"])),
    omit: v.optional(listOf(natural)),
    writeOut: v.optional(natural),
    claims: v.optional(listOf(claim)),
    lemmas: v.optional(lemmas),
    induction: v.optional(
      v.strictObject({ ...induction, index: v.optional(name), lemmas: v.optional(lemmas) }),
    ),
  }),
};

const HEAD = v.object({
  format: v.literal(FORMAT, `expected ${FORMAT}, since the problem is not polynomial`),
  version: v.picklist([1, 2], "expected 1 or 2"),
  goals: listOf(v.unknown()),
});
const PROOF = v.object({
  plan: v.unknown(),
  certificate: v.unknown(),
  subgoals: v.optional(listOf(v.unknown()), []),
});

function decode<T>(schema: v.GenericSchema<unknown, T>, value: unknown, path: string): T {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const place = [path, ...(issue.path ?? []).map(({ key }) => String(key).slice(0, 40))].join(".");
  throw new Rejection("malformed", place, issue.message.slice(0, 200));
}

/** A proposition, what a certificate's plan makes of it, and the kernel's certificate for that, not yet checked. */
export interface PlannedProof {
  readonly proposition: Proposition;
  readonly translation: Translation;
  readonly certificate: unknown;
  /** One for each of the translation's subgoals. */
  readonly subgoals: readonly PlannedProof[];
}

/** Follows the plans of a {@link ProblemCertificate}, or throws a `Rejection`. This checks no proof. */
export function translationsOf(problem: ParsedProblem, certificate: unknown): PlannedProof[] {
  const { version, goals } = decode(HEAD, certificate, "certificate");
  if (problem.format === "statement") {
    throw new Rejection(
      "malformed",
      "certificate.format",
      "expected gpta-certificate, since the problem has rules",
    );
  }
  let plansLeft = problemLimits.plans;

  function follow(
    propositions: readonly Proposition[],
    proofs: readonly unknown[],
    path: string,
    depth: number,
  ): PlannedProof[] {
    if (proofs.length !== propositions.length)
      throw new Rejection("hole", path, `${propositions.length} goals have ${proofs.length} proofs`);
    return propositions.map((proposition, i) => {
      if (--plansLeft < 0 || depth > problemLimits.subgoalDepth)
        throw new Rejection("limit", path, "there are too many subgoals");
      const proof = decode(PROOF, proofs[i], `${path}.${i}`);
      const translation = translateAt(
        proposition,
        decode(PLANS[version], proof.plan, `${path}.${i}.plan`),
        `${path}.${i}.plan`,
      );
      const owed = translation.subgoals.map((subgoal) => subgoal.proposition);
      const subgoals = follow(owed, proof.subgoals, `${path}.${i}.subgoals`, depth + 1);
      return { proposition, translation, certificate: proof.certificate, subgoals };
    });
  }

  return follow(problem.propositions, goals, "certificate.goals", 0);
}

function translateAt(proposition: Proposition, plan: Plan, path: string): Translation {
  try {
    return translate(proposition, plan);
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    const isLimit = error instanceof TranslationError && error.kind === "limit";
    throw new Rejection(isLimit ? "limit" : "malformed", path, error.message);
  }
}

/** The kernel's theorem for a proof, once those for all its subgoals have been checked too. */
function theoremOf({ translation, certificate, subgoals }: PlannedProof, place: string): Theorem {
  for (const [i, subgoal] of subgoals.entries()) theoremOf(subgoal, `${place} > subgoal ${i + 1}`);
  try {
    return new Theorem(translation.statement, certificate);
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    throw new Rejection(
      error.kind,
      `${place} > ${error.step}`,
      error.message.slice(`${error.step}: `.length),
    );
  }
}

/**
 * Checks that a certificate proves every goal of a problem, or throws a `Rejection`. A certificate of the kernel's
 * gives one theorem, and a {@link ProblemCertificate} one for each `show` line.
 */
export function checkCertificate(problem: ParsedProblem, certificate: unknown): Theorem[] {
  const hasPlans = v.is(v.object({ format: v.literal(FORMAT) }), certificate);
  if (problem.expanded && !hasPlans) return [new Theorem(problem.expanded, certificate)];
  return translationsOf(problem, certificate).map((proof) =>
    theoremOf(proof, `line ${proof.proposition.line}`),
  );
}
