// Replays a certificate against a problem. The certificate is untrusted data, fresh from JSON.parse.
import { Rejection, type Statement, Theorem } from "@gpta/kernel";
import * as v from "valibot";
import { problemLimits } from "../limits.js";
import { parsePlain } from "../plain/problem.js";
import type { ParsedProblem } from "../problem.js";
import { ProblemError, Source, TranslationError } from "../source.js";
import type { Proposition } from "../tree/tree.js";
import type { Plan, ProblemCertificate, UsedClaim } from "./plan.js";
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
const USES = v.object({
  uses: v.optional(
    v.pipe(
      v.array(v.unknown()),
      v.maxLength(problemLimits.claims),
      v.array(
        v.strictObject({
          id: v.pipe(v.string(), v.regex(/^[\w-]{1,80}$/)),
          statement: v.string(),
          certificate: v.unknown(),
        }),
      ),
      v.checkItems(({ id }, i, all) => all.findIndex((one) => one.id === id) === i, "a repeated id"),
    ),
    [],
  ),
});

const hasPlans = (certificate: unknown): boolean =>
  v.is(v.object({ format: v.literal(FORMAT) }), certificate);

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

/** A claim of a certificate's `uses`, as it was read, and not yet checked. */
export interface PlannedClaim extends UsedClaim {
  readonly problem: Extract<ParsedProblem, { format: "plain" }>;
  /** Undefined if its certificate is the kernel's own, for `problem.expanded`. */
  readonly proofs: readonly PlannedProof[] | undefined;
}

/** Each plan may apply the `claims`, and no others. */
function followPlans(
  problem: ParsedProblem,
  certificate: unknown,
  claims: readonly PlannedClaim[],
  root: string,
): PlannedProof[] {
  const { version, goals } = decode(HEAD, certificate, root);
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
      const plan = decode(PLANS[version], proof.plan, `${path}.${i}.plan`);
      const translation = rejectingAt(`${path}.${i}.plan`, () => translate(proposition, plan));
      const owed = translation.subgoals.map((subgoal) => subgoal.proposition);
      const subgoals = follow(owed, proof.subgoals, `${path}.${i}.subgoals`, depth + 1);
      return { proposition, translation, certificate: proof.certificate, subgoals };
    });
  }

  const uses = claims.map(({ id, problem: { propositions } }) => ({ id, propositions }));
  const propositions = problem.propositions.map((one) =>
    one.uses || uses.length > 0 ? { ...one, uses } : one,
  );
  return follow(propositions, goals, `${root}.goals`, 0);
}

const ONLY_STRICTLY: string = "it holds only where all the terms of the assumptions are defined";

/** Whether a proof needs the reading of version 1, which asks more of an assumption. */
export const isStrict = ({ translation, subgoals }: PlannedProof): boolean =>
  translation.isStrict || subgoals.some(isStrict);

/**
 * The claims on which a certificate rests, or a `Rejection`. Each may apply only those before it, so none can rest on
 * itself. This checks no proof.
 */
export function claimsUsedBy(certificate: unknown): PlannedClaim[] {
  const claims: PlannedClaim[] = [];
  for (const [i, claim] of (hasPlans(certificate)
    ? decode(USES, certificate, "certificate").uses
    : []
  ).entries()) {
    const path = `certificate.uses.${i}`;
    const problem = rejectingAt(`${path}.statement`, () => {
      const source = new Source(claim.statement, claim.id);
      return source.read(() => parsePlain(source, true));
    });
    const proofs =
      problem.expanded && !hasPlans(claim.certificate)
        ? undefined
        : followPlans(problem, claim.certificate, claims, `${path}.certificate`);
    if (proofs?.some(isStrict)) throw new Rejection("malformed", path, ONLY_STRICTLY);
    claims.push({ ...claim, problem, proofs });
  }
  return claims;
}

/** Follows the plans of a {@link ProblemCertificate}, or throws a `Rejection`. This checks no proof. */
export function translationsOf(problem: ParsedProblem, certificate: unknown): PlannedProof[] {
  return followPlans(problem, certificate, claimsUsedBy(certificate), "certificate");
}

function rejectingAt<T>(path: string, job: () => T): T {
  try {
    return job();
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    const isLimit = error instanceof TranslationError && error.kind === "limit";
    throw new Rejection(isLimit ? "limit" : "malformed", path, error.message);
  }
}

function theoremAt(place: string, statement: Statement, certificate: unknown): Theorem {
  try {
    return new Theorem(statement, certificate);
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    throw new Rejection(
      error.kind,
      `${place} > ${error.step}`,
      error.message.slice(`${error.step}: `.length),
    );
  }
}

/** The kernel's theorem for a proof, once those for all its subgoals have been checked too. */
function theoremOf({ translation, certificate, subgoals }: PlannedProof, place: string): Theorem {
  for (const [i, subgoal] of subgoals.entries()) theoremOf(subgoal, `${place} > subgoal ${i + 1}`);
  return theoremAt(place, translation.statement, certificate);
}

/** The claims on which a certificate rests, once the kernel has checked each of them. It throws a `Rejection`. */
export function checkUsedClaims(certificate: unknown): PlannedClaim[] {
  const claims = claimsUsedBy(certificate);
  for (const { id, problem, certificate, proofs } of claims) {
    if (!proofs) theoremAt(`claim ${id}`, problem.expanded!, certificate);
    for (const [i, proof] of proofs?.entries() ?? []) theoremOf(proof, `claim ${id} > goal ${i + 1}`);
  }
  return claims;
}

/**
 * Checks that a certificate proves every goal of a problem, and every claim that it uses, or throws a `Rejection`. A
 * certificate of the kernel's gives one theorem, and a {@link ProblemCertificate} one for each `show` line.
 */
export function checkCertificate(problem: ParsedProblem, certificate: unknown): Theorem[] {
  if (problem.expanded && !hasPlans(certificate)) return [new Theorem(problem.expanded, certificate)];
  const proofs = followPlans(problem, certificate, checkUsedClaims(certificate), "certificate");
  if (proofs.some(isStrict) && !("isStrict" in problem && problem.isStrict))
    throw new Rejection("malformed", "certificate", ONLY_STRICTLY);
  return proofs.map((proof) => theoremOf(proof, `line ${proof.proposition.line}`));
}
