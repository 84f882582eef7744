import {
  type Certificate,
  factsOf,
  type Invariant,
  LimitError,
  type Obligation,
  obligations,
  type Proof,
  Rejection,
  type Statement,
  Theorem,
  withWorkLimit,
} from "@gpta/kernel";
import { refuteFacts } from "./cases.js";
import { Clock, TimeUp } from "./clock.js";
import { Satisfiable } from "./conjunction.js";
import { toProof } from "./derivation.js";
import { withShortNames } from "./rename.js";

/** What a search may be told besides the statement. */
export interface SearchOptions {
  /** One for each relation that the statement uses. A plain inequality needs none. */
  readonly invariants?: readonly Invariant[];
  /** For the whole statement: 10 unless given. `Infinity` sets no limit. */
  readonly timeoutSeconds?: number;
}

/** A certificate that the kernel has accepted, or where and why the search stopped. */
export type SearchResult =
  | { readonly found: true; readonly certificate: Certificate }
  | {
      readonly found: false;
      /** The first obligation without a proof, such as `rule cons` or `goal main`. */
      readonly obligation: string;
      /**
       * The obligation fails at a point that was checked exactly (`false`), the time ran out (`timeout`),
       * every method failed (`exhausted`), or the proof is past the kernel's limits (`limit`).
       */
      readonly reason: "false" | "timeout" | "exhausted" | "limit";
    };

/**
 * Like {@link findCertificate}, but a failure names its obligation and its reason.
 * Throws the kernel's `Rejection` if the invariants do not fit the statement's relations.
 */
export async function searchCertificate(
  statement: Statement,
  { invariants = [], timeoutSeconds = 10 }: SearchOptions = {},
): Promise<SearchResult> {
  if (!(timeoutSeconds >= 0)) {
    throw new RangeError(`timeoutSeconds is ${timeoutSeconds}. Give a number of seconds that is 0 or more.`);
  }
  const clock = new Clock(timeoutSeconds);
  let obligation = "statement";
  try {
    const proofs: Proof[] = [];
    for (const due of withWorkLimit(() => obligations(statement, invariants))) {
      obligation = due.name;
      await clock.tick();
      const proof = await prove(due, clock);
      if (proof === undefined) return { found: false, obligation, reason: "exhausted" };
      proofs.push(proof);
    }
    const certificate: Certificate = { format: "gpta-certificate", version: 1, invariants, proofs };
    new Theorem(statement, certificate);
    return { found: true, certificate };
  } catch (error) {
    if (error instanceof Satisfiable) return { found: false, obligation, reason: "false" };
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

async function prove({ assume, show }: Obligation, clock: Clock): Promise<Proof | undefined> {
  const { facts, restore } = withShortNames([...assume.flatMap((f) => factsOf(f)), ...factsOf(show, false)]);
  const derivation = await refuteFacts(facts, clock);
  return derivation && toProof(derivation, facts, restore);
}
