// Whether a stored report agrees with itself and with the paper. It works the statuses out again, by the
// runner's own rules, from the checks that the report lists.
import { foreignAxioms } from "@gpta/coq/definitions";
import { largestSize } from "../checks/check.js";
import type { ClaimHistory, ClaimRecord } from "../history.js";
import type { CertificateEntry, ClaimResult, ControlResult, Outcome, Report } from "../report.js";
import { assumptionsWith, capped, conclusionOf, goesAgainst, isStronger } from "../status.js";
import { digest } from "./fingerprint.js";
import { headingDigest, recordsOfClaim, theoremDigest } from "./record-claims.js";

/** Something in a report that does not hold up. */
export interface Gap {
  /** The claim's id, or `"report"` for the report as a whole. */
  readonly claim: string;
  readonly reason: string;
}

/** A claim of the report, beside one of its records. */
interface Subject {
  readonly claim: ClaimResult;
  readonly record: ClaimRecord;
  readonly report: Report;
}

/** Each of these gives a reason to reject a claim, or nothing. */
type Rule = (subject: Subject) => string | false | undefined;

const WHOLE_REPORT: string = "report";

const sameSet = (a: readonly string[], b: readonly string[]): boolean =>
  a.length === b.length && a.every((x) => b.includes(x)) && b.every((x) => a.includes(x));

const shown = ({ status, maxN }: Pick<Outcome, "status" | "maxN">): string =>
  status === "bounded" ? `bounded to n = ${maxN}` : status;

const usesOf = ({ record, report }: Subject): ClaimResult[] =>
  report.claims.filter(({ id }) => record.dependsOn.includes(id));

/** Whether Coq was asked about it. Its check then comes first, and alone may name Coq. */
const wentToCoq = ({ claim, record }: Subject): boolean =>
  claim.checks.length === record.checks.length + record.assumes.length + 1;

const heading: Rule = ({ claim, record }) =>
  headingDigest(claim) !== record.heading && "the paper does not give it this title and place";

const words: Rule = ({ claim, record }) => {
  if (digest(claim.statement) !== record.text) return "the paper does not state it in these words";
  return !sameSet(claim.dependsOn, record.dependsOn) && "the paper has it depend on other claims";
};

const dependencies: Rule = (subject) => {
  const missing = subject.record.dependsOn.find((id) => !usesOf(subject).some((used) => used.id === id));
  return missing && `it depends on ${missing}, which the report leaves out`;
};

const assumptions: Rule = (subject) => {
  const { claim, record } = subject;
  const due = claim.coq ? [] : assumptionsWith(record.assumes, usesOf(subject));
  return !sameSet(claim.assumes, due) && "the paper does not state it with these assumptions";
};

const listOfChecks: Rule = (subject) => {
  const { claim, record, report } = subject;
  const due = record.checks.length + record.assumes.length;
  if (claim.checks.length !== due && !(report.options.coq && wentToCoq(subject)))
    return `it lists ${claim.checks.length} checks, and the paper has ${due}`;
  const own = claim.checks.slice(wentToCoq(subject) ? 1 : 0);
  for (const [i, sizes] of record.checks.entries()) {
    const { status, maxN } = own[i]!;
    const largest = sizes && largestSize(sizes, report.options.maxN);
    if (largest && (status === "proved" || (status === "bounded" && maxN !== largest)))
      return `a check is called ${shown(own[i]!)}, but such a run takes it to n = ${largest}`;
  }
  const isSearched = Object.values(record.statements).some((statement) => statement.isSearched);
  if (isSearched && ["bounded", "tested"].includes(own[0]!.status))
    return `no check of it can make it ${own[0]!.status}`;
  return (
    !isSearched &&
    isStronger(own[0]!.status, record.expected) &&
    `the paper has no evidence that it is ${own[0]!.status}`
  );
};

const coq: Rule = (subject) => {
  const { claim, record } = subject;
  const accepted = wentToCoq(subject) && claim.checks[0]!.status === "proved";
  const named = [claim, ...claim.checks].some(({ checkedBy }) => checkedBy.includes("coq"));
  if (accepted !== (claim.coq !== undefined) || accepted !== named)
    return "what it says of Coq does not agree with its checks";
  // Only a proof that is exported from a certificate may use the excluded middle.
  const [foreign] = foreignAxioms(claim.coq?.axioms ?? [], !record.coq);
  if (foreign) return `its proof in Coq rests on the axiom ${foreign}`;
  // Without a proof that is written in advance, Coq gets a claim from its certificate.
  const known = record.coq
    ? claim.coq && theoremDigest(claim.coq) === record.coq
    : claim.certificates.length > 0 && subject.report.source;
  return accepted && !known && "the paper has no such theorem in Coq for it";
};

const status: Rule = (subject) => {
  const { claim, record } = subject;
  const firstBacking = claim.checks.length - record.assumes.length;
  const evidence = claim.checks.map((check, i) =>
    i >= firstBacking && check.status === "refuted" ? { status: "unknown" as const } : check,
  );
  const own = conclusionOf(evidence);
  const due = capped(own, usesOf(subject));
  if (shown(due) === shown(claim)) return undefined;
  return shown(own) === shown(claim)
    ? `it is stronger than ${record.dependsOn.join(" and ")}, on which it depends`
    : `it is called ${shown(claim)}, but its checks make it ${shown(due)}`;
};

const expectation: Rule = (subject) => {
  const { claim, record } = subject;
  const expected = wentToCoq(subject) && record.expected !== "refuted" ? "proved" : record.expected;
  if (claim.expected !== expected) return `the paper expects it to be ${expected}, not ${claim.expected}`;
  const ok = claim.status === expected && !claim.checks.some(({ fault }) => fault);
  return claim.ok !== ok && `it is ${claim.status} where ${expected} is expected, but "ok" is ${claim.ok}`;
};

