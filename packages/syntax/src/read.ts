import type { Formula, Invariant, Statement } from "@gpta/kernel";
import { readInvariantLines, readPlainProblem } from "./plain/lines.js";
import { Parser } from "./plain/parser.js";
import { readBlocks, STATEMENT_HEADER } from "./plain/statement.js";
import type { Problem, ProblemFormat } from "./problem.js";
import { readScript } from "./smt-lib/script.js";
import { Source } from "./source.js";

/** How to read a text. */
export interface ReadOptions {
  /** What messages call it, such as the file's name. */
  readonly name?: string | undefined;
}

function formatOf({ text, name }: Source): ProblemFormat {
  const start = text.replace(/#.*/g, "").trimStart();
  if (start.startsWith(STATEMENT_HEADER) || /^(rule|goal)\s/.test(start)) return "statement";
  if (/^(assume|show)\b/i.test(start)) return "plain";
  return /\.smt2?$/i.test(name) || /^(;|\(\s*[a-z]{3})/.test(start) ? "smt-lib" : "plain";
}

/**
 * Reads a problem from text or a file's bytes, or throws a `ProblemError`. Unless `format` is given, the first
 * words decide it, and then the name's ending.
 */
export function readProblem(
  content: string | Uint8Array,
  options: ReadOptions & { readonly format?: ProblemFormat | undefined } = {},
): Problem {
  const source = new Source(content, options.name ?? "problem");
  const format = options.format ?? formatOf(source);
  return source.read(() => {
    if (format === "statement") return { format, ...readBlocks(source), notes: [] };
    if (format === "plain") return { format, rules: [], ...readPlainProblem(source) };
    return { format, rules: [], goals: readScript(source), notes: [] };
  });
}

/** Reads one formula in the plain syntax, such as `0 < q < 1 and 2q^2 < 1`, or throws a `ProblemError`. */
export function readFormula(text: string, options: ReadOptions = {}): Formula {
  const source = new Source(text, options.name ?? "formula");
  return source.read(() => {
    const parser = new Parser(source);
    const formula = parser.formula();
    parser.tokens.endLine();
    if (!parser.tokens.done) parser.tokens.unexpected("the end of the formula");
    return formula;
  });
}

/** Reads rules and goals in the form that `printStatement` writes, or throws a `ProblemError`. */
export function readStatement(content: string | Uint8Array, options: ReadOptions = {}): Statement {
  const { rules, goals } = readProblem(content, { name: options.name ?? "statement", format: "statement" });
  return { rules, goals: goals.map(({ name, given, assume, show }) => ({ name, given, assume, show })) };
}

/** Reads lines such as `invariant Balance(n, b): b >= n`, or throws a `ProblemError`. */
export function readInvariants(content: string | Uint8Array, options: ReadOptions = {}): Invariant[] {
  const source = new Source(content, options.name ?? "invariants");
  return source.read(() => readInvariantLines(source));
}
