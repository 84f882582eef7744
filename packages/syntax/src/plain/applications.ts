// The functions and series of the table, as people write them: `ln(x)`, `\log_2 n`, `\sin^2 x`, `\sum_{k=1}^n`.

import { type Spelled, seriesNamed, seriesSpelledAs, spelledAs } from "../functions/table.js";
import { problemLimits } from "../limits.js";
import { quote } from "../source.js";
import { add, divide, multiply, whole } from "../tree/build.js";
import { printExpression } from "../tree/print.js";
import type { Expression, Place } from "../tree/tree.js";
import { nodesOf } from "../tree/walk.js";
import { startsFactor } from "./ambiguity.js";
import type { Grammar } from "./grammar.js";
import type { Token } from "./lexer.js";
import { isName, isSymbol, type Tokens } from "./tokens.js";
import { spellingOfWord } from "./words.js";

const isCommand = (tokens: Tokens, token: Token): boolean => tokens.spellingOf(token).startsWith("\\");

/** Whether the term is what this sign makes, as `^` does a power. */
export const isMadeBy = (sign: string, term: Expression): term is Expression & { kind: "apply" } =>
  term.kind === "apply" && term.name === spelledAs(sign)?.function.name;

/** The function with this spelling, at the arguments that were written. */
export function applied(grammar: Grammar, spelled: Spelled, written: Expression[], at: Place): Expression {
  const { name, spellings } = spelled.function;
  const args = spelled.supplies === undefined ? written : [...written, whole(spelled.supplies)];
  const term: Expression = { kind: "apply", name, args, at };
  // After `let ln = 2`, `log(x)` would be shown and stored as the product `ln(x)`.
  const taken = spellings.find(
    ({ word }) => grammar.names.isTaken(word) && printExpression(term).startsWith(`${word}(`),
  );
  if (taken)
    grammar.tokens.source.failAt(
      at,
      `this is ${taken.word}(…), but ${quote(taken.word)} has another meaning here. Rename that.`,
    );
  return term;
}

/** As in TeX: a group in braces, or one character. */
export function latexArgument(grammar: Grammar): Expression {
  const { tokens } = grammar;
  const { kind, text } = tokens.peek();
  const isCharacter = (kind === "name" || kind === "number") && text.length === 1;
  const isAtom = isCharacter || ["\\frac", "\\choose", "∞"].some((symbol) => tokens.sees(symbol));
  return isAtom ? grammar.atom() : grammar.enclosed("{", "}");
}

/** A root sign has no bar, so only parentheses can show that it covers more than one name or number. */
function radicand(grammar: Grammar, sign: Token): Expression {
  const { tokens } = grammar;
  if (tokens.sees("(")) return grammar.enclosed("(", ")");
  if (tokens.sees("{")) return grammar.enclosed("{", "}");
  const inner = grammar.atom();
  const next = tokens.peek();
  const isJoined =
    startsFactor(next) && next.start === tokens.peek(-1).end && !spelledAs(next.text)?.isRadical;
  if (
    isJoined ||
    grammar.seesExponent() ||
    tokens.sees("!") ||
    (sign.kind === "name" && startsFactor(next))
  ) {
    tokens.fail(sign, "it is unclear where this root ends. For √2x, write √(2x) or (√2)x.");
  }
  return inner;
}

