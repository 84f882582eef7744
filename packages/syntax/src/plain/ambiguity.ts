// Refuses the products without a `*` that their writer may have meant as something else.
import { quote } from "../source.js";
import { words } from "../words.js";
import type { Token } from "./lexer.js";
import type { Names } from "./names.js";
import { isName, isSymbol, type Tokens } from "./tokens.js";
import { isFunction, isWord, looksCallable, spellingOfWord } from "./words.js";

const LOOKAHEAD: number = 100;

const OPENERS: ReadonlySet<string> = words("( |( \\{ ⌊ ⌈ √ ∛ ∜ \\sqrt \\root \\frac \\choose \\sum \\prod");

export function startsFactor(token: Token): boolean {
  if (token.kind === "name" && token.text === "for") return false;
  return isName(token) || token.kind === "number" || (token.kind === "symbol" && OPENERS.has(token.text));
}

/** Where a factor starts and ends in the tokens, its exponent included. */
interface Span {
  readonly first: number;
  readonly last: number;
  /** Whether it is a name without arguments, or a power of one. */
  readonly isName: boolean;
}

export class Ambiguities {
  readonly #tokens: Tokens;
  /** Names that stand somewhere with no factor beside them but a number in front, and so are variables. */
  readonly #variables: Set<string> = new Set();
  /** All names, but for the e of `2e`. */
  readonly #mentioned: Set<string> = new Set();
  readonly #names: Names;

  constructor(tokens: Tokens, names: Names) {
    this.#tokens = tokens;
    this.#names = names;
    const { all } = tokens;
    for (const [i, { kind, text, start }] of all.entries()) {
      if (kind !== "name") continue;
      const before = all[i - 1];
      const isPreceded = before?.kind === "name" || before?.kind === "superscript" || isSymbol(before, ")");
      const isSuffix = before?.kind === "number" && before.end === start && /^e$/i.test(text);
      if (!isSuffix) this.#mentioned.add(text);
      if (!this.#isFollowed(i) && !isPreceded && !isSuffix) this.#variables.add(text);
    }
  }

  #isKnown(name: string): boolean {
    const names = this.#names;
    return (
      spellingOfWord(name)?.function.arity === 0 ||
      this.#variables.has(name) ||
      names.declared.has(name) ||
      names.isBound(name) ||
      names.arityOf(name) === 0
    );
  }

