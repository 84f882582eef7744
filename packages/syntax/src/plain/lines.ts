// The lines of a plain problem. Each `show` is a goal under all the other lines.
import { LimitError } from "@gpta/kernel";
import { cached } from "@gpta/support";
import { problemLimits } from "../limits.js";
import { checkVariables } from "../size.js";
import { quote, type Source, shorten, visible } from "../source.js";
import { printAssertion } from "../tree/print.js";
import type { Assertion, Condition, Definition, IndexRange, Proposition } from "../tree/tree.js";
import { byName, nodesOf, termsOf, variablesIn } from "../tree/walk.js";
import { readAssumptions } from "./commas.js";
import { hasEuler, meansEuler } from "./constants.js";
import { declarationsOf, forAllLength, isHeadedBy, linesOf, sortNamedBy } from "./declarations.js";
import {
  checkDefinable,
  definitionOf,
  type Equation,
  readDeclaration,
  readEquation,
  readLowerBound,
} from "./definitions.js";
import { declareDerivatives, withDerivatives } from "./derivatives.js";
import { separateLetters } from "./letters.js";
import type { Token } from "./lexer.js";
import { Parser } from "./parser.js";
import { spellOutEntries } from "./subscripts.js";
import { isName, Tokens } from "./tokens.js";
import { STATEMENT_HEADER } from "./words.js";

const MOST_INDICES: number = 5;

export interface PlainProblem {
  /** It has read the whole text. */
  readonly parser: Parser;
  readonly propositions: readonly Proposition[];
  /** The recurrences that say from which n on they hold. */
  readonly ranged: ReadonlySet<string>;
}

/**
 * Version 1 has expanded rules and goals. Version 2 adds definitions, sentences, invariants and plain problems. Version 3
 * adds more functions and whole numbers, and its e is Euler's number unless it is declared.
 */
const VERSIONS: readonly string[] = ["1", "2", "3"];

/** Text written by hand may leave the header out. */
export function readHeader(tokens: Tokens): number | undefined {
  if (!tokens.source.text.startsWith(STATEMENT_HEADER, tokens.peek().start)) return undefined;
  for (const part of ["gpta", "-", "statement"]) tokens.expect(part);
  const version = tokens.next();
  if (!VERSIONS.includes(version.text)) {
    tokens.fail(
      version,
      `this release reads versions 1 to ${VERSIONS.length}, not ${quote(version.text)}. Use a newer gpta.`,
    );
  }
  tokens.endLine();
  return Number(version.text);
}

/** `n >= 1, k >= 0`. In `m, n >= 1` the bound is for both, as in an assumption. */
function readRanges(parser: Parser): IndexRange[] {
  const { tokens, names } = parser;
  const length = forAllLength(tokens.all, tokens.index);
  if (length === 0) return [];
  tokens.index += length;
  const ranges: IndexRange[] = [];
  const indices: string[] = [];
  function refuse(): never {
    const remedy =
      'Write "for all n: …" or "for all n >= 2, k >= 0: …", and any other bound before an "implies". Real variables need no "for all".';
    return tokens.fail(
      tokens.peek(),
      `"for all" takes whole numbers with their starts, and then a colon. ${remedy}`,
    );
  }
  do {
    const token = isName(tokens.peek()) ? tokens.next() : refuse();
    if (names.arityOf(token.text) !== undefined || indices.includes(token.text))
      tokens.fail(token, `${quote(token.text)} already has a meaning. Give this index another name.`);
    if (indices.push(token.text) > MOST_INDICES)
      throw new LimitError(`"for all" has more than ${MOST_INDICES} indices`);
    if (isName(tokens.peek(1)) && /^>/.test(tokens.peek().text)) refuse();
    const from = readLowerBound(tokens) ?? (tokens.sees(",") ? undefined : 0);
    if (from !== undefined) ranges.push(...indices.slice(ranges.length).map((index) => ({ index, from })));
  } while (tokens.take(","));
  return tokens.take(":") ? ranges : refuse();
}

function readAssertion(parser: Parser, readCondition: (parser: Parser) => Condition): Assertion {
  const at = parser.tokens.place;
  const ranges = readRanges(parser);
  const indices = ranges.map(({ index }) => index);
  const condition = parser.names.withIndices(indices, () => readCondition(parser));
  const [forAll, ...moreIndices] = ranges;
  return { ...(forAll && { forAll }), ...(moreIndices.length > 0 && { moreIndices }), condition, at };
}

const readOneCondition = (parser: Parser): Condition => parser.condition();

/** Nobody proofreads a goal of more tokens. */
const LONGEST_READING: number = 10_000;

/** What a goal is called, and how it was read if that is news to its writer. */
function describe(tokens: Tokens, first: number, goal: Assertion): Pick<Proposition, "name" | "reading"> {
  const typed = tokens.written(first, tokens.index - 1);
  const read = tokens.index - first > LONGEST_READING ? typed : printAssertion(goal);
  const hasLetters = tokens.all
    .slice(first + 1, tokens.index)
    .some(
      (token, i) =>
        isName(token) && isName(tokens.all[first + i]) && tokens.all[first + i]!.end === token.start,
    );
  const isSame = !hasLetters && typed.replace(/[\s*]/g, "") === read.replace(/[\s*]/g, "");
  return { name: shorten(visible(typed), 200), reading: isSame ? undefined : shorten(visible(read), 2000) };
}