/** What starts with a sign of the table, such as `|x|`, `⌊x⌋`, `√x` or `\sqrt[3]{x}`, if one comes next. */
export function readSigned(grammar: Grammar): Expression | undefined {
  const { tokens } = grammar;
  const [token, at] = [tokens.peek(), tokens.place];
  const series =
    token.kind === "symbol" && /^\\\w+$/.test(token.text) && seriesSpelledAs(token.text.slice(1));
  if (series) return latexSeries(grammar, series.name, tokens.next());
  const spelled = token.kind === "symbol" ? spelledAs(token.text) : undefined;
  if (spelled?.closedBy)
    return applied(grammar, spelled, [grammar.enclosed(token.text, spelled.closedBy)], at);
  if (!spelled?.isRadical) return undefined;
  tokens.next();
  if (!isCommand(tokens, token)) return applied(grammar, spelled, [radicand(grammar, token)], at);
  if (tokens.spellingOf(tokens.peek()) === "[") {
    const exponent = divide(whole(1), grammar.enclosed("(", ")"));
    return applied(grammar, spelledAs("^")!, [latexArgument(grammar), exponent], at);
  }
  const supplies = spelled.supplies ?? Number(tokens.next().text);
  if (supplies < 2 || supplies > problemLimits.rootDegree)
    tokens.fail(token, `the degree of a root must be from 2 to ${problemLimits.rootDegree}.`);
  const inner = tokens.sees("(") && spelled.supplies ? grammar.enclosed("(", ")") : latexArgument(grammar);
  return applied(grammar, { ...spelled, supplies }, [inner], at);
}

function readIndex({ tokens, names }: Grammar): string {
  const token = isName(tokens.peek()) ? tokens.next() : tokens.unexpected("a name");
  if (names.isBound(token.text) || names.arityOf(token.text) !== undefined)
    tokens.doubt(
      token,
      `${quote(token.text)} already has a meaning here. Give this index another name.`,
      `the inner ${token.text} is read as an index of its own.`,
    );
  return token.text;
}

/** `_{k=1}^{n}`, or `_{1 \le k \le n}`. */
function latexRange(grammar: Grammar): { index: string; from: Expression; to: Expression } {
  const { tokens } = grammar;
  const refuse = (token: Token): never =>
    tokens.fail(token, "write the range as _{k=1}^{n}, or as _{1 \\le k \\le n}, with one index.");
  if (!tokens.take("{")) refuse(tokens.peek());
  if (isSymbol(tokens.peek(1), "=")) {
    const index = readIndex(grammar);
    tokens.next();
    const from = grammar.expression();
    tokens.expect("}");
    tokens.expect("^");
    return { index, from, to: latexArgument(grammar) };
  }
  const start = tokens.peek();
  function isStrict(): boolean {
    if (!tokens.sees("<") && !tokens.sees("<=")) refuse(start);
    return tokens.next().text === "<";
  }
  const least = grammar.expression();
  const from = isStrict() ? add([least, whole(1)]) : least;
  const index = readIndex(grammar);
  const to = isStrict() ? add([grammar.expression(), whole(-1)]) : grammar.expression();
  if (!tokens.take("}")) refuse(start);
  if (!/^[i-n]/.test(index))
    tokens.fail(
      start,
      `${quote(index)} could run through all reals, or only whole numbers. For whole numbers, write _{${index}=1}^{n}.`,
    );
  return { index, from, to };
}

/** In `\prod_{k=1}^n k / n^n`, the last factor has no index, and so may be meant to stand outside. */
function checkLastFactor(tokens: Tokens, sign: Token, index: string, of: Expression): void {
  const isSlash = of.kind === "divide" && isSymbol(tokens.tokenAt(of.at!), "/");
  const last = isSlash ? of.divisor : of.kind === "multiply" && of.of.at(-1);
  if (!last || nodesOf([last]).some((node) => node.kind === "bound" && node.name === index)) return;
  const factor = printExpression(last);
  const cause = `it is unclear whether ${quote(factor)} stands inside this product. Write product(${index} = 1..n, …), or put parentheses around all that it covers.`;
  tokens.doubt(sign, cause, `${factor} is read as inside the product.`);
}

