import { type Formula, Rejection, type Statement } from "@gpta/kernel";
import * as v from "valibot";
import { readWholeText } from "./plain/fragments.js";
import { Parser } from "./plain/parser.js";
import { printFormula } from "./plain/print.js";
import { printProblem, printStatement } from "./plain/print-statement.js";
import { doubtsOf, parsePlain } from "./plain/problem.js";
import { readWrittenStatement } from "./plain/statement.js";
import { Tokens } from "./plain/tokens.js";
import { STATEMENT_HEADER } from "./plain/words.js";
import { translateGoal } from "./plans/plan.js";
import type { ParsedProblem, Problem, ProblemFormat, ProblemGoal } from "./problem.js";
import { readScript } from "./smt-lib/script.js";
import { ProblemError, Source } from "./source.js";
import { checkCertificate, isStrict, translationsOf } from "./translation/certificate.js";
import { expandBlocks, polynomialExpander } from "./translation/polynomial.js";
import type { Proposition } from "./tree/tree.js";

/** How to read a text. */
export interface ReadOptions {
  /** What messages call it, such as the file's name. */
  readonly name?: string | undefined;
}

/** How to read a problem. */
export interface ProblemOptions extends ReadOptions {
  /** Without it, the first words decide the format, and then the name's ending. */
  readonly format?: ProblemFormat | undefined;
  /** Reads the text as earlier releases did. What has two readings keeps the one that it had, with a note. */
  readonly stored?: boolean | undefined;
}

const WITH_PLANS = v.object({ format: v.literal("gpta-problem-certificate"), version: v.number() });

