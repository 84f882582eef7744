// The smallest expressions: numbers, names, calls, roots, bars, and LaTeX's fractions and sums.
import { decimal } from "../arithmetic.js";
import type { MathFunction } from "../functions/function.js";
import { allFunctions, allSeries } from "../functions/table.js";
import { problemLimits } from "../limits.js";
import { quote } from "../source.js";
import { apply, whole } from "../tree/build.js";
import type { Expression, Place } from "../tree/tree.js";
import { type Ambiguities, startsFactor } from "./ambiguity.js";
import type { Token } from "./lexer.js";
import type { Names } from "./names.js";
import { isName, isSymbol, type Tokens } from "./tokens.js";
import { objectionTo } from "./words.js";

/** What these readers need of the parser. */
export interface Grammar {
  readonly tokens: Tokens;
  readonly names: Names;
  readonly ambiguities: Ambiguities;
  readonly variables: Map<string, Token>;
  readonly lastUses: Map<string, number>;
  expression(): Expression;
  term(): Expression;
  name(): string;
  list<T>(item: () => T, open?: string, close?: string): T[];
  nested<T>(read: () => T): T;
}

const ROOT_SIGNS: Readonly<Record<string, number>> = { "√": 2, "∛": 3, "∜": 4 };

function enclosed(grammar: Grammar, open: string, close: string): Expression {
  const { tokens } = grammar;
  const start = tokens.peek();
  tokens.expect(open);
  const inner = grammar.nested(() => grammar.expression());
  if (tokens.take(close)) return inner;
  if (close === ")|") tokens.fail(start, 'this bar is never closed. Add a "|", or write abs(…).');
  return tokens.unexpected(quote(close));
}

/** An atom that starts with neither a name nor a parenthesis. */
export function readAtom(grammar: Grammar): Expression {
  const tokens: Tokens = grammar.tokens;
  const token = tokens.peek();
  if (token.kind === "number") {
    // A number past the limit on digits is refused here, at its place.
    if (tokens.next().text.length > 9 || /e/i.test(token.text)) decimal(token.text);
    grammar.ambiguities.checkNumber();
    return { kind: "number", text: token.text.replace("−", "-") };
  }
  const at = tokens.place;
  if (tokens.sees("|(")) return { ...apply("abs", enclosed(grammar, "|(", ")|")), at };
  if (tokens.take("\\frac")) {
    return { kind: "divide", dividend: latexArgument(grammar), divisor: latexArgument(grammar), at };
  }
  if (tokens.take("\\sqrt")) return { ...apply("root", latexArgument(grammar), whole(2)), at };
  if (tokens.take("\\root")) {
    const degree = Number(tokens.next().text);
    if (degree < 2 || degree > problemLimits.rootDegree) {
      tokens.fail(token, `the degree of a root must be from 2 to ${problemLimits.rootDegree}.`);
    }
    return { ...apply("root", latexArgument(grammar), whole(degree)), at };
  }
  if (tokens.take("\\sum")) return latexSeries(grammar, "sum", at);
  if (tokens.take("\\prod")) return latexSeries(grammar, "product", at);
  const degree = token.kind === "symbol" && ROOT_SIGNS[token.text];
  if (degree) return { ...apply("root", radicand(grammar), whole(degree)), at };
  if (tokens.sees("!")) tokens.fail(token, '"!" cannot stand here. For a negation, write "not".');
  return tokens.unexpected('a number, a variable or "("');
}

const simpleAtom = (grammar: Grammar): Expression =>
  grammar.nested(() => (isName(grammar.tokens.peek()) ? readName(grammar) : readAtom(grammar)));

/** A root sign has no bar, so only parentheses can show that it covers more than one name or number. */
function radicand(grammar: Grammar): Expression {
  const { tokens } = grammar;
  const sign = tokens.next();
  if (tokens.sees("(")) return enclosed(grammar, "(", ")");
  if (tokens.sees("{")) return enclosed(grammar, "{", "}");
  const inner = simpleAtom(grammar);
  const next = tokens.peek();
  const isJoined = startsFactor(next) && next.start === tokens.peek(-1).end && !(next.text in ROOT_SIGNS);
  if (isJoined || tokens.sees("^") || tokens.sees("!") || next.kind === "superscript") {
    tokens.fail(sign, "it is unclear where this root ends. For √2x, write √(2x) or (√2)x.");
  }
  return inner;
}

/** As in TeX: a group in braces, or one character. */
function latexArgument(grammar: Grammar): Expression {
  const { tokens } = grammar;
  const { kind, text } = tokens.peek();
  if (tokens.sees("(") && isSymbol(tokens.peek(-1), "\\sqrt")) return enclosed(grammar, "(", ")");
  const isCharacter = (kind === "name" || kind === "number") && text.length === 1;
  return isCharacter ? simpleAtom(grammar) : enclosed(grammar, "{", "}");
}

