import {
  type Certificate,
  factsOf,
  type Invariant,
  LimitError,
  type Obligation,
  obligations,
  type Proof,
  type Rational,
  Rejection,
  type Statement,
  Theorem,
  variablesOf,
  withWorkLimit,
} from "@gpta/kernel";
import { ZERO } from "./arithmetic/numbers.js";
import { type Route, refuteFacts } from "./cases/cases.js";
import { toProof } from "./cases/derivation.js";
import { findPoint, Satisfiable } from "./cases/sample.js";
import { toResolutionProof } from "./clauses/resolution.js";
import { Clock, TimeUp } from "./clock.js";
import { withShortNames } from "./systems/rename.js";

/** What a search may be told besides the statement. */
export interface SearchOptions {
  /** One for each relation that the statement uses. A plain inequality needs none. */
  readonly invariants?: readonly Invariant[] | undefined;
  /** For the whole statement: 10 unless given. `Infinity` sets no limit. */
  readonly timeoutSeconds?: number | undefined;
  /** Ends the search after so many of its steps, with the reason `timeout`. Unlike the time, this repeats. */
  readonly mostSteps?: number | undefined;
  /** For a caller that knows its obligations: `clauses` suits many products, and `cancel` equations with variable coefficients. */
  readonly route?: Route | undefined;
  /** Ends the search early, with the reason `timeout`. */
  readonly signal?: AbortSignal | undefined;
}

/** A certificate that the kernel has accepted, or where and why the search stopped. */
export type SearchResult =
  | { readonly found: true; readonly certificate: Certificate }
  | {
      readonly found: false;
      /** The first obligation without a proof, such as `rule cons` or `goal main`. */
      readonly obligation: string;
      /** The time ran out, every method failed, or the proof is past the kernel's limits. */
      readonly reason: "timeout" | "exhausted" | "limit";
    }
  | {
      readonly found: false;
      readonly obligation: string;
      readonly reason: "false";
      /** A value for each of the obligation's variables, at which its assumptions hold and its goal does not. */
      readonly counterexample: Readonly<Record<string, Rational>>;
    };

/**
 * Like {@link findCertificate}, but a failure names its obligation and its reason.
 * Throws the kernel's `Rejection` if the invariants do not fit the statement's relations.
 */
export async function searchCertificate(
  statement: Statement,
  { invariants = [], timeoutSeconds = 10, mostSteps, route, signal }: SearchOptions = {},
): Promise<SearchResult> {
  if (!(timeoutSeconds >= 0)) {
    throw new RangeError(`timeoutSeconds is ${timeoutSeconds}. Give a number of seconds that is 0 or more.`);
  }
  const clock = new Clock(timeoutSeconds, signal, mostSteps);
  let obligation = "statement";
  try {
    const proofs: Proof[] = [];
    for (const due of withWorkLimit(() => obligations(statement, invariants))) {
      obligation = due.name;
      await clock.tick();
      const outcome = await prove(due, clock, route);
      if (outcome === undefined) return { found: false, obligation, reason: "exhausted" };
      if ("counterexample" in outcome) return { found: false, obligation, reason: "false", ...outcome };
      proofs.push(outcome);
    }
    const version = proofs.some(({ step }) => step === "resolution") ? 2 : 1;
    const certificate: Certificate = { format: "gpta-certificate", version, invariants, proofs };
    new Theorem(statement, certificate);
    return { found: true, certificate };
  } catch (error) {
    if (error instanceof TimeUp) return { found: false, obligation, reason: "timeout" };
    if (error instanceof LimitError) return { found: false, obligation, reason: "limit" };
    if (!(error instanceof Rejection && error.kind === "limit")) throw error;
    return { found: false, obligation: error.step === "reading" ? "statement" : error.step, reason: "limit" };
  }
}

/**
 * A certificate that the kernel has accepted for the statement, or undefined if none is found in time.
 * The same input always gives the same certificate.
 */
export async function findCertificate(
  statement: Statement,
  options?: SearchOptions,
): Promise<Certificate | undefined> {
  const result = await searchCertificate(statement, options);
  return result.found ? result.certificate : undefined;
}

async function prove(
  { assume, show }: Obligation,
  clock: Clock,
  route: Route | undefined,
): Promise<Proof | { counterexample: Record<string, Rational> } | undefined> {
  const { facts, letters, restore } = withShortNames([
    ...assume.flatMap((f) => factsOf(f)),
    ...factsOf(show, false),
  ]);
  try {
    // Cases are taken in turn, and a hard one that is true must not hide a plainly false one.
    const point = facts.some(({ kind }) => kind === "or") && (await findPoint(facts, clock));
    if (point) throw new Satisfiable(point);
    const cancel = typeof route === "object" && route.cancel.flatMap((name) => letters.get(name) ?? []);
    const refutation = await refuteFacts(facts, clock, cancel ? { cancel } : route);
    if (refutation === undefined) return undefined;
    return "clauses" in refutation
      ? toResolutionProof(refutation, facts, restore)
      : toProof(refutation, facts, restore);
  } catch (error) {
    if (!(error instanceof Satisfiable)) throw error;
    const valueOfName = (name: string): Rational => error.point.get(letters.get(name) ?? "") ?? ZERO;
    return {
      counterexample: Object.fromEntries(
        variablesOf([...assume, show]).map((name) => [name, valueOfName(name)]),
      ),
    };
  }
}