/** The range after `\sum`, and the product that follows it. */
function latexSeries(grammar: Grammar, name: string, sign: Token): Expression {
  const { tokens, names } = grammar;
  return grammar.nested(() => {
    const range = latexRange(grammar);
    const first = tokens.index;
    const of = names.withIndices([range.index], () => grammar.term());
    const isSeries = ({ text }: Token): boolean =>
      /^\\|_$/.test(text) && !!seriesSpelledAs(text.replace(/[\\_]/g, ""));
    // A factor in parentheses may leave a sum, with no change in value, but not a product.
    const isAdditive = seriesNamed(name).isAdditive;
    let [depth, isFirstFactor, isEnclosed] = [0, true, true];
    for (const [i, token] of tokens.all.slice(first, tokens.index).entries()) {
      isEnclosed &&= depth > 0 || i === 0;
      if (isSymbol(token, "(") || isSymbol(token, "{")) depth++;
      if (isSymbol(token, ")") || isSymbol(token, "}")) depth--;
      isFirstFactor &&= depth > 0 || i === 0;
      const isInsideFirst = isFirstFactor && !isName(tokens.all[first]);
      if (i > 0 && (depth === 0 || !(isAdditive || isInsideFirst)) && isSeries(token))
        tokens.fail(
          token,
          "it is unclear whether this stands inside the sum or product before it. Write sum(k = 1..n, …).",
        );
    }
    if (isSymbol(sign, "\\prod") && !isEnclosed) checkLastFactor(tokens, sign, range.index, of);
    return { kind: "series", name, ...range, of, at: tokens.source.placeOf(sign.start) };
  });
}

/** `sum(k = 1..n, 1/k)` or `\max_{k=1}^n a_k`, if one starts with the name that was read last. */
export function readSeries(grammar: Grammar, word: Token): Expression | undefined {
  const { tokens, names } = grammar;
  const name = seriesSpelledAs(word.text.toLowerCase().replace(/_$/, ""))?.name;
  if (name && word.text.endsWith("_") && tokens.sees("{")) return latexSeries(grammar, name, word);
  if (!name || !tokens.sees("(") || !isName(tokens.peek(1)) || !isSymbol(tokens.peek(2), "="))
    return undefined;
  return grammar.nested(() => {
    tokens.next();
    const index = readIndex(grammar);
    tokens.next();
    const from = grammar.expression();
    tokens.expect("..");
    const to = grammar.expression();
    tokens.expect(",");
    const of = names.withIndices([index], () => grammar.expression());
    tokens.expect(")");
    return { kind: "series", name, index, from, to, of, at: tokens.source.placeOf(word.start) };
  });
}

/** Whether a function's word or a sum comes, so many tokens ahead. It ends an argument that has no parentheses. */
function seesFunction({ tokens, names }: Grammar, ahead: number): boolean {
  const { kind, text } = tokens.peek(ahead);
  if (kind === "symbol") return text.startsWith("\\") && !!seriesSpelledAs(text.slice(1));
  return kind === "name" && !names.isTaken(text) && !!spellingOfWord(text)?.function.arity;
}

/** One factor with its exponent, as in `\ln x^2`, or with its coefficient, as in `\sin 2x`. */
function bareArgument(grammar: Grammar, word: Token): Expression {
  const { tokens } = grammar;
  const [first, name] = [tokens.index, tokens.spellingOf(word)];
  if (!startsFactor(tokens.peek()))
    tokens.fail(word, `${quote(name)} needs an argument. Write ${word.text}(…).`);
  const [number, next] = [tokens.peek(), tokens.peek(1)];
  const hasCoefficient = number.kind === "number" && next.kind === "name" && number.end === next.start;
  const argument =
    hasCoefficient && !seesFunction(grammar, 1)
      ? multiply([grammar.factor(), grammar.factor()])
      : grammar.factor();
  const operator = tokens.sees("*") || tokens.sees("/") ? tokens.peek().text : undefined;
  if ((!operator && !startsFactor(tokens.peek())) || seesFunction(grammar, operator ? 1 : 0)) return argument;
  const [inside, rest] = [tokens.written(first, tokens.index - 1), operator ? `${operator}…` : " …"];
  const remedy = `Write ${name}(${inside})${rest} or ${name}(${inside}${rest}).`;
  return tokens.fail(word, `it is unclear where the argument of ${quote(name)} ends. ${remedy}`);
}