function readIndex(grammar: Grammar): { index: string; from: Expression } {
  const { tokens, names } = grammar;
  const token = tokens.peek();
  const index = grammar.name();
  if (names.isBound(index) || names.arityOf(index) !== undefined) {
    tokens.fail(token, `${quote(index)} already has a meaning here. Give this index another name.`);
  }
  tokens.expect("=");
  return { index, from: grammar.expression() };
}

/** `\sum_{k=1}^{n}`, and the product that follows it. */
function latexSeries(grammar: Grammar, name: string, at: Place): Expression {
  const { tokens, names } = grammar;
  return grammar.nested(() => {
    tokens.expect("{");
    const { index, from } = readIndex(grammar);
    tokens.expect("}");
    tokens.expect("^");
    const to = latexArgument(grammar);
    const first = tokens.index;
    const of = names.withIndex(index, () => grammar.term());
    const second = tokens.all
      .slice(first + 1, tokens.index)
      .find((token) => /^\\(sum|prod)$/.test(token.text));
    if (second) {
      tokens.fail(
        second,
        "it is unclear whether this stands inside the sum or product before it. Write sum(k = 1..n, …).",
      );
    }
    return { kind: "series", name, index, from, to, of, at };
  });
}

/** `sum(k = 1..n, 1/k)`, from its parenthesis on. */
function series(grammar: Grammar, name: string, at: Place): Expression {
  const { tokens, names } = grammar;
  return grammar.nested(() => {
    tokens.expect("(");
    const { index, from } = readIndex(grammar);
    tokens.expect("..");
    const to = grammar.expression();
    tokens.expect(",");
    const of = names.withIndex(index, () => grammar.expression());
    tokens.expect(")");
    return { kind: "series", name, index, from, to, of, at };
  });
}

function readArguments(grammar: Grammar, open: string = "(", close: string = ")"): Expression[] {
  const { tokens } = grammar;
  function argument(): Expression {
    const [before, token] = [tokens.peek(-2), tokens.peek()];
    const isJoined = before.kind === "number" && token.kind === "number" && before.end + 1 === token.start;
    if (isJoined && /^0\d/.test(token.text)) tokens.refuseComma(tokens.index - 1);
    return grammar.expression();
  }
  return grammar.nested(() => grammar.list(argument, open, close));
}

function builtIn(
  grammar: Grammar,
  token: Token,
  { name, arity, spellings }: MathFunction,
  at: Place,
): Expression {
  const { tokens } = grammar;
  const { supplies } = spellings.find(({ word }) => word === token.text.toLowerCase())!;
  if (arity === 0) return { ...apply(name), at };
  const typed =
    arity === 1 || supplies !== undefined
      ? [enclosed(grammar, "(", ")")]
      : tokens.sees("(")
        ? readArguments(grammar)
        : readArguments(grammar, "\\{", "\\}");
  const args = supplies === undefined ? typed : [...typed, whole(supplies)];
  if (arity === "several" ? args.length < 2 : args.length !== arity) {
    const count = arity === "several" ? "two or more" : arity;
    tokens.fail(token, `${quote(name)} needs ${count} arguments, with commas between them.`);
  }
  return { kind: "apply", name, args, at };
}

function call(grammar: Grammar, token: Token, arity: number, at: Place): Expression {
  const { tokens } = grammar;
  const args = arity > 0 && tokens.sees("(") ? readArguments(grammar) : [];
  if (args.length !== arity) {
    const count = `${arity} argument${arity === 1 ? "" : "s"}`;
    tokens.fail(token, `${quote(token.text)} takes ${count} in parentheses, but has ${args.length}.`);
  }
  return { kind: "call", name: token.text, args, at };
}

/** An atom that starts with a name. */
export function readName(grammar: Grammar): Expression {
  const { tokens, names } = grammar;
  const token = tokens.next();
  const name = token.text;
  const at = (): Place => tokens.source.placeOf(token.start);
  if (names.isBound(name)) return { kind: "bound", name };
  const arity = names.arityOf(name);
  if (arity !== undefined) return call(grammar, token, arity, at());
  grammar.lastUses.set(name, tokens.index);
  if (token.kind === "quoted" || names.declared.has(name)) return { kind: "variable", name };
  const word = name.toLowerCase();
  const known = allFunctions().find(({ spellings }) => spellings.some((one) => one.word === word));
  if (known?.arity === 0) return builtIn(grammar, token, known, at());
  if (tokens.sees("(") || tokens.sees("\\{")) {
    const hasIndex = isName(tokens.peek(1)) && isSymbol(tokens.peek(2), "=");
    const kind = hasIndex && allSeries().find(({ spellings }) => spellings.includes(word));
    if (kind) return series(grammar, kind.name, at());
    if (known) return builtIn(grammar, token, known, at());
  }
  const objection = !grammar.variables.has(name) && objectionTo(name);
  if (objection) tokens.fail(token, objection);
  grammar.ambiguities.checkVariable(token);
  if (!grammar.variables.has(name)) grammar.variables.set(name, token);
  return { kind: "variable", name };
}
