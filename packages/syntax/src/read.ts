import type { Formula, Invariant, Statement } from "@gpta/kernel";
import { readWholeText } from "./plain/fragments.js";
import { STATEMENT_HEADER } from "./plain/header.js";
import { readPlainProblem } from "./plain/lines.js";
import { checkJoinedNames, checkMeaning } from "./plain/meaning.js";
import { notesOn, notesOnMeaning } from "./plain/notes.js";
import { Parser } from "./plain/parser.js";
import { printFormula } from "./plain/print.js";
import { printStatement } from "./plain/print-statement.js";
import { readInvariant, readWrittenStatement } from "./plain/statement.js";
import type { ParsedProblem, Problem, ProblemFormat, ProblemGoal } from "./problem.js";
import { readScript } from "./smt-lib/script.js";
import { ProblemError, Source } from "./source.js";
import { translateGoal } from "./translation/plan.js";
import { expandBlocks, expandPropositions, polynomialExpander } from "./translation/polynomial.js";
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
  /** For a text that was stored with a certificate: what has two readings keeps the one that it had, with a note. */
  readonly stored?: boolean | undefined;
}

function formatOf({ text, name }: Source): ProblemFormat {
  const start = text.replace(/#.*/g, "").trimStart();
  const hasBlocks = /^[^\S\n]*goal[^\S\n]+\S/m.test(start);
  if (/^(rule|goal|relation|invariant)\s/.test(start)) return "statement";
  if (start.startsWith(STATEMENT_HEADER))
    return /^\S+\s+2\s+(let|list|assume|hint|show)\b/.test(start) && !hasBlocks ? "plain" : "statement";
  if (/^let\b/i.test(start)) return hasBlocks ? "statement" : "plain";
  if (/^(assume|show|list|hint)\b/i.test(start)) return "plain";
  return /\.smt2?$/i.test(name) || /^(;|\(\s*[a-z]{3})/.test(start) ? "smt-lib" : "plain";
}

function parsePlain(source: Source, stored: boolean | undefined): ParsedProblem {
  const parser = new Parser(source, { stored });
  const problem = readPlainProblem(parser);
  const { propositions } = problem;
  checkMeaning(parser, problem);
  const goals = expandPropositions(propositions, (at) => source.moveTo(at));
  checkJoinedNames(parser, problem, goals !== undefined);
  const names = new Set(parser.variables.keys());
  const notes = notesOn(parser.tokens.all, names, [
    ...parser.tokens.notes,
    ...notesOnMeaning(propositions[0]!, names),
  ]);
  return {
    format: "plain",
    propositions,
    notes,
    expanded: goals && { format: "plain", rules: [], goals, notes },
  };
}

function parseStatement(source: Source, stored: boolean | undefined): ParsedProblem {
  const parser = new Parser(source, { titles: true, stored: true });
  const written = readWrittenStatement(parser);
  const { rules, goals, invariants } = expandBlocks(written, source.name, (at) => source.moveTo(at));
  // What `printStatement` writes has only the reading that it was printed from.
  const isInDoubt = parser.tokens.notes.size > 0 && printStatement({ rules, goals }) !== source.text;
  if (isInDoubt && !stored) readWrittenStatement(new Parser(source, { titles: true }));
  const notes = isInDoubt ? notesOn([], new Set(), parser.tokens.notes) : [];
  return {
    format: "statement",
    written,
    invariants,
    notes,
    expanded: { format: "statement", rules, goals, notes },
  };
}

/** Reads a problem as its author wrote it, from text or a file's bytes, or throws a `ProblemError`. */
export function parseProblem(content: string | Uint8Array, options: ProblemOptions = {}): ParsedProblem {
  const source = new Source(content, options.name ?? "problem");
  const format = options.format ?? formatOf(source);
  return source.read(() => {
    if (format === "statement") return parseStatement(source, options.stored);
    if (format === "plain") return parsePlain(source, options.stored);
    return { format, notes: [], expanded: { format, rules: [], goals: readScript(source), notes: [] } };
  });
}

/** Goals that all hold exactly when the proposition does: what it needs to be defined, and then itself. */
function goalsOf(proposition: Proposition): ProblemGoal[] {
  const { file, name, line, variables, goal, assumptions } = proposition;
  const general = [goal, ...assumptions].find(({ forAll }) => forAll);
  if (general) {
    const cause = '"for all" needs a plan for its proof. Read this problem with parseProblem.';
    throw new ProblemError(file, general.at!.line, general.at!.column, cause);
  }
  const { statement } = translateGoal(proposition, { form: "cleared", hints: [] });
  return statement.goals.map((part) => ({ ...part, name, line, variables, booleans: [] }));
}

/**
 * Reads a problem as the kernel's statement, or throws a `ProblemError`. A `show` line with divisors or roots gives
 * several goals: first those that say that it is defined.
 */
export function readProblem(content: string | Uint8Array, options: ProblemOptions = {}): Problem {
  const problem = parseProblem(content, options);
  if (problem.format !== "plain") return problem.expanded;
  const { format, notes, propositions, expanded } = problem;
  return expanded ?? { format, rules: [], goals: propositions.flatMap(goalsOf), notes };
}

/** Reads one polynomial formula, such as `0 < q < 1 and 2q^2 < 1`, or throws a `ProblemError`. */
export function readFormula(text: string, options: ReadOptions = {}): Formula {
  const source = new Source(text, options.name ?? "formula");
  function read(stored: boolean): { formula: Formula; hasNotes: boolean } {
    const parser = new Parser(source, { stored });
    const condition = readWholeText(parser, "formula", () => parser.condition());
    return {
      formula: polynomialExpander(source.name, []).formula(condition),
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

/** Reads lines such as `invariant Balance(n, b): b >= n`, or throws a `ProblemError`. */
export function readInvariants(content: string | Uint8Array, options: ReadOptions = {}): Invariant[] {
  const source = new Source(content, options.name ?? "invariants");
  return source.read(() => {
    // An invariant is untrusted, so a wrong reading of one can do no harm.
    const parser = new Parser(source, { stored: true });
    const expander = polynomialExpander(source.name, []);
    const invariants: Invariant[] = [];
    while (!parser.tokens.done) {
      parser.tokens.expect("invariant");
      const { holds, ...head } = readInvariant(parser, []);
      invariants.push({ ...head, holds: expander.formula(holds) });
      parser.tokens.endLine();
    }
    return invariants;
  });
}