  /** Whether a factor comes right after the name at this index and its exponent. */
  #isFollowed(index: number): boolean {
    const { all } = this.#tokens;
    let next = index + 1;
    if (all[next]!.kind === "superscript") next++;
    else if (isSymbol(all[next], "^")) {
      let depth = 0;
      do {
        next++;
        if (isSymbol(all[next], "(") || isSymbol(all[next], "{")) depth++;
        if (isSymbol(all[next], ")") || isSymbol(all[next], "}")) depth--;
      } while (depth > 0 && next < index + LOOKAHEAD);
      next++;
    }
    return next < all.length && startsFactor(all[next]!);
  }

  /** Whether the word that was read last has an argument after it, as a function does. */
  hasArgument(word: Token): boolean {
    const tokens = this.#tokens;
    const [next, after] = [tokens.peek(), tokens.peek(1)];
    if (isSymbol(next, "-") && word.end < next.start && next.end === after.start) {
      const cause = `${quote(word.text)} could be a function, or a variable. Write ${word.text}(-…), or put a space after the minus.`;
      tokens.doubt(word, cause, `${word.text} is read as a variable.`);
    }
    return tokens.sees("{") || tokens.sees("\\{") || this.#isFollowed(tokens.index - 1);
  }

  /** Under an index i, `pi` is what a PDF gives for p_i. */
  checkConstant(word: Token): void {
    const [stem = "", index = ""] = word.text;
    if (word.text.length !== 2 || !this.#names.isBound(index) || !this.#mentioned.has(stem)) return;
    const cause = `${quote(word.text)} could be the number, or have lost its subscript. Write \\${word.text} or ${stem}(${index}).`;
    this.#tokens.doubt(word, cause, `${word.text} is read as the number.`);
  }

  /** Checks an exponent of e, from this token to the last one read. People type e^2x for e^(2x), and e^-x/2 for e^(-x/2). */
  checkExponential(first: number): void {
    const tokens = this.#tokens;
    const [start, last, next] = [tokens.all[first]!, tokens.peek(-1), tokens.peek()];
    if (last.kind !== "number" && last.kind !== "name") return;
    const isJoined =
      last.end === next.start && (isName(next) || (last.kind === "number" && startsFactor(next)));
    if (!isJoined && !(isSymbol(start, "-") && (tokens.sees("/") || tokens.sees("*")))) return;
    const exponent = tokens.written(first, tokens.index - 1);
    tokens.fail(
      start,
      `it is unclear where this exponent ends. Write exp(${exponent}…), or exp(${exponent}) and then the rest.`,
    );
  }

  /** Checks the exponent whose `^` comes next. Papers write x^{(2)} for a label, a derivative or a falling power. */
  checkLabel(): void {
    const tokens = this.#tokens;
    const [open, inner, close, brace] = [2, 3, 4, 5].map((ahead) => tokens.peek(ahead));
    if (
      !isSymbol(tokens.peek(1), "{") ||
      !isSymbol(open, "(") ||
      !isSymbol(close, ")") ||
      !isSymbol(brace, "}")
    )
      return;
    const cause = `this could be a power, or a label. For the power, write ^{${inner!.text}}, and for a label, give it another name.`;
    tokens.doubt(open!, cause, `^{(${inner!.text})} is read as a power.`);
  }

  /** Checks the `\frac` that was read last, which may be Leibniz's d/dx. */
  checkDifferential(): void {
    const tokens = this.#tokens;
    const { start } = tokens.peek(-1);
    const text = tokens.source.text.slice(start, start + LOOKAHEAD).replace(/\\mathrm\{d\}/g, "d");
    if (
      !/^\\[dt]?frac\s*(?:d|\{\s*d(?:\^\{?\d\}?)?[^{}+-]*\})\s*\{\s*d\s*\\?[a-zA-Z]+(?:\^\{?\d\}?)?\s*\}/.test(
        text,
      )
    )
      return;
    const cause =
      "this could be a derivative, or a quotient. Define f(x) with let and write f'(x), or write the quotient with /.";
    tokens.doubt(tokens.peek(-1), cause, "d is read as a variable.");
  }

  /** Checks the number that was read last. */
  checkNumber(): void {
    this.#checkExponent(this.#tokens.peek(-1));
    this.#checkRaisedPoint(this.#tokens.peek(-1));
    this.#checkPeriod(this.#tokens.peek(-1));
  }

  /** `2e-3` is 0.002, unless the text has a variable e. Nobody writes `1e` for e, though. */
  #checkExponent(token: Token): void {
    const [, mantissa, letter, exponent] = /^([\d.]+)(e)(.+)$/i.exec(token.text) ?? [];
    if (!letter || mantissa === "1") return;
    const name = /^\d/.test(exponent!) ? letter + exponent : letter;
    if (!this.#mentioned.has(name)) return;
    const cause = `${quote(token.text)} could be one number, or hold the variable ${name}.`;
    const remedy = `Write the number in full, or write ${mantissa}*${name}.`;
    this.#tokens.doubt(token, `${cause} ${remedy}`, `${token.text} is read as one number.`);
  }

  /** British print has 2·5 for 2.5. In 2·3·5 and in x^2·3, the dot can only multiply. */
  #checkRaisedPoint(whole: Token): void {
    const tokens = this.#tokens;
    const [before, fraction] = [tokens.peek(-2), tokens.peek(1)];
    if (fraction.kind !== "number" || !isSymbol(tokens.peek(), "*")) return;
    const isAlone = !isSymbol(before, "^") && !isSymbol(before, "*") && !isSymbol(tokens.peek(2), "*");
    const written = tokens.source.text.slice(whole.start, fraction.end);
    if (!isAlone || !/^\d+[·⋅∙]\d+$/.test(written)) return;
    const [decimal, product] = [".", "*"].map((mark) => whole.text + mark + fraction.text);
    const cause = `this dot could be a decimal point. Write ${decimal} or ${product}.`;
    tokens.doubt(whole, cause, `${written} is read as ${product}.`);
  }

  /** In much of Europe, 0.(3) is a third, and 0.1(6) a sixth. */
  #checkPeriod(decimal: Token): void {
    const tokens = this.#tokens;
    if (!decimal.text.includes(".") || !tokens.sees("(") || !isSymbol(tokens.peek(2), ")")) return;
    const written = tokens.source.text.slice(decimal.start, tokens.peek(2).end);
    if (!/^[\d.]+\(\d+\)$/.test(written)) return;
    const product = `${decimal.text}*${tokens.peek(1).text}`;
    const cause = `${quote(written)} could be a repeating decimal. Write it as a fraction, such as 1/3, or write ${product}.`;
    tokens.doubt(decimal, cause, `${written} is read as ${product}.`);
  }

  /** Inside `for all n`, the variables `a_n` and `a_{2n}` would not depend on n. `p_min` is not meant to. */
  checkVariable(token: Token): void {
    const [, stem, subscript] = /^([^_]+)_(.+?)'*$/u.exec(token.text) ?? [];
    const letters = subscript?.match(/\p{L}/gu) ?? [];
    const bound = letters.filter((letter) => this.#names.isBound(letter));
    const [index] = bound;
    if (!index || (letters.length > 2 && bound.length < letters.length)) return;
    const cause = `${quote(token.text)} would be one variable, the same for each ${index}.`;
    const remedy = `Write ${stem}(${letters.length === 1 ? subscript : index}) for a term of a sequence, which "let" or "list" brings in, or \`${token.text}\` for the variable.`;
    this.#tokens.doubt(token, `${cause} ${remedy}`, `${token.text} is one variable.`);
  }

  /** Checks a factor that follows another with no operator, before the second is read. */
  checkProduct(left: Span): void {
    const tokens: Tokens = this.#tokens;
    const [first, last, right] = [tokens.all[left.first]!, tokens.all[left.last]!, tokens.peek()];
    const isDeclared = this.#names.declared.has(first.text);
    if (left.isName && first.kind === "name" && !isDeclared) this.#checkCall(first, left.first === left.last);
    const isAfterNumber = first.kind === "number" && left.first === left.last;
    if (right.kind === "number" && (isAfterNumber || !this.#seesPower(last))) {
      tokens.fail(right, `an operator is missing before ${quote(right.text)}. Write * or ^ there.`);
    }
    if (isAfterNumber && this.#seesNumericFraction()) {
      tokens.fail(first, "this could be a mixed number. Write + or * before the fraction.");
    }
    if (right.kind !== "name") return;
    if (last.kind === "number" && last.end === right.start) {
      const isRadix = left.first === left.last && /^0(x[\da-f]+|[bo]\d+)$/i.test(last.text + right.text);
      const hasExponent = /^[-+]$/.test(tokens.peek(1).text) && tokens.peek(2).kind === "number";
      if (
        isRadix ||
        (/^e$/i.test(right.text) &&
          hasExponent &&
          !this.#variables.has(right.text) &&
          !this.#names.isTaken(right.text))
      ) {
        const written = quote(last.text + right.text);
        tokens.fail(
          last,
          `${written} is not a decimal number. For a product, write ${last.text}*${right.text}.`,
        );
      }
    }
    // A word with a factor after it gets the better message of a call, in its turn.
    if (first.kind !== "number" && !this.#isFollowed(tokens.index)) this.#checkWord(right);
  }

  /** In `n 2^n` and `(n!)^2 4^n`, the number is a base, and so can be no exponent or subscript that has slipped. */
  #seesPower(before: Token): boolean {
    const [number, next] = [this.#tokens.peek(), this.#tokens.peek(1)];
    const isApart = before.end < number.start || before.kind === "symbol";
    return isApart && (isSymbol(next, "^") || next.kind === "superscript");
  }

  /** Checks the square brackets from this token to the last one read. Books also write [x] for the floor of x. */
  checkBrackets(first: number): void {
    const tokens = this.#tokens;
    const [before, after] = [tokens.all[first - 1], tokens.peek()];
    const inner = tokens.all.slice(first + 1, tokens.index - 1);
    const isFactor =
      startsFactor(after) ||
      after.kind === "superscript" ||
      /^[*/^!]$/.test(after.text) ||
      (before !== undefined && (isName(before) || /^([\d.]|[-*/^)}⌋⌉!]$)/.test(before.text)));
    const holds = (pattern: RegExp): boolean =>
      inner.some(({ kind, text }) => kind === "symbol" && pattern.test(text));
    if (holds(/^[(<>=]|^!=$/) || (isFactor && holds(/^[-+]$/))) return;
    const text = tokens.written(first + 1, tokens.index - 2);
    const cause = `these brackets could group, or round down. Write ${quote(`(${text})`)} or ${quote(`floor(${text})`)}.`;
    tokens.fail(tokens.all[first]!, cause);
  }

  #seesNumericFraction(): boolean {
    const { start } = this.#tokens.peek();
    return /^\\[dt]?frac\s*(\{\d+\}|\d)\s*(\{\d+\}|\d)|^\{\s*\d+\s*\\over\s*\d+\s*\}/.test(
      this.#tokens.source.text.slice(start, start + 50),
    );
  }

  #checkWord(token: Token): void {
    if (!isWord(token.text) || this.#isKnown(token.text) || spellingOfWord(token.text)) return;
    this.#tokens.fail(
      token,
      `${quote(token.text)} is not part of the syntax. If it is a factor, write * beside it.`,
    );
  }

  #checkCall(name: Token, isBare: boolean): void {
    const tokens: Tokens = this.#tokens;
    if (name.text === "sum" || name.text === "prod") {
      tokens.fail(name, "write a sum as sum(k = 1..n, 1/k), and a product as product(k = 1..n, k).");
    }
    if (name.text === "lg") tokens.fail(name, '"lg" could have the base 2, or 10. Write log2 or log10.');
    if (isFunction(name.text) && this.#names.arityOf(name.text) === undefined) {
      const remedy =
        "Write it with other functions, or use a variable in its place and assume what you know of it.";
      tokens.fail(name, `the function ${quote(name.text)} is not supported. ${remedy}`);
    }
    if (tokens.sees("(")) {
      const isLoneArgument = isSymbol(tokens.peek(2), ")") || isSymbol(tokens.peek(2), ",");
      const isDoubtful = looksCallable(name.text) || this.#names.hasIndex || (isBare && !this.#opensSum());
      if (isLoneArgument || (isDoubtful && !this.#isKnown(name.text))) {
        const cause = `${quote(`${name.text}(…)`)} looks like a function, but is not defined as one.`;
        tokens.fail(name, `${cause} Define it with "let", or for a product write * before the parenthesis.`);
      }
    }
    this.#checkWord(name);
  }

  /** Whether the parenthesis that comes next holds a sum, as one does that is needed in a product. */
  #opensSum(): boolean {
    for (let ahead = 2, depth = isSymbol(this.#tokens.peek(1), "(") ? 2 : 1; depth > 0; ahead++) {
      const token = this.#tokens.peek(ahead);
      if (ahead > LOOKAHEAD || token.kind === "end" || isSymbol(token, "+") || isSymbol(token, "-"))
        return true;
      if (isSymbol(token, "(")) depth++;
      if (isSymbol(token, ")")) depth--;
    }
    return false;
  }
}