const checkers: Rule = ({ claim }) => {
  const unfounded = claim.checkedBy.find(
    (name) => !claim.checks.some(({ checkedBy }) => checkedBy.includes(name)),
  );
  if (unfounded) return `it names ${unfounded} as a checker, and none of its checks does`;
  return (
    claim.checkedBy.includes("kernel") &&
    claim.certificates.length === 0 &&
    "it names the kernel as a checker, and lists no certificate"
  );
};

const certificates: Rule = (subject) => {
  const { claim, record } = subject;
  const { status, maxN } = claim.checks[wentToCoq(subject) ? 1 : 0]!;
  if (claim.status === "unknown" || claim.status === "refuted") return undefined;
  const due = Object.entries(record.statements).filter(
    ([, { n, isSearched }]) =>
      !(isSearched && claim.checkedBy.join() === "z3") &&
      (n === undefined || (status === "bounded" && n <= maxN!)),
  );
  const missing = due.find(([name]) => !claim.certificates.some((listed) => listed.name === name));
  return missing && `it is called ${claim.status}, but the certificate ${missing[0]} is not listed`;
};

const controls: Rule = ({ claim, record, report }) => {
  const listed = report.controls.filter((control) => control.claim === claim.id).map(({ change }) => change);
  return (
    !sameSet(listed, record.controls) && "the report does not list the controls that the paper has for it"
  );
};

const verdict: Rule = ({ claim }) =>
  goesAgainst(claim) &&
  `the run failed on it: it is ${claim.status}, and should be ${claim.expected} with no checker at fault`;

/** Later rules may rely on the earlier ones. */
const RULES: readonly Rule[] = [
  heading,
  words,
  dependencies,
  assumptions,
  listOfChecks,
  coq,
  status,
  expectation,
  certificates,
  checkers,
  controls,
  verdict,
];

/** Why no record bears the claim out. The reason is that of the record which comes nearest. */
function claimGap(claim: ClaimResult, report: Report, history: ClaimHistory): string | undefined {
  let nearest = { passed: -1, reason: "the paper does not make this claim" };
  for (const record of recordsOfClaim(history, claim.id)) {
    const subject = { claim, record, report };
    const passed = RULES.findIndex((rule) => rule(subject));
    if (passed < 0) return undefined;
    if (passed >= nearest.passed) nearest = { passed, reason: `${RULES[passed]!(subject)}` };
  }
  return nearest.reason;
}

function controlGap(control: ControlResult, { claims, options }: Report): string | false {
  const { status, ok, checks } = control;
  const refuted = checks.some((check) => check.status === "refuted");
  if (!claims.some(({ id }) => id === control.claim)) return "has no claim in the report";
  if (status === "refuted" && !refuted) return "is called refuted, and none of its checks refutes it";
  if (ok !== (status === "refuted" && !checks.some(({ fault }) => fault)))
    return `is ${status}, but "ok" is ${ok}`;
  if (control.checkedBy.includes("coq") && !(options.coq && control.coq))
    return "names Coq, which did not run on it";
  return (
    goesAgainst(control) && `failed the run: it is ${status}, and should be refuted with no checker at fault`
  );
}

function wholeReportGaps(report: Report, history: ClaimHistory): string[] {
  const ids = [...report.claims.map(({ id }) => id), ...report.notRun];
  const ok = [...report.claims, ...report.controls].every((outcome) => outcome.ok);
  return [
    report.ok !== ok && `"ok" is ${report.ok}, but its claims and controls make it ${ok}`,
    !history.lists.some((list) => sameSet(list, ids)) &&
      "the claims that it lists, with those that it says were left out, are not the paper's",
  ].filter((reason) => reason !== false);
}

/** Everything in which a report contradicts itself or the paper, or says that its run failed. */
function gapsIn(report: Report, history: ClaimHistory): Gap[] {
  return [
    ...report.claims.flatMap((claim) => {
      const reason = claimGap(claim, report, history);
      return reason ? [{ claim: claim.id, reason }] : [];
    }),
    ...report.controls.flatMap((control) => {
      const reason = controlGap(control, report);
      return reason ? [{ claim: control.claim, reason: `the control "${control.change}" ${reason}` }] : [];
    }),
    ...wholeReportGaps(report, history).map((reason) => ({ claim: WHOLE_REPORT, reason })),
  ];
}

/** What a stored report offers for rechecking. */
export interface Listing {
  readonly certificates: readonly (CertificateEntry & { readonly claim: string })[];
  /** Where the report contradicts itself or the paper, even if each certificate is accepted. */
  readonly gaps: readonly Gap[];
  /** Claims whose status rests on other evidence than a certificate. */
  readonly uncertified: readonly string[];
  /** Claims of the paper that the report does not have. */
  readonly absent: readonly string[];
}

/** A report cannot keep a status while leaving out a certificate that the status needs: that shows up in `gaps`. */
export function listingOf(report: Report, history: ClaimHistory): Listing {
  const { claims } = report;
  return {
    certificates: claims.flatMap(({ id, certificates }) =>
      certificates.map(({ name, statement, proof, uses = [] }) => ({
        claim: id,
        name,
        statement,
        proof,
        uses,
      })),
    ),
    gaps: gapsIn(report, history),
    absent: Object.keys(history.claims).filter((id) => !claims.some((claim) => claim.id === id)),
    uncertified: claims.filter(({ certificates }) => certificates.length === 0).map(({ id }) => id),
  };
}
