// The report of one run, and its parts.

/**
 * - `proved`: for every n and all values that the claim covers; for "there is", by an exact witness.
 * - `bounded`: for all those values, for each n up to `maxN`.
 * - `tested`: at finitely many points, in exact arithmetic.
 * - `refuted`: by an exact counterexample, evaluated again without the solver.
 * - `unknown`: a check timed out, failed or gave no answer.
 */
export type Status = "proved" | "bounded" | "tested" | "refuted" | "unknown";

/** Who checked: the solver, the certificate checker, Coq, an exhaustive search, or exact arithmetic. */
export type Checker = "z3" | "kernel" | "coq" | "enumeration" | "exact";

/** In the order in which a report names them. */
export const CHECKERS: readonly Checker[] = ["z3", "kernel", "coq", "enumeration", "exact"];

/** A point at which something happens, and the arithmetic that shows it. A paper may give the point its own fields: ours has `p`. */
export interface Example {
  /** Exact numbers such as `"39/100"`; an irrational one is written out, as `"(3 - √5)/2"`. */
  readonly values?: Readonly<Record<string, string>>;
  /** The calculation, a plain sentence for each step. */
  readonly worked: readonly string[];
}

/** One piece of evidence for or against a claim. */
export interface CheckResult {
  /** What was checked, and how much of it. */
  readonly what: string;
  readonly status: Status;
  readonly maxN?: number;
  readonly checkedBy: readonly Checker[];
  readonly seconds: number;
  /** Why there is no answer. */
  readonly reason?: string;
  /** Set when there is no answer because the time ran out. */
  readonly timedOut?: true;
  /** Set when there is no answer because the claim cannot be read. */
  readonly unread?: true;
  /** Set when the checkers disagree or a proof is broken: worse than having no answer. */
  readonly fault?: true;
  /** Details, such as a witness for each rule's hypotheses. */
  readonly notes?: readonly string[];
  /** The paths of its SMT-LIB queries. */
  readonly smt: readonly string[];
}

/** A statement that the kernel accepted in this run. Paths are relative to the report, with `/`. */
export interface CertificateEntry {
  readonly name: string;
  /** The ids of the claims that its proof applies, sorted. */
  readonly uses?: readonly string[];
  /** The path of the statement, in readable text. */
  readonly statement: string;
  /** The path of its proof. */
  readonly proof: string;
}

/** A theorem that Coq accepted in this run. */
export interface CoqTheorem {
  readonly theorem: string;
  /** In Coq's language. */
  readonly statement: string;
  /** Every axiom on which it rests. */
  readonly axioms: readonly string[];
}

/** What is common to the result of a claim and of a control. */
export interface Outcome<E extends Example = Example> {
  readonly status: Status;
  /** Whether the status is the expected one. */
  readonly ok: boolean;
  readonly maxN?: number;
  readonly checkedBy: readonly Checker[];
  readonly counterexample?: E;
  /** Why the status is `unknown`. */
  readonly reason?: string;
  /** The sum over its checks, which run side by side. */
  readonly seconds: number;
  /** The first gives the status. The others cannot raise it, but each can overturn it. */
  readonly checks: readonly CheckResult[];
  readonly coq?: CoqTheorem;
}

/** What one run found of a claim. */
export interface ClaimResult<E extends Example = Example> extends Outcome<E> {
  readonly id: string;
  readonly expected: Status;
  /** Where the paper has it, such as `"Lemma 1(ii)"`; `"new"` for a result that is not in the paper. */
  readonly where: string;
  /** The claim in a few plain words. */
  readonly title: string;
  /** The claim in words, with TeX between dollar signs. */
  readonly statement: string;
  /** The modelling steps that are argued in prose. */
  readonly assumes: readonly string[];
  readonly dependsOn: readonly string[];
  /** For a claim that says "there is". */
  readonly witness?: E;
  readonly certificates: readonly CertificateEntry[];
  /** In a run without Coq: the theorem by which a run with it would prove the claim, with nothing assumed. */
  readonly coqWouldProve?: Omit<CoqTheorem, "axioms">;
}

/** A claim, changed so that it is false. It must come out refuted. */
export interface ControlResult<E extends Example = Example> extends Outcome<E> {
  readonly claim: string;
  readonly change: string;
}

/**
 * What one run found of a paper. With `"schema": 1` added, this is report.json. A report that `verify --out` wrote also
 * has `checksums`, with that of each file that could be edited.
 */
export interface Report<E extends Example = Example> {
  /** Every claim and control of this run reached its expected status. */
  readonly ok: boolean;
  /** The ids of the claims that this run left out. A full run has none. */
  readonly notRun: readonly string[];
  /** `z3` is null if the run did not need it. */
  readonly versions: {
    readonly gpta: string;
    readonly z3: string | null;
    readonly paper: string;
    readonly coq?: string;
  };
  readonly options: { readonly maxN: number | null; readonly timeoutSeconds: number; readonly coq?: true };
  /** For a paper that was read from a file: the path of the report's copy of it. */
  readonly source?: string;
  /** The version of the language in which that file was read. A report of an earlier release has none. */
  readonly language?: 3;
  /** In a run with Coq: the paths of the sources, which compile on their own. */
  readonly coqSources?: readonly string[];
  readonly seconds: number;
  readonly claims: readonly ClaimResult<E>[];
  readonly controls: readonly ControlResult<E>[];
}

/** A report, and the text of each file that it names, by path. */
export interface Verification<E extends Example = Example> {
  readonly report: Report<E>;
  readonly files: ReadonlyMap<string, string>;
}