/** The 2 of `\sin^2 x`. */
function powerOfFunction(grammar: Grammar, word: Token): Expression | undefined {
  const { tokens } = grammar;
  if (!grammar.seesExponent()) return undefined;
  const isEnclosed = isSymbol(tokens.peek(1), "{") && isSymbol(tokens.peek(2), "(");
  const exponent = grammar.exponent();
  if (!isEnclosed && exponent.kind !== "negate") return exponent;
  const remedy = `For the power, write (${word.text}(x))^(${printExpression(exponent)}).`;
  return tokens.fail(word, `this could be a power, or an inverse or repeated function. ${remedy}`);
}

/** The b of `log_b`, or of `log_{b}` and `log_(b)`. */
function subscriptOf(grammar: Grammar, word: Token): Expression {
  const { tokens } = grammar;
  const text = word.text.slice(word.text.indexOf("_") + 1);
  if (text === "") return tokens.sees("(") ? grammar.enclosed("(", ")") : grammar.enclosed("{", "}");
  return /^\d+$/.test(text) ? whole(BigInt(text)) : grammar.named({ ...word, text });
}

function argumentsOf(
  grammar: Grammar,
  word: Token,
  spelled: Spelled,
  count: number | "several",
): Expression[] {
  const { tokens } = grammar;
  if (count !== 1 && !tokens.sees("(") && !tokens.sees("\\{")) {
    if (count === "several" || !isCommand(tokens, word))
      tokens.fail(word, `the function ${quote(word.text)} needs parentheses. Write ${word.text}(…).`);
    return Array.from({ length: count as number }, () => latexArgument(grammar));
  }
  if (spelled.isRadical) return [radicand(grammar, word)];
  const open = ["(", "{", "\\{"].find((bracket) => tokens.sees(bracket));
  if (!open) return [bareArgument(grammar, word)];
  const isLoose = isCommand(tokens, word) || tokens.peek(-1).end < tokens.peek().start;
  const args = grammar.arguments(open, open === "(" ? ")" : open.replace("{", "}"));
  if (count === "several" ? args.length < 2 : args.length !== count) {
    const wanted =
      count === "several" ? "two or more arguments" : count === 1 ? "one argument" : `${count} arguments`;
    tokens.fail(
      word,
      `${quote(word.text)} needs ${wanted}${count === 1 ? "" : ", with commas between them"}.`,
    );
  }
  // Books write ln (1 + x)² for the logarithm of a square, and programs write ln(1 + x)^2 for the square of a logarithm.
  if (count === 1 && isLoose && (grammar.seesExponent() || tokens.sees("!") || tokens.sees("("))) {
    const [name, rest] = [word.text, tokens.sees("(") ? "(b)" : tokens.sees("!") ? "!" : "^2"];
    const cause = `it is unclear where the argument of ${quote(name)} ends. Write (${name}(a))${rest} or ${name}((a)${rest}).`;
    tokens.doubt(word, cause, `${name}(a)${rest} is read as (${name}(a))${rest}.`);
  }
  return args;
}

/**
 * The function or constant whose word was read last. A function's word with no argument after it is left to be a variable,
 * as in `floor <= x`.
 */
export function readApplication(grammar: Grammar, word: Token): Expression | undefined {
  const { tokens, names, ambiguities } = grammar;
  const spelled = spellingOfWord(word.text);
  if (!spelled) return undefined;
  const [{ arity }, at] = [spelled.function, tokens.source.placeOf(word.start)];
  if (arity === 0) {
    if (spelled.meantBeside && !names.isEuler) return undefined;
    ambiguities.checkConstant(word);
    return applied(grammar, spelled, [], at);
  }
  if (!isCommand(tokens, word) && !ambiguities.hasArgument(word)) return undefined;
  return grammar.nested(() => {
    const subscript = spelled.word.endsWith("_") ? [subscriptOf(grammar, word)] : [];
    const exponent = powerOfFunction(grammar, word);
    const supplied = subscript.length + (spelled.supplies === undefined ? 0 : 1);
    const args = argumentsOf(grammar, word, spelled, arity === "several" ? arity : arity - supplied);
    const term = applied(grammar, spelled, [...args, ...subscript], at);
    return exponent ? applied(grammar, spelledAs("^")!, [term, exponent], at) : term;
  });
}
