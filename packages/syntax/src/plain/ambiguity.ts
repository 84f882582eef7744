// Refuses the products without a `*` that their writer may have meant as something else.
import { quote } from "../source.js";
import type { Token } from "./lexer.js";
import type { Tokens } from "./tokens.js";
import { isFunction, isWord, looksCallable } from "./words.js";

const LOOKAHEAD: number = 100;

export const isSymbol = (token: Token | undefined, text: string): boolean =>
  token?.kind === "symbol" && token.text === text;

export function startsFactor(token: Token): boolean {
  return token.kind === "name" || token.kind === "quoted" || token.kind === "number" || isSymbol(token, "(");
}

/** Where a factor starts and ends in the tokens, its exponent included. */
interface Span {
  readonly first: number;
  readonly last: number;
}

export class Ambiguities {
  readonly #tokens: Tokens;
  /** Names that stand somewhere with no factor beside them but a number in front, and so are variables. */
  readonly #variables: Set<string> = new Set();

  constructor(tokens: Tokens) {
    this.#tokens = tokens;
    const { all } = tokens;
    for (const [i, { kind, text, start }] of all.entries()) {
      if (kind !== "name") continue;
      const before = all[i - 1];
      const isPreceded = before?.kind === "name" || before?.kind === "superscript" || isSymbol(before, ")");
      const isSuffix = before?.kind === "number" && before.end === start && /^e$/i.test(text);
      if (!this.#isFollowed(i) && !isPreceded && !isSuffix) this.#variables.add(text);
    }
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

  /** `2e-3` is 0.002, unless the text has a variable e. Nobody writes `1e` for e, though. */
  checkNumber(token: Token): void {
    const [, mantissa, letter, exponent] = /^([\d.]+)(e)(.+)$/i.exec(token.text) ?? [];
    if (!letter || mantissa === "1") return;
    const name = /^\d/.test(exponent!) ? letter + exponent : letter;
    if (!this.#variables.has(name)) return;
    const cause = `${quote(token.text)} could be one number, or hold the variable ${name}.`;
    this.#tokens.fail(token, `${cause} Write the number in full, or write ${mantissa}*${name}.`);
  }

  /** Checks a factor that follows another with no operator, before the second is read. */
  checkProduct(left: Span): void {
    const tokens: Tokens = this.#tokens;
    const [first, last, right] = [tokens.all[left.first]!, tokens.all[left.last]!, tokens.peek()];
    if (first.kind === "name") this.#checkCall(first, left.first === left.last);
    if (right.kind === "number") {
      tokens.fail(right, `an operator is missing before ${quote(right.text)}. Write * or ^ there.`);
    }
    if (right.kind !== "name") return;
    if (last.kind === "number" && last.end === right.start) {
      const isRadix = left.first === left.last && /^0(x[\da-f]+|[bo]\d+)$/i.test(last.text + right.text);
      if (isRadix || (/^e$/i.test(right.text) && !this.#variables.has(right.text))) {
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

  #checkWord(token: Token): void {
    if (!isWord(token.text) || this.#variables.has(token.text)) return;
    this.#tokens.fail(
      token,
      `${quote(token.text)} is not part of the syntax. If it is a factor, write * beside it.`,
    );
  }

  #checkCall(name: Token, isBare: boolean): void {
    const tokens: Tokens = this.#tokens;
    if (isFunction(name.text)) {
      const remedy = "Use a variable in its place, and assume what you know of it.";
      tokens.fail(name, `the function ${quote(name.text)} is not polynomial. ${remedy}`);
    }
    if (tokens.sees("(")) {
      const isLoneArgument = isSymbol(tokens.peek(2), ")") || isSymbol(tokens.peek(2), ",");
      const isDoubtful = looksCallable(name.text) || (isBare && !this.#opensSum());
      if (isLoneArgument || (isDoubtful && !this.#variables.has(name.text))) {
        const cause = `${quote(`${name.text}(…)`)} looks like a function, which is not polynomial.`;
        tokens.fail(name, `${cause} For a product, write * before the parenthesis.`);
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