/** Tells the parser of all that the lines declare and define, and gives the lists. */
function declare({ tokens, names }: Parser, subscripted: ReadonlyMap<string, Token>): Definition[] {
  const { declared, defined, lists } = declarationsOf(tokens.all);
  for (const [name, arity] of defined) names.define(name, arity);
  const all = new Map([...[...subscripted].filter(([name]) => !defined.has(name)), ...lists]);
  for (const [name, { sort, token }] of declared) {
    if (defined.has(name) || all.has(name))
      tokens.fail(token, `${quote(name)} is declared, and is also defined. Remove one of the two.`);
    names.declared.set(name, sort);
  }
  return [...all].map(([name, token]) => {
    checkDefinable(tokens, token, true);
    if (defined.has(name))
      tokens.fail(token, `${quote(name)} is a list, and is also defined. Remove one of the two.`);
    names.define(name, 1);
    return { kind: "list", name, at: tokens.source.placeOf(token.start) };
  });
}

/** Whoever writes an assumption between two goals may mean it for both, or only for the second. */
function checkOrder(tokens: Tokens): void {
  const lines = linesOf(tokens.all);
  const isGoal = (line: readonly Token[]): boolean => isHeadedBy(line, "show");
  const between = lines.slice(lines.findIndex(isGoal), lines.findLastIndex(isGoal));
  const assumption = between.find((line) => isHeadedBy(line, "assume"));
  if (!assumption) return;
  const remedy = 'Move it above the first goal, or write "show A implies B" for the goals that need it.';
  const cause = `this assumption could hold for all the goals, or only for those below it. ${remedy}`;
  tokens.doubt(
    assumption[0]!,
    cause,
    "the assumption is read as holding for all the goals, also those above it.",
  );
}

function readLines(source: Source, stored: boolean, isEuler: boolean): PlainProblem {
  const tokens: Tokens = new Tokens(source, { stored });
  separateLetters(tokens);
  const subscripted = spellOutEntries(tokens);
  const parser = new Parser(tokens);
  const lists = declare(parser, subscripted);
  const derivatives = declareDerivatives(parser);
  const equations = new Map<string, Equation[]>();
  const assumptions: Assertion[] = [];
  const hints: Assertion[] = [];
  const shown: Pick<Proposition, "goal" | "name" | "reading">[] = [];
  parser.names.isEuler = readHeader(tokens) === 3 || isEuler;
  while (!tokens.done) {
    if (tokens.takeHeading("assume")) assumptions.push(readAssertion(parser, readAssumptions));
    else if (tokens.takeHeading("hint")) hints.push(readAssertion(parser, readOneCondition));
    else if (tokens.takeHeading("show")) {
      if (shown.length >= problemLimits.goals)
        throw new LimitError(`there are more than ${problemLimits.goals} goals`);
      const [first, goal] = [tokens.index, readAssertion(parser, readOneCondition)];
      shown.push({ goal, ...describe(tokens, first, goal) });
    } else if (tokens.takeHeading("let")) {
      do {
        const equation = readEquation(parser);
        cached(equations, equation.name, () => []).push(equation);
      } while (tokens.take(","));
    } else if (tokens.takeHeading("list")) {
      do parser.name();
      while (tokens.take(","));
    } else if (sortNamedBy(tokens.peek())) readDeclaration(parser);
    else
      tokens.unexpected(
        '"assume", "show", "let", "hint", "real", "integer", "list" or a comment that starts with #',
      );
    tokens.endLine();
  }
  checkOrder(tokens);
  const wholes = new Set(
    [...parser.names.declared].flatMap(([name, sort]) => (sort === "integer" ? [name] : [])),
  );
  const written = [...lists, ...[...equations.values()].map((all) => definitionOf(tokens, all))];
  const definitions = withDerivatives(tokens, written, derivatives, wholes);
  if (shown.length === 0)
    tokens.fail(tokens.peek(), 'there is nothing to prove. Add a line such as "show x^2 >= 0".');

  const scope = byName(definitions);
  const variablesOf = (lines: readonly Assertion[]): Set<string> =>
    variablesIn(
      lines.flatMap(({ condition }) => termsOf(condition)),
      scope,
    );
  const shared = variablesOf([...assumptions, ...hints]);
  const propositions = shown.map((show) => {
    const variables = [...new Set([...shared, ...variablesOf([show.goal])])].sort();
    checkVariables(variables.length);
    const integers = variables.filter((name) => wholes.has(name));
    const terms = [...assumptions, show.goal].flatMap(({ condition }) => termsOf(condition));
    const showsEuler = isEuler && hasEuler(nodesOf(terms, scope));
    return {
      ...show,
      reading: showsEuler ? `${show.reading ?? show.name}, where e is Euler's number` : show.reading,
      ...(integers.length > 0 && { integers }),
      file: tokens.source.name,
      line: show.goal.at!.line,
      variables,
      definitions,
      assumptions,
      hints,
    };
  });
  const ranged = [...equations.values()]
    .flat()
    .filter((one) => one.kind !== "start" && one.from !== undefined);
  return { parser, propositions, ranged: new Set(ranged.map(({ name }) => name)) };
}

/** Reads the lines. What e means shows only in the whole problem, so a text in which it is Euler's number is read twice. */
export function readPlainProblem(source: Source, stored: boolean): PlainProblem {
  const problem = readLines(source, stored, false);
  const { definitions, assumptions, hints } = problem.propositions[0]!;
  const others = [...hints, ...problem.propositions.map(({ goal }) => goal)];
  return meansEuler(problem.parser, { definitions, assumptions, others })
    ? readLines(source, stored, true)
    : problem;
}