function formatOf(source: Source): ProblemFormat {
  const { text, name } = source;
  const start = text.replace(/#.*/g, "").trimStart();
  const hasBlocks = /^[^\S\n]*goal[^\S\n]+\S/m.test(start);
  if (/^(rule|goal|relation|invariant)\s/.test(start)) return "statement";
  if (start.startsWith(STATEMENT_HEADER))
    return /^\S+\s+[23]\s+(let|list|real|integer|assume|hint|show)\b/.test(start) && !hasBlocks
      ? "plain"
      : "statement";
  if (/^(;|\(\s*[a-z]{3})/.test(start)) return "smt-lib";
  const claim = text.search(/^[^\S\n]*claim[^\S\n]*[:\s][^\S\n]*[\w-]+[^\S\n]*(:|#|$)/im);
  if (claim >= 0) {
    const remedy = `Run "gpta verify --file ${name} --out DIR". DIR/certificates then has each claim as a problem, with its certificate, for "check" and "export".`;
    source.fail(claim, `this is a paper with claims, and not one problem. ${remedy}`);
  }
  if (/^(let|reals?)\b/i.test(start)) return hasBlocks ? "statement" : "plain";
  if (/^(assume|show|list|hint|integers?)\b/i.test(start)) return "plain";
  return /\.smt2?$/i.test(name) ? "smt-lib" : "plain";
}

function parseScript(source: Source): ParsedProblem {
  const { propositions, goals } = readScript(source);
  const [format, notes] = ["smt-lib" as const, []];
  return { format, propositions, notes, expanded: goals && { format, rules: [], goals, notes } };
}

function parseStatement(source: Source, stored: boolean): ParsedProblem {
  const tokens = new Tokens(source, { titles: true, stored });
  const written = readWrittenStatement(new Parser(tokens));
  const { rules, goals, invariants } = expandBlocks(written, source.name, (at) => source.moveTo(at));
  const doubts = doubtsOf(tokens);
  const expanded = { format: "statement" as const, rules, goals, ...doubts };
  return { format: "statement", written, invariants, ...doubts, expanded };
}

/** What we print has only the reading that it was printed from. Undefined for any other text that is in doubt. */
function parsePrinted(source: Source, parse: typeof parseStatement): ParsedProblem | undefined {
  const problem = source.text.startsWith(STATEMENT_HEADER)
    ? unlessRefused(() => parse(source, true))
    : undefined;
  if (!problem?.notes.length) return problem;
  const { expanded } = problem;
  const isPrinted =
    printProblem(problem) === source.text || (expanded && printStatement(expanded) === source.text);
  return isPrinted
    ? ({ ...problem, notes: [], expanded: expanded && { ...expanded, notes: [] } } as ParsedProblem)
    : undefined;
}

/** Reads a problem as its author wrote it, from text or a file's bytes, or throws a `ProblemError`. */
export function parseProblem(content: string | Uint8Array, options: ProblemOptions = {}): ParsedProblem {
  const source = new Source(content, options.name ?? "problem");
  const { format = formatOf(source), stored = false } = options;
  return source.read(() => {
    if (format === "smt-lib") return parseScript(source);
    const parse = format === "plain" ? parsePlain : parseStatement;
    return parsePrinted(source, parse) ?? parse(source, stored);
  });
}

/** Throws the `ProblemError` of a problem's {@link Doubt}, if it has one. Call it before giving any verdict but a proof. */
export function refuseIfInDoubt({ doubt }: Pick<Problem, "doubt">): void {
  if (doubt) throw new ProblemError(doubt.file, doubt.line, doubt.column, doubt.cause);
}

/** What a job gives, unless it refuses its input. */
function unlessRefused<T>(job: () => T): T | undefined {
  try {
    return job();
  } catch (error) {
    if (error instanceof ProblemError || error instanceof Rejection) return undefined;
    throw error;
  }
}

function readStrictly(problem: ParsedProblem): ParsedProblem {
  if (problem.format === "statement") return problem;
  const note =
    'An assumption is read as holding only where all its terms are defined, even those behind an "or" or a "not".';
  return { ...problem, isStrict: true, notes: [...problem.notes, note] };
}

function parseAsCertified(
  content: string | Uint8Array,
  certificate: unknown,
  options: ReadOptions,
): ParsedProblem {
  const earlier = unlessRefused(() => parseProblem(content, { ...options, stored: true }));
  if (!earlier) return parseProblem(content, options);
  if (earlier.notes.length === 0) return earlier;
  const today = unlessRefused(() => parseProblem(content, options));
  const fits = (problem: ParsedProblem): boolean =>
    !!unlessRefused(() => checkCertificate(readStrictly(problem), certificate));
  return today && (fits(today) || !fits(earlier)) ? today : earlier;
}

/**
 * Reads a problem as it was read when this certificate was made: as today, or else as by an earlier release, with
 * `notes` that say how. It throws a `ProblemError`. Whether the certificate proves the problem is left to the caller.
 */
export function parseCertifiedProblem(
  content: string | Uint8Array,
  certificate: unknown,
  options: ReadOptions = {},
): ParsedProblem {
  // The kernel's own certificates do not tell which release made them.
  const version = v.is(WITH_PLANS, certificate) ? certificate.version : undefined;
  if (version !== undefined && version > 1) return parseProblem(content, options);
  const problem = parseAsCertified(content, certificate, options);
  const proofs = version === 1 ? unlessRefused(() => translationsOf(problem, certificate)) : [];
  return proofs?.some(isStrict) ? readStrictly(problem) : problem;
}

/** Goals that all hold exactly when the proposition does: what it needs to be defined, and then itself. */
function goalsOf(proposition: Proposition): ProblemGoal[] {
  const { file, name, line, variables, goal, assumptions } = proposition;
  const general = [goal, ...assumptions].find(({ forAll }) => forAll);
  if (general) {
    const cause = '"for all" needs a plan for its proof. Read this problem with parseProblem.';
    throw new ProblemError(file, general.at!.line, general.at!.column, cause);
  }
  const { statement, isRelaxed } = translateGoal(proposition, {
    form: "cleared",
    guards: "inline",
    hints: [],
  });
  if (isRelaxed) {
    const cause = "this goal needs a plan for its proof. Read this problem with parseProblem.";
    throw new ProblemError(file, goal.at!.line, goal.at!.column, cause);
  }
  return statement.goals.map((part) => ({ ...part, name, line, variables, booleans: [] }));
}

/**
 * Reads a problem as the kernel's statement, or throws a `ProblemError`. A `show` line with divisors or roots gives
 * several goals: first those that say that it is defined.
 */
export function readProblem(content: string | Uint8Array, options: ProblemOptions = {}): Problem {
  const problem = parseProblem(content, options);
  if (problem.format === "statement") return problem.expanded;
  const { format, notes, doubt, propositions, expanded } = problem;
  return expanded ?? { format, rules: [], goals: propositions.flatMap(goalsOf), notes, doubt };
}

/** Reads one polynomial formula, such as `0 < q < 1 and 2q^2 < 1`, or throws a `ProblemError`. */
export function readFormula(text: string, options: ReadOptions = {}): Formula {
  const source = new Source(text, options.name ?? "formula");
  function read(stored: boolean): { formula: Formula; hasNotes: boolean } {
    const parser = new Parser(new Tokens(source, { stored }));
    const condition = readWholeText(parser, "formula", () => parser.condition());
    return {
      formula: polynomialExpander(source.name, []).formulas.of(condition),
      hasNotes: parser.tokens.notes.size > 0,
    };
  }
  return source.read(() => {
    const { formula, hasNotes } = read(true);
    // What `printFormula` writes has only the reading that it was printed from.
    return hasNotes && printFormula(formula) !== text ? read(false).formula : formula;
  });
}

/** Reads a stored statement with rules, of any version, or throws a `ProblemError`. */
export function readStatement(content: string | Uint8Array, options: ReadOptions = {}): Statement {
  const { rules, goals } = readProblem(content, {
    name: options.name ?? "statement",
    format: "statement",
    stored: true,
  });
  return { rules, goals: goals.map(({ name, given, assume, show }) => ({ name, given, assume, show })) };
}
