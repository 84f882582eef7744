// Replays a certificate against a problem. The certificate is untrusted data, fresh from JSON.parse.
import { Rejection, Theorem } from "@gpta/kernel";
import { problemLimits } from "../limits.js";
import type { ParsedProblem } from "../problem.js";
import { ProblemError, TranslationError } from "../source.js";
import type { Proposition } from "../tree/tree.js";
import { translate } from "./translate.js";
import type { Form, Instance, Plan, ProblemCertificate, Translation } from "./types.js";

const FORMAT: ProblemCertificate["format"] = "gpta-problem-certificate";
const FORMS: readonly Form[] = ["polynomial", "positive", "cleared", "reciprocals"];

/** A value, and the path that names it in a rejection. */
interface At {
  readonly value: unknown;
  readonly path: string;
}

function malformed({ path }: At, expected: string): never {
  throw new Rejection("malformed", path, `expected ${expected}`);
}

function field(at: At, key: string | number): At {
  if (typeof at.value !== "object" || at.value === null) malformed(at, "an object");
  return { value: Reflect.get(at.value, key), path: `${at.path}.${key}` };
}

function list<T>(at: At, item: (at: At) => T): T[] {
  const most = problemLimits.index;
  if (!Array.isArray(at.value) || at.value.length > most) malformed(at, `a list of at most ${most} items`);
  return Array.from(at.value, (_, i) => item(field(at, i)));
}

function integer(at: At): number {
  const isSmall = Number.isInteger(at.value) && Math.abs(Number(at.value)) <= 2 * problemLimits.index;
  return isSmall ? Number(at.value) : malformed(at, "a small whole number");
}

const text = (at: At): string => (typeof at.value === "string" ? at.value : malformed(at, "a string"));
const instance = (at: At): Instance => [integer(field(at, 0)), integer(field(at, 1)), integer(field(at, 2))];

function plan(at: At): Plan {
  const form =
    FORMS.find((one) => one === field(at, "form").value) ?? malformed(field(at, "form"), FORMS.join(" or "));
  const plain = {
    form,
    instances: list(field(at, "instances"), instance),
    hints: list(field(at, "hints"), integer),
  };
  const induction = field(at, "induction");
  if (induction.value === undefined) return plain;
  const [from, state] = [integer(field(induction, "from")), list(field(induction, "state"), text)];
  return { ...plain, induction: { from, state, instances: list(field(induction, "instances"), instance) } };
}

/** A proposition, what a certificate's plan makes of it, and the kernel's certificate for that, not yet checked. */
export interface PlannedProof {
  readonly proposition: Proposition;
  readonly translation: Translation;
  readonly certificate: unknown;
}

/** Follows the plans of a {@link ProblemCertificate}, or throws a `Rejection`. This checks no proof. */
export function translationsOf(problem: ParsedProblem, certificate: unknown): PlannedProof[] {
  const at: At = { value: certificate, path: "certificate" };
  if (field(at, "format").value !== FORMAT)
    malformed(field(at, "format"), `${FORMAT}, since the problem is not polynomial`);
  if (field(at, "version").value !== 1) malformed(field(at, "version"), "1");
  if (problem.format !== "plain")
    malformed(field(at, "format"), "gpta-certificate, since the problem is not a plain one");
  const goals = list(field(at, "goals"), (goal) => goal);
  const { propositions } = problem;
  if (goals.length !== propositions.length) {
    throw new Rejection(
      "hole",
      "certificate.goals",
      `${propositions.length} goals have ${goals.length} proofs`,
    );
  }
  return propositions.map((proposition, i) => {
    const planned = field(goals[i]!, "plan");
    try {
      return {
        proposition,
        translation: translate(proposition, plan(planned)),
        certificate: field(goals[i]!, "certificate").value,
      };
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      const isLimit = error instanceof TranslationError && error.kind === "limit";
      throw new Rejection(isLimit ? "limit" : "malformed", planned.path, error.message);
    }
  });
}

/**
 * Checks that a certificate proves every goal of a problem, or throws a `Rejection`. A certificate of the kernel's
 * gives one theorem, and a {@link ProblemCertificate} one for each `show` line.
 */
export function checkCertificate(problem: ParsedProblem, certificate: unknown): Theorem[] {
  const hasPlans = field({ value: certificate, path: "certificate" }, "format").value === FORMAT;
  if (problem.expanded && !hasPlans) return [new Theorem(problem.expanded, certificate)];
  return translationsOf(problem, certificate).map(({ proposition, translation, certificate }) => {
    try {
      return new Theorem(translation.statement, certificate);
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      const cause = error.message.slice(`${error.step}: `.length);
      throw new Rejection(error.kind, `line ${proposition.line} > ${error.step}`, cause);
    }
  });
}
