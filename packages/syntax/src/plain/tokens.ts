import { quote, type Source } from "../source.js";
import { type Token, tokenize } from "./lexer.js";

/** A reader's place in the tokens of a text. */
export class Tokens {
  readonly all: readonly Token[];
  index = 0;
  readonly #last: Token;

  constructor(
    readonly source: Source,
    titles: boolean,
  ) {
    this.all = tokenize(source, titles);
    this.#last = this.all.at(-1) ?? { kind: "end", text: "", start: 0, end: 0 };
  }

  get done(): boolean {
    return this.index >= this.all.length;
  }

  peek(ahead: number = 0): Token {
    return this.all[this.index + ahead] ?? this.#last;
  }

  next(): Token {
    const token = this.peek();
    this.source.at = token.start;
    this.index++;
    return token;
  }

  /** Whether the next token is this operator or word. */
  sees(text: string): boolean {
    const token = this.peek();
    return token.text === text && (token.kind === "symbol" || token.kind === "name");
  }

  take(text: string): boolean {
    const seen = this.sees(text);
    if (seen) this.next();
    return seen;
  }

  /** Takes a line's first word, and the colon that may follow it. */
  takeHeading(word: string): boolean {
    const taken = this.take(word);
    if (taken) this.take(":");
    return taken;
  }

  expect(text: string): void {
    if (!this.take(text)) this.unexpected(quote(text));
  }

  endLine(): void {
    if (this.peek().kind !== "end") this.unexpected("an operator or the end of the line");
    this.next();
  }

  fail(token: Token, cause: string): never {
    return this.source.fail(token.start, cause);
  }

  refuseComma(index: number): never {
    const remedy = 'Write 1.5 for 1,5, and join whole comparisons with "and".';
    return this.fail(this.all[index]!, `a comma cannot stand here. ${remedy}`);
  }

  unexpected(expected: string): never {
    const token = this.peek();
    if (this.sees(",")) this.refuseComma(this.index);
    const written = this.source.text.slice(token.start, token.end);
    const found = token.kind === "end" ? "the end of the line" : quote(written);
    return this.fail(token, `expected ${expected}, but found ${found}.`);
  }
}
