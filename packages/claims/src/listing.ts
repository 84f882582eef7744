import { InputError } from "@gpta/core";
import { EDITIONS, type Edition } from "./editions.js";
import { digest } from "./fingerprint.js";
import type { CertificateEntry, ClaimResult } from "./report.js";
import { capped, isStronger } from "./run/status.js";

type Entry = Pick<ClaimResult, "id" | "status" | "maxN" | "certificates"> & Pick<Edition, "words">;

/** What a stored report offers for rechecking. */
export interface Listing {
  readonly certificates: readonly (CertificateEntry & { readonly claim: string })[];
  /** Claims whose status the listed certificates could not bear out, even if each is accepted. */
  readonly gaps: readonly { readonly claim: string; readonly reason: string }[];
  /** Claims whose status rests on other evidence than a certificate. */
  readonly uncertified: readonly string[];
  /** Claims of ours that the report does not have. */
  readonly absent: readonly string[];
}

const STATUSES: readonly unknown[] = ["proved", "bounded", "tested", "refuted", "unknown"];
const NAME: RegExp = /^[\w-]{1,100}$/;
const PATH: RegExp = /^certificates\/[\w-][\w.-]{0,200}$/;

const matches = (pattern: RegExp, value: unknown): boolean =>
  typeof value === "string" && pattern.test(value);

function entriesOf(report: unknown): Entry[] {
  const { schema, claims } = Object(report);
  if (schema !== 1 || !Array.isArray(claims)) {
    throw new InputError(
      typeof schema === "number" && schema > 1
        ? "a later release wrote it; update gpta"
        : "it is not a report of gpta verify",
    );
  }
  return claims.map((claim, i) => {
    const { id, status, maxN, certificates, statement, assumes } = Object(claim);
    const listed = (entry: unknown): boolean => {
      const { name, statement, proof } = Object(entry);
      return matches(NAME, name) && matches(PATH, statement) && matches(PATH, proof);
    };
    const sized = status !== "bounded" || (Number.isInteger(maxN) && maxN >= 1);
    if (
      !(
        matches(NAME, id) &&
        STATUSES.includes(status) &&
        sized &&
        Array.isArray(certificates) &&
        certificates.every(listed)
      )
    ) {
      throw new InputError(`claim ${i + 1} is not as gpta verify writes it`);
    }
    return { id, status, maxN, certificates, words: digest([statement, assumes]) };
  });
}

/** Why this edition's statements do not bear out the entry's status. */
function gap(entry: Entry, edition: Edition, entries: readonly Entry[]): string | undefined {
  const { status, maxN, certificates } = entry;
  if (entry.words !== edition.words) return "no release states it in these words, with these assumptions";
  if (status === "unknown") return undefined;
  const surprising =
    status === "refuted" ? edition.expected !== "refuted" : isStronger(status, edition.expected);
  if (surprising) return `no release has evidence that it is ${status}`;

  const statements = Object.entries(edition.statements);
  const due = statements.filter(([, { n }]) => n === undefined || (status === "bounded" && n <= maxN!));
  const missing = due.find(([name]) => !certificates.some((listed) => listed.name === name));
  if (missing) return `it is called ${status}, but the certificate ${missing[0]} is not listed`;
  if (
    status === "bounded" &&
    statements.length > 0 &&
    statements.every(([, { n }]) => n !== undefined && n < maxN!)
  ) {
    return `no certificate reaches n = ${maxN}`;
  }

  const uses = edition.dependsOn.map(
    (id) => entries.find((other) => other.id === id) ?? { id, status: "unknown" as const },
  );
  const allowed = capped(entry, uses);
  return allowed.status === status && allowed.maxN === maxN
    ? undefined
    : `it is stronger than ${edition.dependsOn.join(" and ")}, on which it depends`;
}

/**
 * Reads the parsed `report.json` of any release up to this one, or throws an `InputError`. A report cannot
 * keep a status while leaving out a certificate that the status needs: that shows up in `gaps`.
 */
export function listCertificates(report: unknown): Listing {
  const entries = entriesOf(report);
  return {
    certificates: entries.flatMap(({ id, certificates }) =>
      certificates.map(({ name, statement, proof }) => ({ claim: id, name, statement, proof })),
    ),
    gaps: entries.flatMap((entry) => {
      const reasons = EDITIONS.get(entry.id)?.map((edition) => gap(entry, edition, entries)) ?? [
        "no release makes this claim",
      ];
      return reasons.includes(undefined) ? [] : [{ claim: entry.id, reason: reasons.at(-1)! }];
    }),
    absent: [...EDITIONS.keys()].filter((id) => !entries.some((entry) => entry.id === id)),
    uncertified: entries.filter(({ certificates }) => certificates.length === 0).map(({ id }) => id),
  };
}
